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
import static jdk.incubator.vector.VectorOperators.GT;
import static jdk.incubator.vector.VectorOperators.LE;
import static jdk.incubator.vector.VectorOperators.LSHL;
import static jdk.incubator.vector.VectorOperators.LT;
import static jdk.incubator.vector.VectorOperators.NE;
import static jdk.incubator.vector.VectorOperators.ROL;
import static jdk.incubator.vector.VectorOperators.XOR;

import io.qipso.internal.layout.Box;
import io.qipso.internal.layout.Region;
import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.LongVector;
import jdk.incubator.vector.VectorMask;

/** The swarm kernels. They clamp by compare and blend, which is faster than {@code min} and {@code max}. */
final class VectorSwarm {
    private VectorSwarm() {}

    static void uniform(double[] b, int out, Box box, long[] streams, int stream) {
        for (int lane = 0; lane < WIDTH; lane += LANES) {
            LongVector first = LongVector.fromArray(LONGS, streams, stream + lane);
            LongVector second = LongVector.fromArray(LONGS, streams, stream + WIDTH + lane);
            for (int d = 0; d < box.dimension(); d++) {
                DoubleVector lower = DoubleVector.broadcast(DOUBLES, b[box.lower() + d]);
                DoubleVector upper = DoubleVector.broadcast(DOUBLES, b[box.upper() + d]);
                DoubleVector x = oneToTwo(first.add(second)).sub(1).fma(upper.sub(lower), lower);
                clamp(x, lower, upper).intoArray(b, out + d * WIDTH + lane);
                LongVector mixed = first.lanewise(XOR, second);
                first = nextFirst(first, mixed);
                second = mixed.lanewise(ROL, 37);
            }
            first.intoArray(streams, stream + lane);
            second.intoArray(streams, stream + WIDTH + lane);
        }
    }

    private static LongVector nextFirst(LongVector first, LongVector mixed) {
        return first.lanewise(ROL, 24).lanewise(XOR, mixed).lanewise(XOR, mixed.lanewise(LSHL, 16));
    }

    private static DoubleVector oneToTwo(LongVector bits) {
        return bits.and(MANTISSA).or(ONE_BITS).reinterpretAsDoubles();
    }

    private static DoubleVector clamp(DoubleVector x, DoubleVector lower, DoubleVector upper) {
        DoubleVector raised = lower.blend(x, x.compare(GT, lower));
        return upper.blend(raised, raised.compare(LT, upper));
    }

    static void reflect(double[] b, int positions, int velocities, Box box) {
        for (int lane = 0; lane < WIDTH; lane += LANES) {
            for (int d = 0; d < box.dimension(); d++) {
                int at = d * WIDTH + lane;
                DoubleVector lower = DoubleVector.broadcast(DOUBLES, b[box.lower() + d]);
                DoubleVector upper = DoubleVector.broadcast(DOUBLES, b[box.upper() + d]);
                DoubleVector x = DoubleVector.fromArray(DOUBLES, b, positions + at);
                DoubleVector wall = clamp(x, lower, upper);
                clamp(wall.add(wall.sub(x)), lower, upper).intoArray(b, positions + at);
                DoubleVector v = DoubleVector.fromArray(DOUBLES, b, velocities + at);
                v.blend(v.neg(), wall.compare(NE, x)).intoArray(b, velocities + at);
            }
        }
    }

    static void redraw(double[] b, int positions, Box box, long[] streams, int stream) {
        for (int lane = 0; lane < WIDTH; lane += LANES) {
            LongVector first = LongVector.fromArray(LONGS, streams, stream + lane);
            LongVector second = LongVector.fromArray(LONGS, streams, stream + WIDTH + lane);
            for (int d = 0; d < box.dimension(); d++) {
                int at = positions + d * WIDTH + lane;
                DoubleVector lower = DoubleVector.broadcast(DOUBLES, b[box.lower() + d]);
                DoubleVector upper = DoubleVector.broadcast(DOUBLES, b[box.upper() + d]);
                DoubleVector fresh =
                        clamp(oneToTwo(first.add(second)).sub(1).fma(upper.sub(lower), lower), lower, upper);
                LongVector mixed = first.lanewise(XOR, second);
                first = nextFirst(first, mixed);
                second = mixed.lanewise(ROL, 37);
                DoubleVector x = DoubleVector.fromArray(DOUBLES, b, at);
                fresh.blend(fresh.blend(x, x.compare(GE, lower)), x.compare(LE, upper))
                        .intoArray(b, at);
            }
            first.intoArray(streams, stream + lane);
            second.intoArray(streams, stream + WIDTH + lane);
        }
    }

    static void keep(double[] b, int from, int to, int rows, int flags) {
        for (int lane = 0; lane < WIDTH; lane += LANES) {
            VectorMask<Double> kept =
                    DoubleVector.fromArray(DOUBLES, b, flags + lane).compare(NE, 0.0);
            for (int row = 0; row < rows; row++) {
                int at = row * WIDTH + lane;
                DoubleVector.fromArray(DOUBLES, b, to + at)
                        .blend(DoubleVector.fromArray(DOUBLES, b, from + at), kept)
                        .intoArray(b, to + at);
            }
        }
    }

    static void broadcast(double[] b, int vector, int out, int dimension) {
        for (int lane = 0; lane < WIDTH; lane += LANES) {
            for (int d = 0; d < dimension; d++) {
                DoubleVector.broadcast(DOUBLES, b[vector + d]).intoArray(b, out + d * WIDTH + lane);
            }
        }
    }

    static void moments(double[] b, Region points, int tiles, int from, int count, int weights, int center, int out) {
        int tileLength = points.rows() * WIDTH;
        for (int d = from; d < from + count; d++) {
            DoubleVector origin = DoubleVector.broadcast(DOUBLES, b[center + d]);
            for (int lane = 0; lane < WIDTH; lane += LANES) {
                DoubleVector sum = DoubleVector.zero(DOUBLES);
                DoubleVector squares = DoubleVector.zero(DOUBLES);
                int at = points.offset() + d * WIDTH + lane;
                for (int tile = 0; tile < tiles; tile++, at += tileLength) {
                    DoubleVector offset = DoubleVector.fromArray(DOUBLES, b, at).sub(origin);
                    DoubleVector weighted =
                            offset.mul(DoubleVector.fromArray(DOUBLES, b, weights + tile * WIDTH + lane));
                    sum = sum.add(weighted);
                    squares = weighted.fma(offset, squares);
                }
                sum.intoArray(b, out + 2 * d * WIDTH + lane);
                squares.intoArray(b, out + (2 * d + 1) * WIDTH + lane);
            }
        }
    }

    static void distances(double[] b, int positions, int dimension, int center, int out) {
        for (int lane = 0; lane < WIDTH; lane += LANES) {
            DoubleVector sum = DoubleVector.zero(DOUBLES);
            for (int d = 0; d < dimension; d++) {
                DoubleVector offset = DoubleVector.fromArray(DOUBLES, b, positions + d * WIDTH + lane)
                        .sub(b[center + d]);
                sum = offset.fma(offset, sum);
            }
            sum.sqrt().intoArray(b, out + lane);
        }
    }

    static void crossover(double[] b, int leader, int first, int second, int gaps, double grain, Box box) {
        for (int lane = 0; lane < WIDTH; lane += LANES) {
            DoubleVector firstGap = DoubleVector.fromArray(DOUBLES, b, gaps + lane);
            DoubleVector secondGap = DoubleVector.fromArray(DOUBLES, b, gaps + WIDTH + lane);
            for (int d = 0; d < box.dimension(); d++) {
                int at = d * WIDTH + lane;
                DoubleVector origin = DoubleVector.broadcast(DOUBLES, b[leader + d]);
                DoubleVector toFirst =
                        DoubleVector.fromArray(DOUBLES, b, first + at).sub(origin);
                DoubleVector toSecond =
                        DoubleVector.fromArray(DOUBLES, b, second + at).sub(origin);
                DoubleVector p = toFirst.mul(secondGap);
                DoubleVector q = toSecond.mul(firstGap);
                DoubleVector step = p.mul(toFirst)
                        .sub(q.mul(toSecond))
                        .mul(0.5)
                        .div(p.sub(q))
                        .add(grain)
                        .sub(grain);
                step = DoubleVector.zero(DOUBLES).blend(step, step.abs().compare(LE, Double.MAX_VALUE));
                DoubleVector lower = DoubleVector.broadcast(DOUBLES, b[box.lower() + d]);
                DoubleVector upper = DoubleVector.broadcast(DOUBLES, b[box.upper() + d]);
                clamp(origin.add(step), lower, upper).intoArray(b, first + at);
            }
        }
    }

    static void keepBetter(double[] b, int from, int to, int rows, int scores, int bestScores) {
        for (int lane = 0; lane < WIDTH; lane += LANES) {
            DoubleVector cost = load(b, scores + lane);
            DoubleVector bestCost = load(b, bestScores + lane);
            VectorMask<Double> kept = cost.compare(LT, bestCost);
            bestCost.blend(cost, kept).intoArray(b, bestScores + lane);
            load(b, bestScores + WIDTH + lane)
                    .blend(load(b, scores + WIDTH + lane), kept)
                    .intoArray(b, bestScores + WIDTH + lane);
            load(b, bestScores + 2 * WIDTH + lane)
                    .blend(load(b, scores + 2 * WIDTH + lane), kept)
                    .intoArray(b, bestScores + 2 * WIDTH + lane);
            for (int row = 0; row < rows; row++) {
                int at = row * WIDTH + lane;
                load(b, to + at).blend(load(b, from + at), kept).intoArray(b, to + at);
            }
        }
    }

    static void score(double[] b, int scores, double[] values, double sign) {
        for (int lane = 0; lane < WIDTH; lane += LANES) {
            DoubleVector value = load(values, lane);
            VectorMask<Double> failed = value.compare(NE, value);
            value.mul(sign).blend(Double.POSITIVE_INFINITY, failed).intoArray(b, scores + lane);
            value.intoArray(b, scores + WIDTH + lane);
            all(0).blend(Double.POSITIVE_INFINITY, failed).intoArray(b, scores + 2 * WIDTH + lane);
        }
    }

    static void around(double[] b, int tile, int centre, int scale, double grain, Box box) {
        for (int lane = 0; lane < WIDTH; lane += LANES) {
            for (int d = 0; d < box.dimension(); d++) {
                int at = tile + d * WIDTH + lane;
                DoubleVector x =
                        load(b, at).fma(b[scale + d], b[centre + d]).add(grain).sub(grain);
                clamp(x, all(b[box.lower() + d]), all(b[box.upper() + d])).intoArray(b, at);
            }
        }
    }
}
