package io.qipso.internal.vector;

import static io.qipso.internal.layout.Tiles.WIDTH;
import static io.qipso.internal.math.Coefficients.MANTISSA;
import static io.qipso.internal.math.Coefficients.ONE_BITS;
import static io.qipso.internal.vector.Lanes.DOUBLES;
import static io.qipso.internal.vector.Lanes.LANES;
import static io.qipso.internal.vector.Lanes.LONGS;
import static io.qipso.internal.vector.Lanes.all;
import static io.qipso.internal.vector.Lanes.load;
import static jdk.incubator.vector.VectorOperators.GE;
import static jdk.incubator.vector.VectorOperators.LE;
import static jdk.incubator.vector.VectorOperators.LSHL;
import static jdk.incubator.vector.VectorOperators.LSHR;
import static jdk.incubator.vector.VectorOperators.LT;
import static jdk.incubator.vector.VectorOperators.ROL;
import static jdk.incubator.vector.VectorOperators.XOR;

import io.qipso.internal.kernel.ScalarAlgebra;
import io.qipso.internal.kernel.Streams;
import io.qipso.internal.layout.Box;
import io.qipso.internal.layout.Tiles;
import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.LongVector;

/** The kernels on vectors, in which a lane is a coordinate. */
final class VectorAlgebra {
    private static final boolean IS_WIDE = LANES == WIDTH;

    private VectorAlgebra() {}

    static void dot(double[] b, int first, int second, int rows, int out) {
        for (int lane = 0; lane < WIDTH; lane += LANES) {
            DoubleVector even = DoubleVector.zero(DOUBLES);
            DoubleVector odd = even;
            int at = lane;
            for (; at < (rows - 1) * WIDTH; at += 2 * WIDTH) {
                even = load(b, first + at).fma(load(b, second + at), even);
                odd = load(b, first + at + WIDTH).fma(load(b, second + at + WIDTH), odd);
            }
            // A loop of at most one turn: after a branch, C2 would box the sum.
            for (; at < rows * WIDTH; at += WIDTH) {
                even = load(b, first + at).fma(load(b, second + at), even);
            }
            even.add(odd).intoArray(b, out + lane);
        }
    }

    static void mix(double[] b, int to, double keep, int from, double factor, int rows) {
        DoubleVector kept = all(keep);
        DoubleVector factors = all(factor);
        for (int at = 0; at < rows * WIDTH; at += LANES) {
            load(b, from + at).fma(factors, load(b, to + at).mul(kept)).intoArray(b, to + at);
        }
    }

    /** Eight sums at once hide the latency of each. With narrow vectors they are two in each of four rows, so that a weight is loaded once for two. */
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
        DoubleVector kept = DoubleVector.broadcast(DOUBLES, keep);
        for (int block = 0; block < WIDTH / LANES; block++) {
            int row = IS_WIDE ? 0 : block % 2 * 4;
            int lane = IS_WIDE ? 0 : block / 2 * 2 * LANES;
            int at = out + row * stride + lane;
            int beside = at + (IS_WIDE ? 4 * stride : LANES);
            DoubleVector sum0 = DoubleVector.fromArray(DOUBLES, b, at).mul(kept);
            DoubleVector sum1 = DoubleVector.fromArray(DOUBLES, b, at + stride).mul(kept);
            DoubleVector sum2 =
                    DoubleVector.fromArray(DOUBLES, b, at + 2 * stride).mul(kept);
            DoubleVector sum3 =
                    DoubleVector.fromArray(DOUBLES, b, at + 3 * stride).mul(kept);
            DoubleVector sum4 = DoubleVector.fromArray(DOUBLES, b, beside).mul(kept);
            DoubleVector sum5 =
                    DoubleVector.fromArray(DOUBLES, b, beside + stride).mul(kept);
            DoubleVector sum6 =
                    DoubleVector.fromArray(DOUBLES, b, beside + 2 * stride).mul(kept);
            DoubleVector sum7 =
                    DoubleVector.fromArray(DOUBLES, b, beside + 3 * stride).mul(kept);
            for (int k = 0, w = weights + row * weightRows; k < count; k++, w += weightStep) {
                DoubleVector first = DoubleVector.fromArray(DOUBLES, b, from + k * stride + lane);
                DoubleVector second =
                        DoubleVector.fromArray(DOUBLES, b, from + k * stride + lane + (IS_WIDE ? 0 : LANES));
                int v = w + (IS_WIDE ? 4 * weightRows : 0);
                sum0 = first.fma(DoubleVector.broadcast(DOUBLES, b[w]), sum0);
                sum1 = first.fma(DoubleVector.broadcast(DOUBLES, b[w + weightRows]), sum1);
                sum2 = first.fma(DoubleVector.broadcast(DOUBLES, b[w + 2 * weightRows]), sum2);
                sum3 = first.fma(DoubleVector.broadcast(DOUBLES, b[w + 3 * weightRows]), sum3);
                sum4 = second.fma(DoubleVector.broadcast(DOUBLES, b[v]), sum4);
                sum5 = second.fma(DoubleVector.broadcast(DOUBLES, b[v + weightRows]), sum5);
                sum6 = second.fma(DoubleVector.broadcast(DOUBLES, b[v + 2 * weightRows]), sum6);
                sum7 = second.fma(DoubleVector.broadcast(DOUBLES, b[v + 3 * weightRows]), sum7);
            }
            sum0.intoArray(b, at);
            sum1.intoArray(b, at + stride);
            sum2.intoArray(b, at + 2 * stride);
            sum3.intoArray(b, at + 3 * stride);
            sum4.intoArray(b, beside);
            sum5.intoArray(b, beside + stride);
            sum6.intoArray(b, beside + 2 * stride);
            sum7.intoArray(b, beside + 3 * stride);
        }
    }

    static void addSquares(double[] b, int to, int from, double factor, int rows) {
        DoubleVector factors = all(factor);
        for (int at = 0; at < rows * WIDTH; at += LANES) {
            DoubleVector value = load(b, from + at);
            value.mul(factors).fma(value, load(b, to + at)).intoArray(b, to + at);
        }
    }

    static void normals(double[] b, int out, int rows, long[] streams, int stream) {
        for (int lane = 0; lane < WIDTH; lane += LANES) {
            LongVector first = LongVector.fromArray(LONGS, streams, stream + lane);
            LongVector second = LongVector.fromArray(LONGS, streams, stream + WIDTH + lane);
            for (int row = 0; row < rows; row++) {
                LongVector bits = first.add(second);
                LongVector sum = bits.and(MANTISSA)
                        .add(bits.lanewise(LSHR, 12))
                        .add(bits.lanewise(LSHL, 13).and(MANTISSA))
                        .add(bits.lanewise(LSHL, 26).and(MANTISSA));
                sum.lanewise(LSHR, 2)
                        .or(ONE_BITS)
                        .reinterpretAsDoubles()
                        .sub(1.5)
                        .mul(ScalarAlgebra.UNIT_VARIANCE)
                        .intoArray(b, out + row * WIDTH + lane);
                LongVector mixed = first.lanewise(XOR, second);
                first = first.lanewise(ROL, 24).lanewise(XOR, mixed).lanewise(XOR, mixed.lanewise(LSHL, 16));
                second = mixed.lanewise(ROL, 37);
            }
            first.intoArray(streams, stream + lane);
            second.intoArray(streams, stream + WIDTH + lane);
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
        DoubleVector factors = DoubleVector.broadcast(DOUBLES, factor);
        DoubleVector rates = DoubleVector.broadcast(DOUBLES, 1 + rate);
        int end = Tiles.padded(box.dimension());
        for (int lane = 0; lane < WIDTH; lane += LANES) {
            LongVector one = LongVector.fromArray(LONGS, streams, stream + lane);
            LongVector two = LongVector.fromArray(LONGS, streams, stream + WIDTH + lane);
            for (int at = lane; at < end; at += WIDTH) {
                LongVector bits = one.add(two);
                LongVector mixed = one.lanewise(XOR, two);
                one = one.lanewise(ROL, 24).lanewise(XOR, mixed).lanewise(XOR, mixed.lanewise(LSHL, 16));
                two = mixed.lanewise(ROL, 37);
                DoubleVector x = DoubleVector.fromArray(DOUBLES, b, base + at);
                DoubleVector mutant = DoubleVector.fromArray(DOUBLES, b, top + at)
                        .sub(x)
                        .add(DoubleVector.fromArray(DOUBLES, b, first + at)
                                .sub(DoubleVector.fromArray(DOUBLES, b, second + at)))
                        .fma(factors, x);
                DoubleVector low = DoubleVector.fromArray(DOUBLES, b, home.lower() + at);
                DoubleVector fresh = bits.lanewise(LSHL, Streams.SECOND_DRAW_SHIFT)
                        .and(MANTISSA)
                        .or(ONE_BITS)
                        .reinterpretAsDoubles()
                        .sub(1)
                        .fma(
                                DoubleVector.fromArray(DOUBLES, b, home.upper() + at)
                                        .sub(low),
                                low);
                mutant = fresh.blend(
                        mutant,
                        mutant.compare(GE, DoubleVector.fromArray(DOUBLES, b, box.lower() + at))
                                .and(mutant.compare(LE, DoubleVector.fromArray(DOUBLES, b, box.upper() + at))));
                x.blend(
                                mutant,
                                bits.and(MANTISSA)
                                        .or(ONE_BITS)
                                        .reinterpretAsDoubles()
                                        .compare(LT, rates))
                        .intoArray(b, out + at);
            }
            one.intoArray(streams, stream + lane);
            two.intoArray(streams, stream + WIDTH + lane);
        }
    }

    static void multiply(double[] b, int to, int by, int rows) {
        for (int at = 0; at < rows * WIDTH; at += LANES) {
            load(b, to + at).mul(load(b, by + at)).intoArray(b, to + at);
        }
    }
}
