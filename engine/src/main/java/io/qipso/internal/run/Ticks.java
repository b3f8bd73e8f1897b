package io.qipso.internal.run;

import io.qipso.internal.search.Space;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.Function;

/**
 * Rehearses a control loop, whose code runs once a tick and so reaches C2 late. A branch that C2 has not seen costs a millisecond when
 * it comes, so the ticks vary: new optimizers and old, cold and warm, near and far, by each of the drivers.
 */
final class Ticks {
    private static final int MOST = 100_000;
    private static final long MOST_NANOS = 3_000_000_000L;
    private static final long SLICE_NANOS = 200_000;
    private static final int TICKS_PER_COLD = 50;
    private static final int TICKS_PER_JUMP = 11;

    /** The share of its range by which an ordinary start may be off. */
    private static final double SHIFT = 0.01;

    private static final RunLoop.Drive[] DRIVES = {RunLoop.Drive.STEP, RunLoop.Drive.SLICE, RunLoop.Drive.RUN};

    private Ticks() {}

    /** {@code maker} builds a run from its start points. */
    static void rehearse(
            Definition problem, Function<List<double[]>, RunLoop> maker, List<double[]> starts, long deadline) {
        long end = Math.min(deadline - System.nanoTime(), MOST_NANOS) + System.nanoTime();
        SplittableRandom random = new SplittableRandom(1);
        Snapshot answer = new Snapshot(new double[problem.dimension()]);
        RunLoop loop = maker.apply(starts.stream().limit(1).toList());
        for (int tick = 0; tick < MOST && System.nanoTime() - end < 0; tick++) {
            problem.structure.rehearseChange();
            if (tick % TICKS_PER_COLD == 0 || !loop.best.read(answer)) {
                loop.reset(tick);
            } else {
                double share = Math.scalb(tick % TICKS_PER_JUMP == 0 ? 1 : SHIFT, -random.nextInt(8));
                shift(answer.position, loop.context.space, share, random);
                if (Integer.bitCount(tick) <= 2) {
                    loop = maker.apply(List.of(answer.position.clone()));
                } else {
                    loop.warmRestart(tick % 7 == 0 ? null : answer.position);
                }
            }
            loop.context.kernels.settle();
            boolean goesOn = true;
            while (goesOn && System.nanoTime() - end < 0) {
                goesOn = loop.advance(DRIVES[tick % DRIVES.length], System.nanoTime() + SLICE_NANOS);
            }
        }
    }

    /** Mostly leaves the variables on their bounds there, as a loop does. */
    private static void shift(double[] x, Space space, double share, SplittableRandom random) {
        boolean leavesBounds = random.nextInt(4) == 0;
        for (int d = 0; d < x.length; d++) {
            if (!space.isInteger(d) && (leavesBounds || (x[d] > space.lower(d) && x[d] < space.upper(d)))) {
                x[d] = space.clamp(d, x[d] + share * space.width(d) * random.nextDouble(-1, 1));
            }
        }
    }
}
