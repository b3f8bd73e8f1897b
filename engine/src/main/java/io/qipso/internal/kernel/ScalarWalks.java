package io.qipso.internal.kernel;

import static io.qipso.internal.kernel.WalkKernels.TERMS;
import static io.qipso.internal.layout.Tiles.WIDTH;
import static io.qipso.internal.math.Fma.fma;

/** The scalar twins of the kernels of descents abreast. */
final class ScalarWalks {
    private ScalarWalks() {}

    static void chain(double[] b, int direction, int added, int factors, int next, int rows, int sums) {
        for (int lane = 0; lane < WIDTH; lane++) {
            double factor = b[factors + lane];
            double scale = b[factors + WIDTH + lane];
            // The two sums take rows in turns, so that neither waits for itself.
            double sum = 0;
            double other = 0;
            for (int row = 0; row < rows; row++) {
                int at = row * WIDTH + lane;
                double x = fma(b[added + at], factor, b[direction + at]) * scale;
                b[direction + at] = x;
                double grown = fma(b[next + at], x, other);
                other = sum;
                sum = grown;
            }
            b[sums + lane] = sum + other;
        }
    }

    static void peak(double[] b, int tile, int rows, int out) {
        for (int lane = 0; lane < WIDTH; lane++) {
            double largest = 0;
            for (int row = 0; row < rows; row++) {
                double size = Math.abs(b[tile + row * WIDTH + lane]);
                largest = size > largest ? size : largest;
            }
            b[out + lane] = largest;
        }
    }

    static void advance(
            double[] b, int out, int points, int direction, int factors, int terms, int rows, double grain) {
        for (int row = 0; row < rows; row++) {
            double lower = b[terms + TERMS * row + 2];
            double upper = b[terms + TERMS * row + 3];
            for (int lane = 0, at = row * WIDTH; lane < WIDTH; lane++, at++) {
                double move = b[factors + lane] * b[terms + TERMS * row] * b[direction + at];
                double x = b[points + at] + (Double.isNaN(move) ? 0 : move) + grain - grain;
                b[out + at] = x > upper ? upper : x > lower ? x : lower;
            }
        }
    }

    static void pair(
            double[] b,
            int trial,
            int points,
            int trialSlopes,
            int slopes,
            int pair,
            int terms,
            int rows,
            double sign,
            int sums) {
        int change = pair + rows * WIDTH;
        for (int lane = 0; lane < WIDTH; lane++) {
            double bend = 0;
            double squares = 0;
            for (int row = 0; row < rows; row++) {
                int at = row * WIDTH + lane;
                double x = b[trial + at];
                double range = b[terms + TERMS * row];
                double slope = sign * range * b[trialSlopes + at];
                boolean isHeld = range == 0
                        || (x <= b[terms + TERMS * row + 2] && slope > 0)
                        || (x >= b[terms + TERMS * row + 3] && slope < 0);
                slope = isHeld ? 0 : slope;
                double step = (x - b[points + at]) * b[terms + TERMS * row + 1];
                double turn = slope - b[slopes + at];
                b[trialSlopes + at] = slope;
                b[pair + at] = step;
                b[change + at] = turn;
                bend = fma(step, turn, bend);
                squares = fma(turn, turn, squares);
            }
            b[sums + lane] = bend;
            b[sums + WIDTH + lane] = squares;
        }
    }
}
