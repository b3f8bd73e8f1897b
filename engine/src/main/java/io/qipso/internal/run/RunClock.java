package io.qipso.internal.run;

import io.qipso.internal.search.Budget;
import org.agrona.concurrent.NanoClock;

/** The run's elapsed time, and the instant at which the work in hand must pause. */
public final class RunClock {
    private final NanoClock clock;
    private final Budget budget;
    private final boolean limited;
    private boolean started;
    private long start;
    private boolean pauses;
    private long pauseAt;

    RunClock(NanoClock clock, Budget budget) {
        this.clock = clock;
        this.budget = budget;
        limited = budget.maxNanos != Budget.UNLIMITED;
    }

    void reset() {
        started = false;
    }

    long now() {
        return clock.nanoTime();
    }

    /** Starts the clock on the run's first work, from the time that a checkpoint had used. */
    void startWork(boolean sliced, long sliceEnd) {
        if (!started) {
            started = true;
            start = now() - budget.nanos;
        }
        long runEnd = start + budget.maxNanos;
        pauses = sliced || limited;
        pauseAt = sliced && !(limited && runEnd - sliceEnd < 0) ? sliceEnd : runEnd;
    }

    boolean isTimeToPause() {
        return pauses && now() - pauseAt >= 0;
    }

    /** Reads the clock only if a rule depends on it. */
    void updateIfLimited() {
        if (limited) {
            update();
        }
    }

    void update() {
        if (started) {
            budget.nanos = now() - start;
        }
    }
}
