package io.qipso.internal.vector;

import static io.qipso.internal.layout.Tiles.WIDTH;
import static io.qipso.internal.math.Coefficients.INVERSE_PI;
import static io.qipso.internal.math.Coefficients.MANTISSA;
import static io.qipso.internal.math.Coefficients.ONE_BITS;
import static io.qipso.internal.math.Coefficients.ROUNDER;
import static io.qipso.internal.vector.Lanes.DOUBLES;
import static io.qipso.internal.vector.Lanes.LANES;
import static io.qipso.internal.vector.Lanes.LONGS;
import static io.qipso.internal.vector.Lanes.all;
import static io.qipso.internal.vector.Lanes.load;
import static io.qipso.internal.vector.VectorPolynomials.unsignedSinPi;
import static jdk.incubator.vector.VectorOperators.EQ;
import static jdk.incubator.vector.VectorOperators.LSHR;
import static jdk.incubator.vector.VectorOperators.LT;

import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.LongVector;

/** The function kernels. Each folds the lanes of one vector, whose rows run from {@code at} to {@code end}. The scalar twins explain the forms. */
final class VectorFunctions {
    private VectorFunctions() {}

    static void sphere(double[] x, int at, int end, double[] table, double[] out, int lane) {
        DoubleVector first = DoubleVector.zero(DOUBLES);
        DoubleVector second = first;
        DoubleVector third = first;
        DoubleVector fourth = first;
        int i = at;
        for (; i < end - 3 * WIDTH; i += 4 * WIDTH) {
            first = addSquare(first, x, i);
            second = addSquare(second, x, i + WIDTH);
            third = addSquare(third, x, i + 2 * WIDTH);
            fourth = addSquare(fourth, x, i + 3 * WIDTH);
        }
        for (; i < end; i += WIDTH) {
            first = addSquare(first, x, i);
        }
        first.add(second).add(third.add(fourth)).intoArray(out, lane);
    }

    private static DoubleVector addSquare(DoubleVector sum, double[] x, int at) {
        DoubleVector value = load(x, at);
        return value.fma(value, sum);
    }

    static void sumAndProduct(double[] x, int at, int end, double[] table, double[] out, int lane) {
        DoubleVector sum = DoubleVector.zero(DOUBLES);
        DoubleVector mantissa = all(1);
        DoubleVector nonzero = all(1);
        LongVector exponent = LongVector.broadcast(LONGS, Double.doubleToRawLongBits(ROUNDER));
        for (int i = at; i < end; i += WIDTH) {
            DoubleVector size = load(x, i).abs();
            sum = sum.add(size);
            nonzero = nonzero.blend(size, size.compare(EQ, 0.0));
            LongVector bits = mantissa.mul(size).reinterpretAsLongs();
            exponent = exponent.add(bits.lanewise(LSHR, 52).sub(1023));
            mantissa = bits.and(MANTISSA).or(ONE_BITS).reinterpretAsDoubles();
        }
        sum.intoArray(out, lane);
        mantissa.mul(nonzero).intoArray(out, WIDTH + lane);
        exponent.reinterpretAsDoubles().sub(ROUNDER).intoArray(out, 2 * WIDTH + lane);
    }

    static void prefixSquares(double[] x, int at, int end, double[] table, double[] out, int lane) {
        DoubleVector prefix = DoubleVector.zero(DOUBLES);
        DoubleVector sum = DoubleVector.zero(DOUBLES);
        for (int i = at; i < end; i += WIDTH) {
            prefix = prefix.add(load(x, i));
            sum = prefix.fma(prefix, sum);
        }
        sum.intoArray(out, lane);
    }

    static void largest(double[] x, int at, int end, double[] table, double[] out, int lane) {
        LongVector largest = LongVector.zero(LONGS);
        for (int i = at; i < end; i += WIDTH) {
            largest = largest.max(load(x, i).reinterpretAsLongs().and(Long.MAX_VALUE));
        }
        largest.reinterpretAsDoubles().intoArray(out, lane);
    }

    static void rosenbrock(double[] x, int at, int end, double[] table, double[] out, int lane) {
        DoubleVector valley = DoubleVector.zero(DOUBLES);
        DoubleVector slope = DoubleVector.zero(DOUBLES);
        for (int i = at + WIDTH; i < end; i += WIDTH) {
            DoubleVector previous = load(x, i - WIDTH);
            DoubleVector across = previous.fma(previous.neg(), load(x, i));
            DoubleVector along = previous.sub(1);
            valley = across.fma(across, valley);
            slope = along.fma(along, slope);
        }
        valley.fma(all(100), slope).intoArray(out, lane);
    }

    static void step(double[] x, int at, int end, double[] table, double[] out, int lane) {
        DoubleVector sum = DoubleVector.zero(DOUBLES);
        for (int i = at; i < end; i += WIDTH) {
            DoubleVector value = load(x, i);
            DoubleVector nearest = value.add(ROUNDER).sub(ROUNDER);
            DoubleVector halfUp =
                    nearest.blend(nearest.add(1), value.sub(nearest).compare(EQ, 0.5));
            sum = halfUp.fma(halfUp, sum);
        }
        sum.intoArray(out, lane);
    }

    static void quartic(double[] x, int at, int end, double[] weights, double[] out, int lane) {
        DoubleVector sum = DoubleVector.zero(DOUBLES);
        for (int d = 0; d < (end - at + WIDTH - 1) / WIDTH; d++) {
            DoubleVector value = load(x, at + d * WIDTH);
            DoubleVector square = value.mul(value);
            sum = square.mul(weights[d]).fma(square, sum);
        }
        sum.intoArray(out, lane);
    }

    static void rootSine(double[] x, int at, int end, double[] table, double[] out, int lane) {
        DoubleVector sum = DoubleVector.zero(DOUBLES);
        for (int i = at; i < end; i += WIDTH) {
            DoubleVector value = load(x, i);
            DoubleVector root = value.abs().sqrt();
            DoubleVector rounded = root.fma(INVERSE_PI, ROUNDER);
            sum = value.fma(VectorPolynomials.sinAfter(root, rounded.sub(ROUNDER), rounded), sum);
        }
        sum.intoArray(out, lane);
    }

    static void squaresAndWaves(double[] x, int at, int end, double[] table, double[] out, int lane) {
        DoubleVector squares = DoubleVector.zero(DOUBLES);
        DoubleVector waves = DoubleVector.zero(DOUBLES);
        for (int i = at; i < end; i += WIDTH) {
            DoubleVector value = load(x, i);
            DoubleVector sine = unsignedSinPi(value);
            squares = value.fma(value, squares);
            waves = sine.fma(sine, waves);
        }
        squares.intoArray(out, lane);
        waves.intoArray(out, WIDTH + lane);
    }

    static void rastrigin(double[] x, int at, int end, double[] table, double[] out, int lane) {
        DoubleVector squares = DoubleVector.zero(DOUBLES);
        DoubleVector waves = DoubleVector.zero(DOUBLES);
        for (int i = at; i < end; i += WIDTH) {
            DoubleVector value = load(x, i);
            DoubleVector sine = unsignedSinPi(value);
            squares = value.fma(value, squares);
            waves = sine.fma(sine, waves);
        }
        squares.add(waves.mul(20)).intoArray(out, lane);
    }

    static void griewank(double[] x, int at, int end, double[] frequencies, double[] out, int lane) {
        DoubleVector squares = DoubleVector.zero(DOUBLES);
        DoubleVector shortfall = DoubleVector.zero(DOUBLES);
        for (int d = 0; d < (end - at + WIDTH - 1) / WIDTH; d++) {
            DoubleVector value = load(x, at + d * WIDTH);
            DoubleVector sine = unsignedSinPi(value.mul(frequencies[d]));
            DoubleVector versine = sine.add(sine).mul(sine);
            squares = value.fma(value, squares);
            shortfall = shortfall.fma(DoubleVector.broadcast(DOUBLES, 1.0).sub(versine), versine);
        }
        squares.intoArray(out, lane);
        shortfall.intoArray(out, WIDTH + lane);
    }

    static void penalized(double[] x, int at, int end, double[] constants, double[] out, int lane) {
        DoubleVector zero = DoubleVector.zero(DOUBLES);
        DoubleVector waves = zero;
        DoubleVector squares = zero;
        DoubleVector walls = zero;
        DoubleVector previous = zero;
        DoubleVector weight = all(1);
        for (int i = at; i < end; i += WIDTH) {
            DoubleVector value = load(x, i);
            DoubleVector t = value.sub(constants[1]).mul(constants[0]);
            DoubleVector sine = unsignedSinPi(t.mul(constants[2]));
            waves = sine.mul(sine).fma(weight, waves);
            squares = squares.add(previous);
            previous = t.mul(t);
            weight = previous;
            DoubleVector excess = value.abs().sub(constants[3]);
            DoubleVector wall = excess.mul(excess).blend(zero, excess.compare(LT, zero));
            walls = wall.fma(wall, walls);
        }
        waves.intoArray(out, lane);
        squares.intoArray(out, WIDTH + lane);
        walls.intoArray(out, 2 * WIDTH + lane);
    }

    static void rotate(double[] matrix, double[] x, int at, int dimension, double[] out, int outAt) {
        for (int lane = 0; lane < WIDTH; lane += LANES) {
            for (int row = 0; row < dimension; row += 2) {
                // Two rows hide the latency of one another's sums. An odd last row is done twice.
                int nextRow = Math.min(row + 1, dimension - 1);
                DoubleVector sum = DoubleVector.zero(DOUBLES);
                DoubleVector nextSum = DoubleVector.zero(DOUBLES);
                for (int d = 0; d < dimension; d++) {
                    DoubleVector value = load(x, at + d * WIDTH + lane);
                    sum = value.fma(all(matrix[row * dimension + d]), sum);
                    nextSum = value.fma(all(matrix[nextRow * dimension + d]), nextSum);
                }
                sum.intoArray(out, outAt + row * WIDTH + lane);
                nextSum.intoArray(out, outAt + nextRow * WIDTH + lane);
            }
        }
    }
}
