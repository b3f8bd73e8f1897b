package io.qipso.internal.vector;

import static io.qipso.internal.layout.Tiles.WIDTH;
import static io.qipso.internal.vector.Lanes.DOUBLES;
import static io.qipso.internal.vector.Lanes.LANES;
import static io.qipso.internal.vector.Lanes.all;
import static io.qipso.internal.vector.Lanes.load;

import jdk.incubator.vector.DoubleVector;

/** The kernels on vectors, in which a lane is a coordinate. */
final class VectorAlgebra {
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
}
