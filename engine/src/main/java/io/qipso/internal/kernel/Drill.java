package io.qipso.internal.kernel;

import com.sun.management.ThreadMXBean;
import java.lang.management.ManagementFactory;
import java.util.concurrent.atomic.AtomicBoolean;

/**
 * Gets one vector kernel compiled, on scratch data. C2 leaves out any branch that it has not seen taken, and throws the
 * code away when one is, so a drill covers short, odd and empty loops, and rare arguments.
 */
final class Drill {

    private static final int CLEAN_ROUNDS = 3;

    /** Without a counter, this many rounds of a boxing kernel would move the heap's own, coarser figure. */
    private static final int ROUNDS_THAT_THE_HEAP_SHOWS = 6_000;

    /** C2 takes a method once it has seen this much of it, or far less under the launcher's flag. Further calls would only crowd its queue. */
    private static final int ROUNDS_WITHOUT_REST = Payoff.compilesEarly() ? 32 : 170;

    private static final int GLANCES_PER_ROUND = 16;
    private static final int REST_PER_WORK = 5;
    private static final long LONGEST_REST_NANOS = 3_000_000;
    private static final long SLICE_NANOS = 4_000_000;
    private static final ThreadMXBean THREADS = (ThreadMXBean) ManagementFactory.getThreadMXBean();
    private static final AtomicBoolean UNDER_WAY = new AtomicBoolean();

    private final Runnable round;
    private final Runnable glance;
    private final Runnable open;
    private boolean isOpen;
    private int rounds;
    private int glances;
    private long restUntil = System.nanoTime();
    private long nanos;

    /** A glance is one short call. Those cannot take the place of the first rounds: C2 would make slower code, or code that boxes. */
    Drill(Runnable round, Runnable glance, Runnable open) {
        this.glance = glance;
        this.round = round;
        this.open = open;
    }

    /** The time that drilling has taken so far. */
    long nanos() {
        return nanos;
    }

    /** Drills for about a slice, unless it is resting or another thread is drilling. Opens the gate if it can. */
    void work() {
        long start = System.nanoTime();
        if (start - restUntil < 0 || !UNDER_WAY.compareAndSet(false, true)) {
            return;
        }
        try {
            do {
                if ((rounds < ROUNDS_WITHOUT_REST || mayBeClean()) && isClean()) {
                    isOpen = true;
                    open.run();
                }
            } while (!isOpen && rounds < ROUNDS_WITHOUT_REST && System.nanoTime() - start < SLICE_NANOS);
            long now = System.nanoTime();
            nanos += now - start;
            restUntil = rounds < ROUNDS_WITHOUT_REST
                    ? now
                    : now + Math.min(REST_PER_WORK * (now - start), LONGEST_REST_NANOS);
        } finally {
            UNDER_WAY.set(false);
        }
    }

    /** Waiting for C2 takes many looks, and a whole round of each would box hundreds of megabytes. A few are whole, in case C2 has not been asked yet. */
    private boolean mayBeClean() {
        long before = THREADS.getCurrentThreadAllocatedBytes();
        glance.run();
        return THREADS.getCurrentThreadAllocatedBytes() == before || ++glances % GLANCES_PER_ROUND == 0;
    }

    private boolean isClean() {
        boolean counted = THREADS.getCurrentThreadAllocatedBytes() >= 0;
        long before = allocation(counted);
        for (int clean = 0; clean < (counted ? CLEAN_ROUNDS : ROUNDS_THAT_THE_HEAP_SHOWS); clean++) {
            rounds++;
            round.run();
            if (allocation(counted) != before) {
                return false;
            }
        }
        return true;
    }

    /** Virtual threads have no counter, and an application may turn it off. */
    private static long allocation(boolean counted) {
        return counted
                ? THREADS.getCurrentThreadAllocatedBytes()
                : Runtime.getRuntime().freeMemory();
    }
}
