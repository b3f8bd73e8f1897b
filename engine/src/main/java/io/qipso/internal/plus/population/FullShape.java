package io.qipso.internal.plus.population;

import static io.qipso.internal.layout.Tiles.WIDTH;

import io.qipso.internal.layout.Tiles;
import io.qipso.internal.plus.descent.Trail;
import io.qipso.internal.plus.phase.Workbench;

/**
 * Matrix adaptation (Beyer and Sendhoff's MA-ES), with the negative weights of active CMA-ES. It learns a square root of
 * the covariance by matrix products alone, so there is no decomposition to overrun a slice.
 */
final class FullShape implements Shape {
    static final int LARGEST = 100;

    /** About this many multiply-adds of rows make one piece. */
    private static final int PIECE = 40_000;

    private final Workbench bench;

    @Shared
    private final Generation generation;

    private final int n;
    private final int stride;

    /** Row d is the step that a unit draw in coordinate d makes. */
    private final int matrix;

    private final int drawPath;
    private final int stepPath;
    private double keep;

    FullShape(Workbench bench, Generation generation) {
        this.bench = bench;
        this.generation = generation;
        n = bench.dimension;
        stride = generation.stride;
        matrix = bench.context.arena.reserve((long) stride * stride);
        drawPath = bench.context.reserveVector();
        stepPath = bench.context.reserveVector();
    }

    @Override
    public void reset() {
        bench.clear(matrix, stride * stride);
        bench.clear(drawPath, n);
        bench.clear(stepPath, n);
        for (int d = 0; d < n; d++) {
            bench.buffer()[matrix + d * stride + d] = 1;
        }
    }

    void inherit(Trail trail) {
        for (int c = 0; c < n; c++) {
            for (int d = 0; d < n; d++) {
                bench.buffer()[matrix + d * stride + c] = trail.factor(c, d);
            }
        }
    }

    @Override
    public void stretch(int tile) {
        bench.clear(generation.step(tile * WIDTH), WIDTH * stride);
        for (int column = 0; column < n; column += WIDTH) {
            bench.context.kernels.product(
                    bench.buffer(),
                    generation.step(tile * WIDTH) + column,
                    1,
                    generation.draw(tile * WIDTH),
                    stride,
                    1,
                    matrix + column,
                    stride,
                    n);
        }
    }

    @Override
    public boolean learn(int piece) {
        if (piece == 0) {
            weighDraws();
        }
        int rows = WIDTH * (1 + PIECE / (stride * (generation.size + 1)));
        for (int row = piece * rows; row < Math.min(n, (piece + 1) * rows); row += WIDTH) {
            for (int column = 0; column < n; column += WIDTH) {
                bench.context.kernels.product(
                        bench.buffer(),
                        matrix + row * stride + column,
                        keep,
                        generation.draw(0) + row,
                        1,
                        stride,
                        generation.step(0) + column,
                        stride,
                        generation.size + 1);
            }
        }
        return (piece + 1) * rows >= n;
    }

    /** Scales each draw by its part in the update, with Hansen's default rates. */
    private void weighDraws() {
        double mass = generation.mass;
        double pathRate = (4 + mass / n) / (n + 4 + 2 * mass / n);
        double rankOne = 2 / ((n + 1.3) * (n + 1.3) + mass);
        double rankMany = Math.min(1 - rankOne, 1.3 * 2 * (mass - 1.75 + 1 / mass) / ((n + 2.0) * (n + 2) + mass));
        double worse = Math.min(
                Math.min(1 + rankOne / rankMany, 1 + 2 * generation.worseMass / (mass + 2)),
                (1 - rankOne - rankMany) / (n * rankMany));
        double gain = Math.sqrt(pathRate * (2 - pathRate) * mass);
        bench.mix(drawPath, 1 - pathRate, generation.meanDraw, gain, n);
        bench.mix(stepPath, 1 - pathRate, generation.meanStep, gain, n);
        for (int rank = 0; rank < generation.size; rank++) {
            int draw = generation.draw(generation.ranked[rank]);
            double weight = generation.weights[rank];
            weight *= weight < 0 ? worse * n / Math.max(bench.dot(draw, draw, n), 1e-3) : 1;
            bench.mix(draw, 0.5 * rankMany * weight, draw, 0, n);
        }
        bench.mix(generation.draw(generation.size), 0, drawPath, 0.5 * rankOne, n);
        bench.copy(stepPath, generation.step(generation.size), n);
        keep = 1 - 0.5 * rankOne - 0.5 * rankMany * (1 - worse);
    }

    @Override
    public void variances(int out) {
        bench.clear(out, n);
        for (int d = 0; d < n; d++) {
            bench.context.kernels.addSquares(bench.buffer(), out, matrix + d * stride, 1, Tiles.count(n));
        }
    }
}
