package io.qipso.internal.model;

/** The constraints' slopes, as sparse rows: inequalities, then equalities. */
public interface Jacobian {
    /** Where each row's entries start, and then where the last ends. */
    int[] rowStarts();

    /** Each entry's variable. */
    int[] columns();

    /** Writes the entries for the vector at {@code b[point]}. */
    void at(double[] b, int point, double[] entries);

    /** The summed sizes of the terms that a row added up in the last call of {@link #at}, or 0 if they are not known. */
    default double terms(int row) {
        return 0;
    }

    /** Whether the entries are known to be the same at every point. */
    default boolean isConstant() {
        return false;
    }
}
