package io.qipso;

import io.qipso.internal.run.Require;
import java.time.Duration;
import java.util.Objects;
import java.util.concurrent.atomic.AtomicBoolean;
import org.agrona.concurrent.Agent;

/**
 * Runs an optimizer in a host's duty cycle, one slice of time per call. Other threads follow it through
 * {@link Optimizer#readBest}. The agent owns the optimizer, and closes it.
 *
 * <p>If a function throws, the host gets the exception once, the point counts as NaN, and the run goes on. Any other
 * failure that would only recur cancels the run, until a warm restart.
 */
public final class OptimizerAgent implements Agent {
    private final Optimizer optimizer;
    private final long sliceNanos;
    private final AtomicBoolean restartWanted = new AtomicBoolean();

    /** Creates an agent that works for {@code slice}, on the optimizer's clock, in each duty cycle. */
    public OptimizerAgent(Optimizer optimizer, Duration slice) {
        this.optimizer = Objects.requireNonNull(optimizer, "optimizer");
        sliceNanos = Require.positiveNanos("slice", slice);
    }

    /** Asks for a {@linkplain Optimizer#warmRestart warm restart} before the next slice. Safe from any thread. */
    public void requestWarmRestart() {
        restartWanted.set(true);
    }

    /** Works for one slice. Returns 0 once the run is finished, so that the host can idle. */
    @Override
    public int doWork() {
        if (restartWanted.get() && restartWanted.getAndSet(false)) {
            optimizer.warmRestart();
        }
        if (optimizer.isFinished()) {
            return 0;
        }
        optimizer.workUnattended(sliceNanos);
        return 1;
    }

    @Override
    public void onClose() {
        optimizer.close();
    }

    @Override
    public String roleName() {
        return "qipso-optimizer";
    }
}
