package io.qipso.internal.model;

import io.qipso.math.RowMath;

/** The residuals of an objective that rises and falls with the sum of their squares, and their slopes. For one thread. */
public interface Residuals {
    /** What takes them, one at a time, so that a million rows need no memory. */
    interface Reader {
        /** The residual is {@code row[at]}. Its slopes follow, along the variables from {@code columns[from]} on, in rising order. */
        void read(double[] row, int at, int[] columns, int from, int count);
    }

    /** The point's coordinates lie side by side. A residual is NaN if the data has made its weight negative. */
    void sweep(double[] b, int point, Reader reader);

    /** The most evaluations of the user's function that a sweep takes. More than one means that its slopes are differences. */
    default int mostCalls() {
        return 0;
    }

    /** Returns those that the last sweep took. Code that has been swept often is generated here, if {@code math} allows it. */
    default int account(RowMath math) {
        return 0;
    }
}
