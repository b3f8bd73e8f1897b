package io.qipso.internal.kernel;

import static io.qipso.internal.layout.Tiles.WIDTH;
import static io.qipso.internal.math.Fma.fma;

import io.qipso.internal.layout.Box;
import io.qipso.internal.layout.Tiles;

/** The scalar twins of the kernels on several objectives. */
final class ScalarFront {
    private ScalarFront() {}

    static void cover(double[] b, int members, int tiles, int objectives, int costs, int out) {
        for (int lane = 0; lane < WIDTH; lane++) {
            long escapes = -1;
            for (int tile = 0; tile < tiles; tile++) {
                long below = 0;
                for (int k = 0; k < objectives; k++) {
                    below |= Double.doubleToRawLongBits(
                            b[costs + k] - b[members + (tile * objectives + k) * WIDTH + lane]);
                }
                escapes &= below;
            }
            b[out + lane] = escapes < 0 ? -1 : 1;
        }
    }

    static void scalarize(double[] b, int costs, int objectives, int weights, int sets, int out) {
        for (int lane = 0; lane < WIDTH; lane++) {
            double least = Double.POSITIVE_INFINITY;
            double chosen = 0;
            for (int set = 0; set < sets; set++) {
                double largest = 0;
                for (int k = 0; k < objectives; k++) {
                    double weighted = b[costs + k * WIDTH + lane] * b[weights + set * objectives + k];
                    largest = weighted > largest ? weighted : largest;
                }
                chosen = largest < least ? set : chosen;
                least = largest < least ? largest : least;
            }
            b[out + lane] = chosen;
        }
    }

    static void recombine(
            double[] b,
            int out,
            int base,
            int first,
            double firstShare,
            int second,
            double secondShare,
            int lots,
            double rate,
            Box box) {
        for (int at = 0; at < Tiles.padded(box.dimension()); at++) {
            double x = b[base + at];
            double moved = fma(b[first + at] - x, firstShare, fma(b[second + at] - x, secondShare, x));
            double raised = moved > b[box.lower() + at] ? moved : b[box.lower() + at];
            double inside = raised < b[box.upper() + at] ? raised : b[box.upper() + at];
            b[out + at] = b[lots + at] < rate ? inside : x;
        }
    }
}
