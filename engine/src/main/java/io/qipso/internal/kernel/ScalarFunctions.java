package io.qipso.internal.kernel;

import static io.qipso.internal.layout.Tiles.WIDTH;
import static io.qipso.internal.math.Coefficients.MANTISSA;
import static io.qipso.internal.math.Coefficients.ONE_BITS;
import static io.qipso.internal.math.Coefficients.ROUNDER;
import static io.qipso.internal.math.Fma.fma;
import static io.qipso.internal.math.Trigonometry.unsignedSinPi;

import io.qipso.internal.math.Trigonometry;

/** The scalar twins of the function kernels. Each method takes one lane, from {@code at} to {@code end}. */
final class ScalarFunctions {
    private ScalarFunctions() {}

    static void reduce(Reduction reduction, double[] x, int tile, int dimension, double[] table, double[] out) {
        for (int lane = 0; lane < WIDTH; lane++) {
            int at = tile + lane;
            int end = tile + dimension * WIDTH;
            switch (reduction) {
                case SPHERE -> out[lane] = sphere(x, at, end);
                case SUM_AND_PRODUCT -> sumAndProduct(x, at, end, out, lane);
                case PREFIX_SQUARES -> out[lane] = prefixSquares(x, at, end);
                case LARGEST -> out[lane] = largest(x, at, end);
                case ROSENBROCK -> out[lane] = rosenbrock(x, at, end);
                case STEP -> out[lane] = step(x, at, end);
                case QUARTIC -> out[lane] = quartic(x, at, dimension, table);
                case ROOT_SINE -> out[lane] = rootSine(x, at, end);
                case SQUARES_AND_WAVES -> squaresAndWaves(x, at, end, out, lane);
                case RASTRIGIN -> out[lane] = rastrigin(x, at, end);
                case GRIEWANK -> griewank(x, at, dimension, table, out, lane);
                case PENALIZED -> penalized(x, at, end, table, out, lane);
            }
        }
    }

    /** Four sums take turns, since a single one would wait for itself at every row. */
    private static double sphere(double[] x, int at, int end) {
        double first = 0;
        double second = 0;
        double third = 0;
        double fourth = 0;
        int i = at;
        for (; i < end - 3 * WIDTH; i += 4 * WIDTH) {
            first = fma(x[i], x[i], first);
            second = fma(x[i + WIDTH], x[i + WIDTH], second);
            third = fma(x[i + 2 * WIDTH], x[i + 2 * WIDTH], third);
            fourth = fma(x[i + 3 * WIDTH], x[i + 3 * WIDTH], fourth);
        }
        for (; i < end; i += WIDTH) {
            first = fma(x[i], x[i], first);
        }
        return (first + second) + (third + fourth);
    }

    /** The exponent is kept apart, so that the product neither overflows nor underflows on the way. */
    private static void sumAndProduct(double[] x, int at, int end, double[] out, int lane) {
        double sum = 0;
        double mantissa = 1;
        double nonzero = 1;
        long exponent = 0;
        for (int i = at; i < end; i += WIDTH) {
            double size = Math.abs(x[i]);
            sum += size;
            nonzero = size == 0 ? 0 : nonzero;
            long bits = Double.doubleToRawLongBits(mantissa * size);
            exponent += (bits >>> 52) - 1023;
            mantissa = Double.longBitsToDouble((bits & MANTISSA) | ONE_BITS);
        }
        out[lane] = sum;
        out[WIDTH + lane] = mantissa * nonzero;
        out[2 * WIDTH + lane] = (double) exponent;
    }

    private static double prefixSquares(double[] x, int at, int end) {
        double prefix = 0;
        double sum = 0;
        for (int i = at; i < end; i += WIDTH) {
            prefix += x[i];
            sum = fma(prefix, prefix, sum);
        }
        return sum;
    }

    /** Sizes order as their bits do, with NaN on top. */
    private static double largest(double[] x, int at, int end) {
        long largest = 0;
        for (int i = at; i < end; i += WIDTH) {
            largest = Math.max(largest, Double.doubleToRawLongBits(x[i]) & Long.MAX_VALUE);
        }
        return Double.longBitsToDouble(largest);
    }

    private static double rosenbrock(double[] x, int at, int end) {
        double valley = 0;
        double slope = 0;
        for (int i = at + WIDTH; i < end; i += WIDTH) {
            double previous = x[i - WIDTH];
            double across = fma(previous, -previous, x[i]);
            valley = fma(across, across, valley);
            slope = fma(previous - 1, previous - 1, slope);
        }
        return fma(valley, 100, slope);
    }

    private static double step(double[] x, int at, int end) {
        double sum = 0;
        for (int i = at; i < end; i += WIDTH) {
            double nearest = x[i] + ROUNDER - ROUNDER;
            double halfUp = x[i] - nearest == 0.5 ? nearest + 1 : nearest;
            sum = fma(halfUp, halfUp, sum);
        }
        return sum;
    }

    private static double quartic(double[] x, int at, int dimension, double[] weights) {
        double sum = 0;
        for (int d = 0; d < dimension; d++) {
            double square = x[at + d * WIDTH] * x[at + d * WIDTH];
            sum = fma(square * weights[d], square, sum);
        }
        return sum;
    }

    private static double rootSine(double[] x, int at, int end) {
        double sum = 0;
        for (int i = at; i < end; i += WIDTH) {
            sum = fma(x[i], Trigonometry.sinOfModerate(Math.sqrt(Math.abs(x[i]))), sum);
        }
        return sum;
    }

    private static void squaresAndWaves(double[] x, int at, int end, double[] out, int lane) {
        double squares = 0;
        double waves = 0;
        for (int i = at; i < end; i += WIDTH) {
            double sine = unsignedSinPi(x[i]);
            squares = fma(x[i], x[i], squares);
            waves = fma(sine, sine, waves);
        }
        out[lane] = squares;
        out[WIDTH + lane] = waves;
    }

    private static double rastrigin(double[] x, int at, int end) {
        double squares = 0;
        double waves = 0;
        for (int i = at; i < end; i += WIDTH) {
            double sine = unsignedSinPi(x[i]);
            squares = fma(x[i], x[i], squares);
            waves = fma(sine, sine, waves);
        }
        return squares + waves * 20;
    }

    /** Tracks 1 - product, since the product itself would round to 1 near the optimum. */
    private static void griewank(double[] x, int at, int dimension, double[] frequencies, double[] out, int lane) {
        double squares = 0;
        double shortfall = 0;
        for (int d = 0; d < dimension; d++) {
            double value = x[at + d * WIDTH];
            double sine = unsignedSinPi(value * frequencies[d]);
            double versine = (sine + sine) * sine;
            squares = fma(value, value, squares);
            shortfall = fma(shortfall, 1 - versine, versine);
        }
        out[lane] = squares;
        out[WIDTH + lane] = shortfall;
    }

    private static void penalized(double[] x, int at, int end, double[] constants, double[] out, int lane) {
        double waves = 0;
        double squares = 0;
        double walls = 0;
        double previous = 0;
        double weight = 1;
        for (int i = at; i < end; i += WIDTH) {
            double t = (x[i] - constants[1]) * constants[0];
            double sine = unsignedSinPi(t * constants[2]);
            waves = fma(sine * sine, weight, waves);
            squares += previous;
            previous = t * t;
            weight = previous;
            double excess = Math.abs(x[i]) - constants[3];
            double wall = excess < 0 ? 0 : excess * excess;
            walls = fma(wall, wall, walls);
        }
        out[lane] = waves;
        out[WIDTH + lane] = squares;
        out[2 * WIDTH + lane] = walls;
    }

    static void rotate(double[] matrix, double[] x, int at, int dimension, double[] out, int outAt) {
        for (int row = 0; row < dimension; row++) {
            for (int lane = 0; lane < WIDTH; lane++) {
                double sum = 0;
                for (int d = 0; d < dimension; d++) {
                    sum = fma(x[at + d * WIDTH + lane], matrix[row * dimension + d], sum);
                }
                out[outAt + row * WIDTH + lane] = sum;
            }
        }
    }
}
