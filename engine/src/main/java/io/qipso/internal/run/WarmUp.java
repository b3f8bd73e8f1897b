package io.qipso.internal.run;

import io.qipso.Algorithm;
import io.qipso.KernelMode;
import io.qipso.internal.kernel.GeneratedKernel;
import io.qipso.internal.kernel.KernelPolicy;
import io.qipso.internal.kernel.Kernels;
import io.qipso.internal.kernel.Router;
import io.qipso.internal.kernel.VectorSupport;
import io.qipso.internal.search.Scope;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.SplittableRandom;
import java.util.stream.Stream;
import org.agrona.concurrent.BackoffIdleStrategy;
import org.agrona.concurrent.SystemNanoClock;

/** Gets the classes that a run needs loaded and its kernels compiled, without touching the run. */
public final class WarmUp {
    private static final int LARGEST_SWARM = 28;
    private static final long EVALUATIONS = 2_000;
    private static final long SLICE_NANOS = 200_000;

    /** Enough for the run loop to be compiled too. */
    private static final int SLICES = 200;

    /** Code with no loop in it goes to C2 only after this many calls. */
    private static final int CALLS_FOR_C2 = 16_000;

    /** A loop's code runs once a tick, so C2 gets to it only after so many, or this long. */
    private static final int TICKS = 100_000;

    private static final long TICKS_NANOS = 3_000_000_000L;
    private static final int TICKS_PER_COLD = 50;

    /** The share of its range by which a rehearsed start is off. */
    private static final double SHIFT = 0.003;

    private WarmUp() {}

    /** {@code api} is the class through which the run is driven. */
    public static boolean run(Class<?> api, Definition problem, Settings settings, Kernels kernels, long nanos) {
        long end = System.nanoTime() + nanos;
        boolean vectors = kernels.policy() != KernelPolicy.SCALAR && VectorSupport.compiles();
        Preloader.load(api);
        Preloader.load(problem.revision.getClass());
        Preloader.load(problem.structure.getClass());
        Stream.concat(problem.objectives.stream(), problem.constraints.stream())
                .map(Term::ofPoint)
                .filter(Objects::nonNull)
                .forEach(function -> Preloader.load(function.getClass()));
        Runnable straight = problem.structure.generate();
        for (int call = 0; call < CALLS_FOR_C2 && System.nanoTime() - end < 0; call++) {
            straight.run();
        }
        RunLoop rehearsal = rehearsal(problem, settings, vectors);
        Kernels used = rehearsal.context.kernels;
        used.settle();
        exchange(problem, rehearsal);
        rehearse(problem, rehearsal, 1, end);
        List<GeneratedKernel> generated =
                problem.structure.kernels(settings.usesSlopes && settings.algorithm == Algorithm.QIPSO_PLUS);
        boolean compiled = vectors
                && used.compile(Searches.kernelOwners(settings.algorithm, problem), end)
                && Router.compileAll(generated, end);
        rehearse(problem, rehearsal, SLICES, end);
        if (settings.scope != Scope.GLOBAL && !problem.objective.isExternal()) {
            rehearseTicks(problem, rehearsal, Math.min(end - System.nanoTime(), TICKS_NANOS) + System.nanoTime());
        }
        compiled =
                compiled && used.compile(List.of(), Math.max(end - System.nanoTime(), SLICE_NANOS) + System.nanoTime());
        if (compiled || kernels.policy() == KernelPolicy.ADAPTIVE) {
            kernels.settle();
        }
        return compiled;
    }

    private static void rehearse(Definition problem, RunLoop rehearsal, int slices, long end) {
        for (int slice = 0; slice < slices && System.nanoTime() - end < 0; slice++) {
            if (problem.objective.isExternal()) {
                exchange(problem, rehearsal);
            } else if (!rehearsal.advance(RunLoop.Drive.SLICE, System.nanoTime() + SLICE_NANOS)) {
                rehearsal.reset(rehearsal.seed() + 1);
            }
        }
    }

    /** Solves again and again from near the last answer, as a loop will, by each of the drivers. */
    private static void rehearseTicks(Definition problem, RunLoop rehearsal, long end) {
        SplittableRandom random = new SplittableRandom(1);
        Snapshot answer = new Snapshot(new double[problem.dimension()]);
        RunLoop.Drive[] drives = {RunLoop.Drive.STEP, RunLoop.Drive.SLICE, RunLoop.Drive.RUN};
        for (int tick = 0; tick < TICKS && System.nanoTime() - end < 0; tick++) {
            if (tick % TICKS_PER_COLD == 0 || !rehearsal.best.read(answer)) {
                rehearsal.reset(tick);
            } else {
                double[] x = answer.position;
                for (int d = 0; d < x.length; d++) {
                    boolean stays = problem.integer[d]
                            || (tick % 4 > 0 && (x[d] == problem.lower[d] || x[d] == problem.upper[d]));
                    x[d] = stays
                            ? x[d]
                            : rehearsal.context.space.clamp(
                                    d, x[d] + SHIFT * rehearsal.context.space.width(d) * random.nextDouble(-1, 1));
                }
                rehearsal.warmRestart(tick % 7 == 0 ? null : x);
            }
            boolean goesOn = true;
            while (goesOn && System.nanoTime() - end < 0) {
                goesOn = rehearsal.advance(drives[tick % drives.length], System.nanoTime() + SLICE_NANOS);
            }
        }
    }

    /** A short run by ask and tell, on made-up values. */
    private static void exchange(Definition problem, RunLoop rehearsal) {
        Exchange exchange = new Exchange(problem, rehearsal);
        double[] x = new double[problem.dimension()];
        double[] values = new double[problem.scoring.objectives()];
        double[] constraints = new double[problem.scoring.constraints()];
        for (int batch = 0; batch < 4; batch++) {
            for (int i = exchange.ask() - 1; i >= 0; i--) {
                exchange.point(i, x);
                Arrays.fill(values, Math.abs(x[0]) + exchange.random(i));
                if (values.length == 1) {
                    exchange.tell(i, values[0], constraints);
                } else {
                    exchange.tellObjectives(i, values, constraints);
                }
            }
        }
        rehearsal.best.read(new Snapshot(x));
        rehearsal.warmRestart(null);
        rehearsal.reset(rehearsal.seed() + 1);
    }

    private static RunLoop rehearsal(Definition problem, Settings settings, boolean vectors) {
        Settings small = settings.resolve(problem);
        small.swarmSize = Math.min(small.swarmSize, LARGEST_SWARM);
        small.startPoints = settings.scope == Scope.GLOBAL
                ? List.of()
                : small.startPoints.stream().limit(1).toList();
        small.maxEvaluations =
                settings.scope == Scope.GLOBAL ? EVALUATIONS : Math.min(EVALUATIONS, small.maxEvaluations);
        KernelMode mode = vectors ? KernelMode.AUTO : KernelMode.SCALAR;
        return new RunLoop(
                problem, small, new Hosting(mode, 1, BackoffIdleStrategy::new, SystemNanoClock.INSTANCE, null));
    }
}
