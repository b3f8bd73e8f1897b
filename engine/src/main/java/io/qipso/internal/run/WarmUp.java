package io.qipso.internal.run;

import io.qipso.KernelMode;
import io.qipso.internal.kernel.Drill;
import io.qipso.internal.kernel.KernelPolicy;
import io.qipso.internal.kernel.Kernels;
import java.util.List;
import java.util.concurrent.locks.LockSupport;
import org.agrona.concurrent.BackoffIdleStrategy;
import org.agrona.concurrent.SystemNanoClock;

/** Gets the kernels that a run needs compiled, without touching the run. */
public final class WarmUp {
    private static final int LARGEST_SWARM = 28;
    private static final long EVALUATIONS = 2_000;
    private static final long SLICE_NANOS = 200_000;
    /** Cold kernels only make garbage while the compiler works on them, so each round leaves it time. */
    private static final long REST_NANOS = 1_000_000;
    /** Enough rounds without a cold kernel to trust that none is left, and for the run loop to be compiled too. */
    private static final int CLEAN_ROUNDS = 200;

    private WarmUp() {}

    public static boolean run(Definition problem, Settings settings, Kernels kernels, long nanos) {
        // Scalar kernels rehearse too: loading and linking classes allocates, and the run loop needs compiling.
        boolean vectors = kernels.policy() != KernelPolicy.SCALAR;
        long end = System.nanoTime() + nanos;
        RunLoop rehearsal = rehearsal(problem, settings);
        Kernels warming = rehearsal.context.kernels;
        Drill drill = new Drill();
        int cleanRounds = 0;
        while (cleanRounds < CLEAN_ROUNDS && System.nanoTime() - end < 0) {
            warming.setPolicy(vectors ? KernelPolicy.WARMING : KernelPolicy.SCALAR);
            drill.run(warming);
            if (!problem.objective.isExternal()
                    && !rehearsal.advance(RunLoop.Drive.SLICE, System.nanoTime() + SLICE_NANOS)) {
                rehearsal.reset(rehearsal.seed() + 1);
            }
            cleanRounds = warming.metColdKernel() ? 0 : cleanRounds + 1;
            if (cleanRounds == 0) {
                LockSupport.parkNanos(REST_NANOS);
            }
        }
        if (kernels.policy() == KernelPolicy.ADAPTIVE) {
            kernels.setPolicy(KernelPolicy.SETTLED);
        }
        return vectors && cleanRounds == CLEAN_ROUNDS;
    }

    private static RunLoop rehearsal(Definition problem, Settings settings) {
        Settings small = settings.resolve(problem.dimension());
        small.swarmSize = Math.min(small.swarmSize, LARGEST_SWARM);
        small.startPoints = List.of();
        small.maxEvaluations = EVALUATIONS;
        return new RunLoop(
                problem,
                small,
                new Hosting(KernelMode.AUTO, 1, BackoffIdleStrategy::new, SystemNanoClock.INSTANCE, null));
    }
}
