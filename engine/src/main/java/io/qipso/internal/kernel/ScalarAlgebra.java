package io.qipso.internal.kernel;

import static io.qipso.internal.layout.Tiles.WIDTH;
import static io.qipso.internal.math.Fma.fma;

/** The scalar twins of the kernels on vectors. */
final class ScalarAlgebra {
    private ScalarAlgebra() {}

    static void dot(double[] b, int first, int second, int rows, int out) {
        for (int lane = 0; lane < WIDTH; lane++) {
            double even = 0;
            double odd = 0;
            int at = lane;
            for (; at < (rows - 1) * WIDTH; at += 2 * WIDTH) {
                even = fma(b[first + at], b[second + at], even);
                odd = fma(b[first + at + WIDTH], b[second + at + WIDTH], odd);
            }
            if (at < rows * WIDTH) {
                even = fma(b[first + at], b[second + at], even);
            }
            b[out + lane] = even + odd;
        }
    }

    static void mix(double[] b, int to, double keep, int from, double factor, int rows) {
        for (int at = 0; at < rows * WIDTH; at++) {
            b[to + at] = fma(b[from + at], factor, b[to + at] * keep);
        }
    }
}
