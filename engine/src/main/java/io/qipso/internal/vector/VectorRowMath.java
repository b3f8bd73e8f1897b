package io.qipso.internal.vector;

import static io.qipso.internal.layout.Tiles.WIDTH;
import static io.qipso.internal.vector.Lanes.LANES;
import static io.qipso.internal.vector.Lanes.all;
import static io.qipso.internal.vector.Lanes.load;

import io.qipso.math.Rows;
import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.VectorMask;
import jdk.incubator.vector.VectorOperators;

/** The row operations that are neither functions nor multiply-adds. */
final class VectorRowMath {
    private VectorRowMath() {}

    static void select(Rows condition, Rows whenTrue, Rows whenFalse, Rows out, int count) {
        for (int lane = 0; lane < WIDTH; lane += LANES) {
            for (int row = 0; row < count; row++) {
                VectorMask<Double> isFalse =
                        load(condition.array(), at(condition, row) + lane).compare(VectorOperators.EQ, 0.0);
                load(whenTrue.array(), at(whenTrue, row) + lane)
                        .blend(load(whenFalse.array(), at(whenFalse, row) + lane), isFalse)
                        .intoArray(out.array(), at(out, row) + lane);
            }
        }
    }

    static void accumulate(Rows terms, Rows total, int count) {
        for (int lane = 0; lane < WIDTH; lane += LANES) {
            DoubleVector sum = load(total.array(), total.offset() + lane);
            for (int row = 0; row < count; row++) {
                sum = sum.add(load(terms.array(), at(terms, row) + lane));
            }
            sum.intoArray(total.array(), total.offset() + lane);
        }
    }

    private static int at(Rows rows, int row) {
        return rows.offset() + row * rows.step();
    }

    static void spread(double[] values, int from, Rows out, int count) {
        double[] y = out.array();
        int step = out.step();
        for (int lane = 0; lane < WIDTH; lane += LANES) {
            for (int row = 0, o = out.offset() + lane; row < count; row++, o += step) {
                all(values[from + row]).intoArray(y, o);
            }
        }
    }
}
