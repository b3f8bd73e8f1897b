package io.qipso.internal.kernel;

import io.qipso.internal.math.VmOptions;
import java.util.function.DoubleSupplier;
import org.jspecify.annotations.Nullable;

/**
 * Decides whether compiling a vector kernel would repay its cost in one run. It times a few of the scalar calls, and
 * projects them over the rest of the budget.
 */
final class Payoff {
    /** One call is timed in about this many rows. */
    private static final int SAMPLE_SHIFT = 13;

    /** Loading the Vector API and a first kernel is this much work for a JVM, beside loading its management classes. */
    private static final double FIRST_COST_PER_PROBE = 100;

    /** A host may have loaded the management classes already. Kernels cost least with early compiling, and most on JDK 17. */
    private static final long SHORTEST_PROBE_NANOS =
            compilesEarly() ? 5_500_000 : Runtime.version().feature() < 21 ? 17_000_000 : 11_000_000;

    private static final double LATER_COST_PER_FIRST = 0.03;

    /** Where a run may end at any time, it is expected to go on for this share of the work so far. */
    private static final double FUTURE_PER_PAST = 0.5;

    private static final long GIVE_UP_NANOS = 3_000_000_000L;

    /** One generated kernel does the work of several others, but as the first it costs only this share of what they do. */
    private static final double GENERATED_PER_FIRST = 0.3;
    /** As a later one it is this many times as large as most. */
    private static final double GENERATED_PER_LATER = 2;

    private static final double NANOS_PER_LOOK = 200_000;
    /** A run's first moments say little of the rest, so the future is taken to be at most this many times the past. */
    private static final double MOST_AHEAD = 30;

    private static volatile boolean begun;

    final long[] rows = new long[Gate.MOST];
    private final long[] rowsAtStart = new long[Gate.MOST];
    private DoubleSupplier progress = () -> 0;
    private double progressAtStart = Double.NaN;
    private long firstSample;
    private double forgone;

    private @Nullable Thread timer;
    private @Nullable Gate timed;
    private int timedRows;
    private long start;

    /** Whether the JVM has the launcher's flag that sends kernels to C2 early. */
    static boolean compilesEarly() {
        return String.valueOf(VmOptions.get("CompileCommand"))
                .contains("CompileThresholdScaling,io.qipso.internal.vector");
    }

    /** {@code progress} gives the share of the run that is done, or 0 if its end is not known. */
    void follow(DoubleSupplier progress) {
        this.progress = progress;
    }

    void beforeScalarCall(Gate gate, int count, boolean samples) {
        long before = rows[gate.id];
        rows[gate.id] = before + count + 1;
        if (samples && before >> SAMPLE_SHIFT != (before + count + 1) >> SAMPLE_SHIFT) {
            timed = gate;
            timedRows = count + 1;
            timer = Thread.currentThread();
            start = System.nanoTime();
        }
    }

    @SuppressWarnings("ReferenceEquality")
    void afterScalarCall(Gate gate) {
        if (timed == gate && timer == Thread.currentThread()) {
            timed = null;
            decide(gate, System.nanoTime());
        }
    }

    private void decide(Gate gate, long now) {
        // The pace falls as the JIT compiles the scalar twin, and a slow sample is a pause, so the least counts.
        double pace = (double) (now - start) / timedRows;
        gate.nanosPerRow = gate.nanosPerRow == 0 ? pace : Math.min(pace, 1.02 * gate.nanosPerRow);
        gate.scalarNanos += gate.nanosPerRow * Math.max(timedRows, 1 << SAMPLE_SHIFT);
        double done = progress.getAsDouble();
        if (!(done >= progressAtStart)) {
            progressAtStart = done;
            firstSample = now;
            System.arraycopy(rows, 0, rowsAtStart, 0, rows.length);
        }
        double firstCost = firstCost();
        if (!begun) {
            double atStake = 0;
            for (int id = 0; id < Gate.all().size(); id++) {
                atStake += future(Gate.all().get(id), done);
            }
            // Early paces are those of code that the JIT has yet to reach, so an early start needs more at stake.
            begun |= atStake > firstCost * Math.max(1, 0.35 * firstCost / (now - firstSample + 1));
        }
        double future = future(gate, done);
        if (begun
                && future > LATER_COST_PER_FIRST * firstCost
                && gate.drill().nanos() < Math.min(firstCost + future, GIVE_UP_NANOS)) {
            gate.drill().work();
        }
    }

    private static double firstCost() {
        return FIRST_COST_PER_PROBE * Math.max(VmOptions.loadingNanos(), SHORTEST_PROBE_NANOS);
    }

    /** Notes the time that a generated kernel would have saved, and drills it once the rest of the run would repay that. */
    void forgo(GeneratedKernel kernel, double nanos) {
        double before = kernel.savingNanos;
        kernel.savingNanos = before + nanos;
        forgone += nanos;
        if ((long) (before / NANOS_PER_LOOK) == (long) (kernel.savingNanos / NANOS_PER_LOOK)) {
            return;
        }
        double done = progress.getAsDouble();
        double ahead = done > 0 ? Math.min(forgone, kernel.savingNanos) * Math.min(MOST_AHEAD, (1 - done) / done) : 0;
        double future = Math.max(ahead, kernel.savingNanos);
        if (future > (begun ? LATER_COST_PER_FIRST * GENERATED_PER_LATER : GENERATED_PER_FIRST) * firstCost()
                && kernel.drill().nanos() < GIVE_UP_NANOS) {
            begun = true;
            kernel.drill().work();
        }
    }

    /** The time that the kernel's scalar twin is still expected to take. */
    private double future(Gate gate, double done) {
        double rowsLeft = done > progressAtStart
                ? (rows[gate.id] - rowsAtStart[gate.id]) * (1 - done) / (done - progressAtStart)
                : 0;
        return Math.max(gate.nanosPerRow * rowsLeft, FUTURE_PER_PAST * gate.scalarNanos);
    }
}
