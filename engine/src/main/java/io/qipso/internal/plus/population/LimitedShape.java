package io.qipso.internal.plus.population;

import static io.qipso.internal.layout.Tiles.WIDTH;

import io.qipso.internal.layout.Tiles;
import io.qipso.internal.plus.phase.Workbench;
import java.util.Arrays;

/**
 * LM-MA-ES (Loshchilov, Glasmachers and Beyer): a few paths over ever longer times stretch the draws. A scale for each
 * axis is learnt beside them, as in Ros and Hansen's separable CMA-ES. Memory is linear.
 */
final class LimitedShape implements Shape {
    /** From this many variables, a full shape costs several times as much as all else that is done for a point. */
    static final int SMALLEST = 64;

    private static final int PATHS = 6;

    private final Workbench bench;

    @Shared
    private final Generation generation;

    private final int n;
    private final int paths;
    private final int scales;
    private final int squares;
    private final double[] stretches = new double[PATHS];
    private int generations;

    LimitedShape(Workbench bench, Generation generation) {
        this.bench = bench;
        this.generation = generation;
        n = bench.dimension;
        paths = bench.context.arena.reserve((long) PATHS * generation.stride);
        scales = bench.context.reserveVector();
        squares = bench.context.reserveVector();
        for (int j = 0; j < PATHS; j++) {
            stretches[j] = j == 0 ? 1.0 / n : stretches[j - 1] / 1.5;
        }
    }

    @Override
    public void reset() {
        bench.clear(paths, PATHS * generation.stride);
        Arrays.fill(bench.buffer(), scales, scales + n, 1);
        generations = 0;
    }

    @Override
    public void stretch(int tile) {
        double[] b = bench.buffer();
        for (int point = tile * WIDTH; point < (tile + 1) * WIDTH; point++) {
            int step = generation.step(point);
            bench.copy(generation.draw(point), step, n);
            for (int j = 0; j < Math.min(generations, PATHS); j++) {
                int path = paths + j * generation.stride;
                bench.mix(step, 1 - stretches[j], path, stretches[j] * bench.dot(path, step, n, tile), n);
            }
            bench.context.kernels.multiply(b, step, scales, Tiles.count(n));
        }
    }

    @Override
    public boolean learn(int piece) {
        double[] b = bench.buffer();
        double mass = generation.mass;
        double rate = Math.min(0.5, (double) generation.size / n);
        for (int j = 0; j < PATHS; j++, rate /= 4) {
            bench.mix(
                    paths + j * generation.stride,
                    1 - rate,
                    generation.meanDraw,
                    Math.sqrt(mass * rate * (2 - rate)),
                    n);
        }
        double scaleRate = Math.min(0.3, 0.7 * (mass - 1.75 + 1 / mass) / (n + 2 + mass / n));
        bench.clear(squares, n);
        for (int rank = 0; rank < generation.size; rank++) {
            bench.context.kernels.addSquares(
                    b, squares, generation.draw(generation.ranked[rank]), generation.weights[rank], Tiles.count(n));
        }
        for (int d = 0; d < n; d++) {
            b[scales + d] *= 1 + 0.5 * scaleRate * Math.max(-3, b[squares + d]);
        }
        generations++;
        return true;
    }

    @Override
    public void variances(int out) {
        bench.clear(out, n);
        bench.context.kernels.addSquares(bench.buffer(), out, scales, 1, Tiles.count(n));
    }
}
