package io.qipso;

import io.qipso.internal.kernel.KernelPolicy;
import io.qipso.internal.layout.Tiles;
import io.qipso.internal.run.Definition;
import io.qipso.internal.run.LoneTile;
import io.qipso.internal.run.Require;
import java.util.ArrayList;
import java.util.List;

/** Evaluates points outside a run, eight at a time and with the bits that a run would get. For one thread at a time. */
public final class Evaluator {
    private final Definition problem;
    private final LoneTile tile;

    Evaluator(Definition problem, KernelPolicy kernels) {
        problem.requireFunctions();
        this.problem = problem;
        tile = new LoneTile(problem, kernels);
    }

    /**
     * Evaluates points within the bounds, in order. The arrays are not kept.
     *
     * @param random for each point, the number that {@link AskTell#random} gave; any will do if nothing is noisy
     */
    public List<Evaluation> evaluate(double[][] points, double[] random) {
        Require.length("random", random, points.length);
        List<Evaluation> evaluations = new ArrayList<>(points.length);
        for (int from = 0; from < points.length; from += Tiles.WIDTH) {
            int count = Math.min(Tiles.WIDTH, points.length - from);
            tile.evaluate(points, random, from, count);
            for (int lane = 0; lane < count; lane++) {
                evaluations.add(new Evaluation(problem.scoring, tile.buffer(), tile.score(lane)));
            }
        }
        return evaluations;
    }
}
