package io.qipso.internal.model;

/** The residuals of an objective that rises and falls with the sum of their squares, and their slopes. For one thread. */
public interface Residuals {
    /** What takes them, one at a time, so that a million rows need no memory. */
    interface Reader {
        /** The residual is {@code row[at]}. Its slopes follow, along the variables from {@code columns[from]} on, in rising order. */
        void read(double[] row, int at, int[] columns, int from, int count);
    }

    /** The point's coordinates lie side by side. A residual is NaN if the data has made its weight negative. */
    void sweep(double[] b, int point, Reader reader);
}
