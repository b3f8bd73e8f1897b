package io.qipso;

import io.qipso.internal.kernel.KernelPolicy;
import io.qipso.internal.kernel.Kernels;
import io.qipso.internal.kernel.Streams;
import io.qipso.internal.layout.Arena;
import io.qipso.internal.layout.Region;
import io.qipso.internal.run.BatchView;
import java.util.Objects;

/** Lives in the engine's package, to time a problem's batch objective with no search around it. */
public final class EngineAccess {
    private EngineAccess() {}

    public static Runnable tileEvaluation(Problem problem, double[][] points, KernelMode kernels) {
        Arena arena = new Arena();
        Region tile = arena.reserveTiles(points.length, problem.dimension());
        arena.allocate("the benchmark");
        for (int i = 0; i < points.length; i++) {
            tile.write(arena.buffer(), i, points[i], 0);
        }
        BatchView batch = new BatchView(
                problem.dimension(),
                1,
                new Kernels(KernelPolicy.valueOf(kernels.name())),
                point -> Streams.oneToTwo(Streams.splitMix(1, point)) - 1);
        batch.wrap(arena.buffer(), tile.offset(), points.length);
        return Objects.requireNonNull(problem.definition.objective.ofBatch()).bind(batch)::evaluate;
    }
}
