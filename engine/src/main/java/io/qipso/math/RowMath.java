package io.qipso.math;

import java.util.Arrays;

/**
 * Arithmetic on {@code count} rows at a time, on the kernels of the run that supplied it. Rows are taken in order,
 * so an output may be one of the inputs, or feed a later row of them. Nothing here allocates once warm.
 *
 * <p>Only the engine implements this interface, and methods may be added to it.
 */
public interface RowMath {
    /** Writes {@code operation(a)}. */
    void apply(UnaryOperation operation, Rows a, Rows out, int count);

    /** Writes {@code operation(a, b)}. */
    void apply(BinaryOperation operation, Rows a, Rows b, Rows out, int count);

    /** Writes {@code a * b + c}, rounding the product and then the sum as Java does. It is fastest when the rows of {@code a} and {@code out} are adjacent. */
    void multiplyAdd(Rows a, Rows b, Rows c, Rows out, int count);

    /** Writes {@code whenTrue} where {@code condition} is not 0, and {@code whenFalse} elsewhere. */
    void select(Rows condition, Rows whenTrue, Rows whenFalse, Rows out, int count);

    /** Adds the rows of {@code terms}, in order, onto the first row of {@code total}. */
    void accumulate(Rows terms, Rows total, int count);

    /** Writes each of {@code count} numbers, from {@code values[from]} on, into every lane of a row. */
    default void spread(double[] values, int from, Rows out, int count) {
        for (int row = 0; row < count; row++) {
            int at = out.offset() + row * out.step();
            Arrays.fill(out.array(), at, at + Rows.WIDTH, values[from + row]);
        }
    }
}
