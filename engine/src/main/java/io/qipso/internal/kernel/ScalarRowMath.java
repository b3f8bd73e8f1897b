package io.qipso.internal.kernel;

import static io.qipso.internal.layout.Tiles.WIDTH;

import io.qipso.math.BinaryOperation;
import io.qipso.math.Rows;
import io.qipso.math.UnaryOperation;

/** The scalar twin of the row arithmetic. */
final class ScalarRowMath {
    private ScalarRowMath() {}

    static void apply(UnaryOperation operation, Rows a, Rows out, int count) {
        for (int row = 0; row < count; row++) {
            for (int lane = 0; lane < WIDTH; lane++) {
                set(out, row, lane, operation.apply(get(a, row, lane)));
            }
        }
    }

    static void apply(BinaryOperation operation, Rows a, Rows b, Rows out, int count) {
        for (int row = 0; row < count; row++) {
            for (int lane = 0; lane < WIDTH; lane++) {
                set(out, row, lane, operation.apply(get(a, row, lane), get(b, row, lane)));
            }
        }
    }

    static void multiplyAdd(Rows a, Rows b, Rows c, Rows out, int count) {
        for (int row = 0; row < count; row++) {
            for (int lane = 0; lane < WIDTH; lane++) {
                set(out, row, lane, get(a, row, lane) * get(b, row, lane) + get(c, row, lane));
            }
        }
    }

    static void select(Rows condition, Rows whenTrue, Rows whenFalse, Rows out, int count) {
        for (int row = 0; row < count; row++) {
            for (int lane = 0; lane < WIDTH; lane++) {
                set(out, row, lane, get(get(condition, row, lane) == 0 ? whenFalse : whenTrue, row, lane));
            }
        }
    }

    static void accumulate(Rows terms, Rows total, int count) {
        for (int lane = 0; lane < WIDTH; lane++) {
            double sum = get(total, 0, lane);
            for (int row = 0; row < count; row++) {
                sum += get(terms, row, lane);
            }
            set(total, 0, lane, sum);
        }
    }

    private static double get(Rows rows, int row, int lane) {
        return rows.array()[rows.offset() + row * rows.step() + lane];
    }

    private static void set(Rows rows, int row, int lane, double value) {
        rows.array()[rows.offset() + row * rows.step() + lane] = value;
    }

    static void spread(double[] values, int from, Rows out, int count) {
        for (int row = 0; row < count; row++) {
            double value = values[from + row];
            for (int lane = 0; lane < WIDTH; lane++) {
                set(out, row, lane, value);
            }
        }
    }
}
