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
        RunLoop rehearsal = rehearsal(problem, settings, vectors, List.of());
        Kernels used = rehearsal.context.kernels;
        used.settle();
        exchange(problem, rehearsal);
        rehearse(problem, rehearsal, 1, end);
        // A local solve takes one point at a time, so it needs few kernels, and none of those for a formula's tiles.
        boolean isByPoint = settings.scope == Scope.LOCAL && settings.usesSlopes;
        List<GeneratedKernel> generated = isByPoint
                ? List.of()
                : problem.structure.kernels(settings.usesSlopes && settings.algorithm == Algorithm.QIPSO_PLUS);
        boolean compiled = vectors
                && used.compile(isByPoint ? List.of() : Searches.kernelOwners(settings.algorithm, problem), end)
                && Router.compileAll(generated, end);
        rehearse(problem, rehearsal, SLICES, end);
        if (settings.scope != Scope.GLOBAL && !problem.objective.isExternal()) {
            Ticks.rehearse(problem, starts -> rehearsal(problem, settings, vectors, starts), settings.startPoints, end);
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

    private static RunLoop rehearsal(Definition problem, Settings settings, boolean vectors, List<double[]> starts) {
        Settings small = settings.resolve(problem);
        small.swarmSize = Math.min(small.swarmSize, LARGEST_SWARM);
        small.startPoints = starts;
        small.maxEvaluations =
                settings.scope == Scope.GLOBAL ? EVALUATIONS : Math.min(EVALUATIONS, small.maxEvaluations);
        KernelMode mode = vectors ? KernelMode.AUTO : KernelMode.SCALAR;
        return new RunLoop(
                problem, small, new Hosting(mode, 1, BackoffIdleStrategy::new, SystemNanoClock.INSTANCE, null));
    }
}
