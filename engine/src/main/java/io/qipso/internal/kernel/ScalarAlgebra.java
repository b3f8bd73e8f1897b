package io.qipso.internal.kernel;

import static io.qipso.internal.layout.Tiles.WIDTH;
import static io.qipso.internal.math.Coefficients.MANTISSA;
import static io.qipso.internal.math.Fma.fma;

import io.qipso.internal.layout.Box;
import io.qipso.internal.layout.Tiles;

/** The scalar twins of the kernels on vectors. */
public final class ScalarAlgebra {
    /** The mean of four uniform numbers has the variance 1 / 48. */
    public static final double UNIT_VARIANCE = Math.sqrt(48);

    private ScalarAlgebra() {}

    static void dot(double[] b, int first, int second, int rows, int out) {
        // Two lanes at a time keep four sums going, so that none waits for itself.
        for (int lane = 0; lane < WIDTH; lane += 2) {
            double even = 0;
            double odd = 0;
            double nextEven = 0;
            double nextOdd = 0;
            int at = lane;
            for (; at < (rows - 1) * WIDTH; at += 2 * WIDTH) {
                even = fma(b[first + at], b[second + at], even);
                nextEven = fma(b[first + at + 1], b[second + at + 1], nextEven);
                odd = fma(b[first + at + WIDTH], b[second + at + WIDTH], odd);
                nextOdd = fma(b[first + at + WIDTH + 1], b[second + at + WIDTH + 1], nextOdd);
            }
            if (at < rows * WIDTH) {
                even = fma(b[first + at], b[second + at], even);
                nextEven = fma(b[first + at + 1], b[second + at + 1], nextEven);
            }
            b[out + lane] = even + odd;
            b[out + lane + 1] = nextEven + nextOdd;
        }
    }

    static void mix(double[] b, int to, double keep, int from, double factor, int rows) {
        for (int at = 0; at < rows * WIDTH; at++) {
            b[to + at] = fma(b[from + at], factor, b[to + at] * keep);
        }
    }

    static void addSquares(double[] b, int to, int from, double factor, int rows) {
        for (int at = 0; at < rows * WIDTH; at++) {
            b[to + at] = fma(b[from + at] * factor, b[from + at], b[to + at]);
        }
    }

    static void normals(double[] b, int out, int rows, long[] streams, int stream) {
        for (int lane = 0; lane < WIDTH; lane++) {
            for (int row = 0; row < rows; row++) {
                long bits = Streams.next(streams, stream + lane);
                long sum = (bits & MANTISSA) + (bits >>> 12) + (bits << 13 & MANTISSA) + (bits << 26 & MANTISSA);
                b[out + row * WIDTH + lane] = (Streams.oneToTwo(sum >>> 2) - 1.5) * UNIT_VARIANCE;
            }
        }
    }

    static void product(
            double[] b,
            int out,
            double keep,
            int weights,
            int weightRows,
            int weightStep,
            int from,
            int stride,
            int count) {
        for (int row = 0; row < WIDTH; row++) {
            for (int lane = 0; lane < WIDTH; lane += 4) {
                int at = out + row * stride + lane;
                double first = b[at] * keep;
                double second = b[at + 1] * keep;
                double third = b[at + 2] * keep;
                double fourth = b[at + 3] * keep;
                for (int k = 0, x = from + lane; k < count; k++, x += stride) {
                    double weight = b[weights + row * weightRows + k * weightStep];
                    first = fma(b[x], weight, first);
                    second = fma(b[x + 1], weight, second);
                    third = fma(b[x + 2], weight, third);
                    fourth = fma(b[x + 3], weight, fourth);
                }
                b[at] = first;
                b[at + 1] = second;
                b[at + 2] = third;
                b[at + 3] = fourth;
            }
        }
    }

    static void breed(
            double[] b,
            int out,
            int base,
            int top,
            int first,
            int second,
            double factor,
            double rate,
            Box box,
            Box home,
            long[] streams,
            int stream) {
        for (int at = 0; at < Tiles.padded(box.dimension()); at++) {
            long bits = Streams.next(streams, stream + at % WIDTH);
            double x = b[base + at];
            double mutant = fma(b[top + at] - x + (b[first + at] - b[second + at]), factor, x);
            if (!(mutant >= b[box.lower() + at] && mutant <= b[box.upper() + at])) {
                double low = b[home.lower() + at];
                mutant = fma(Streams.oneToTwo(bits << Streams.SECOND_DRAW_SHIFT) - 1, b[home.upper() + at] - low, low);
            }
            b[out + at] = Streams.oneToTwo(bits) < 1 + rate ? mutant : x;
        }
    }

    static void multiply(double[] b, int to, int by, int rows) {
        for (int at = 0; at < rows * WIDTH; at++) {
            b[to + at] *= b[by + at];
        }
    }
}
