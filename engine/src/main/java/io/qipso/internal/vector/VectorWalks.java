package io.qipso.internal.vector;

import static io.qipso.internal.kernel.WalkKernels.TERMS;
import static io.qipso.internal.layout.Tiles.WIDTH;
import static io.qipso.internal.vector.Lanes.DOUBLES;
import static io.qipso.internal.vector.Lanes.LANES;
import static jdk.incubator.vector.VectorOperators.EQ;
import static jdk.incubator.vector.VectorOperators.GE;
import static jdk.incubator.vector.VectorOperators.GT;
import static jdk.incubator.vector.VectorOperators.LE;
import static jdk.incubator.vector.VectorOperators.LT;

import jdk.incubator.vector.DoubleVector;

/** The kernels of eight descents abreast. */
final class VectorWalks {
    private VectorWalks() {}

    static void chain(double[] b, int direction, int added, int factors, int next, int rows, int sums) {
        for (int lane = 0; lane < WIDTH; lane += LANES) {
            DoubleVector factor = DoubleVector.fromArray(DOUBLES, b, factors + lane);
            DoubleVector scale = DoubleVector.fromArray(DOUBLES, b, factors + WIDTH + lane);
            DoubleVector sum = DoubleVector.zero(DOUBLES);
            DoubleVector other = sum;
            for (int row = 0; row < rows; row++) {
                int at = row * WIDTH + lane;
                DoubleVector x = DoubleVector.fromArray(DOUBLES, b, added + at)
                        .fma(factor, DoubleVector.fromArray(DOUBLES, b, direction + at))
                        .mul(scale);
                x.intoArray(b, direction + at);
                DoubleVector grown =
                        DoubleVector.fromArray(DOUBLES, b, next + at).fma(x, other);
                other = sum;
                sum = grown;
            }
            sum.add(other).intoArray(b, sums + lane);
        }
    }

    static void peak(double[] b, int tile, int rows, int out) {
        for (int lane = 0; lane < WIDTH; lane += LANES) {
            DoubleVector largest = DoubleVector.zero(DOUBLES);
            for (int row = 0; row < rows; row++) {
                DoubleVector size = DoubleVector.fromArray(DOUBLES, b, tile + row * WIDTH + lane)
                        .abs();
                largest = largest.blend(size, size.compare(GT, largest));
            }
            largest.intoArray(b, out + lane);
        }
    }

    static void advance(
            double[] b, int out, int points, int direction, int factors, int terms, int rows, double grain) {
        DoubleVector grains = DoubleVector.broadcast(DOUBLES, grain);
        DoubleVector zero = DoubleVector.zero(DOUBLES);
        for (int lane = 0; lane < WIDTH; lane += LANES) {
            DoubleVector factor = DoubleVector.fromArray(DOUBLES, b, factors + lane);
            for (int row = 0; row < rows; row++) {
                int at = row * WIDTH + lane;
                DoubleVector lower = DoubleVector.broadcast(DOUBLES, b[terms + TERMS * row + 2]);
                DoubleVector upper = DoubleVector.broadcast(DOUBLES, b[terms + TERMS * row + 3]);
                DoubleVector move = factor.mul(DoubleVector.broadcast(DOUBLES, b[terms + TERMS * row]))
                        .mul(DoubleVector.fromArray(DOUBLES, b, direction + at));
                DoubleVector x = DoubleVector.fromArray(DOUBLES, b, points + at)
                        .add(zero.blend(move, move.compare(EQ, move)))
                        .add(grains)
                        .sub(grains);
                lower.blend(x, x.compare(GT, lower))
                        .blend(upper, x.compare(GT, upper))
                        .intoArray(b, out + at);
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
        DoubleVector zero = DoubleVector.zero(DOUBLES);
        for (int lane = 0; lane < WIDTH; lane += LANES) {
            DoubleVector bend = zero;
            DoubleVector squares = zero;
            for (int row = 0; row < rows; row++) {
                int at = row * WIDTH + lane;
                DoubleVector x = DoubleVector.fromArray(DOUBLES, b, trial + at);
                DoubleVector scale = DoubleVector.broadcast(DOUBLES, sign * b[terms + TERMS * row]);
                DoubleVector slope = scale.mul(DoubleVector.fromArray(DOUBLES, b, trialSlopes + at));
                slope = slope.blend(
                        zero,
                        x.compare(LE, DoubleVector.broadcast(DOUBLES, b[terms + TERMS * row + 2]))
                                .and(slope.compare(GT, zero))
                                .or(x.compare(GE, DoubleVector.broadcast(DOUBLES, b[terms + TERMS * row + 3]))
                                        .and(slope.compare(LT, zero)))
                                .or(scale.compare(EQ, zero)));
                DoubleVector step = x.sub(DoubleVector.fromArray(DOUBLES, b, points + at))
                        .mul(DoubleVector.broadcast(DOUBLES, b[terms + TERMS * row + 1]));
                DoubleVector turn = slope.sub(DoubleVector.fromArray(DOUBLES, b, slopes + at));
                slope.intoArray(b, trialSlopes + at);
                step.intoArray(b, pair + at);
                turn.intoArray(b, change + at);
                bend = step.fma(turn, bend);
                squares = turn.fma(turn, squares);
            }
            bend.intoArray(b, sums + lane);
            squares.intoArray(b, sums + WIDTH + lane);
        }
    }
}
