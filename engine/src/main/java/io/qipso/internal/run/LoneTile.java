package io.qipso.internal.run;

import static io.qipso.internal.layout.Tiles.WIDTH;

import io.qipso.internal.kernel.KernelPolicy;
import io.qipso.internal.kernel.Kernels;
import io.qipso.internal.layout.Arena;
import io.qipso.internal.layout.Tiles;
import io.qipso.internal.proof.Rounding;
import io.qipso.internal.search.Space;
import io.qipso.internal.search.Sweep;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** One tile and a workspace, to score points that belong to no run. */
public final class LoneTile {
    private final Definition problem;
    private final Arena arena = new Arena();
    private final Sweep sweep = new Sweep();
    private final double[] noise = new double[WIDTH];
    private final TileEvaluator evaluator;
    private final Space space;
    private @Nullable Rounding rounding;

    public LoneTile(Definition problem, KernelPolicy policy) {
        this.problem = problem;
        space = new Space(arena, problem.lower, problem.upper, problem.integer, List.of());
        sweep.evaluate(
                arena.reserveTiles(WIDTH, problem.dimension()),
                arena.reserveTiles(WIDTH, problem.scoring.rows()),
                WIDTH);
        arena.allocate("one tile of points");
        evaluator = new TileEvaluator(
                problem, problem.scoring, arena, space, sweep, new Kernels(policy), lane -> noise[lane]);
    }

    public void evaluate(double[][] points, double[] random, int from, int count) {
        for (int lane = 0; lane < count; lane++) {
            problem.requireInside("the point", points[from + lane]);
            sweep.positions().write(buffer(), lane, points[from + lane], 0);
            noise[lane] = random[from + lane];
        }
        evaluator.evaluate(0, Tiles.liveLanes(0, count), new int[1], () -> false);
        for (int lane = 0; lane < count; lane++) {
            if (problem.scoring.violation(buffer(), score(lane)) > 0) {
                rounding = rounding == null ? new Rounding(space, problem.scoring, problem.structure) : rounding;
                problem.scoring.excuse(buffer(), score(lane), rounding.measure(points[from + lane], 0).sizes);
            }
        }
    }

    public double[] buffer() {
        return arena.buffer();
    }

    public int score(int lane) {
        return sweep.scores().point(lane);
    }
}
