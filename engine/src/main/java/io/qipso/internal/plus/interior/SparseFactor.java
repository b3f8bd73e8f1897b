package io.qipso.internal.plus.interior;

import io.qipso.internal.plus.phase.Scratch;
import java.util.Arrays;

/** L D L' of a sparse symmetric matrix, in a fixed order and without pivoting. */
abstract class SparseFactor implements Scratch {
    /** The multiply-adds in one piece: some tens of microseconds. */
    private static final int PIECE = 50_000;

    final FactorPattern pattern;

    /** The matrix's lower triangle, and then its diagonal. */
    final double[] entries;

    /** What is added to the diagonal for the factor, but is no part of the matrix that {@link #solve} solves. */
    final double[] nudges;

    final double[] factor;
    final double[] pivots;
    final double[] row;
    final double[] solution;
    private int rowsDone;
    private int positives;

    SparseFactor(FactorPattern pattern) {
        this.pattern = pattern;
        entries = new double[pattern.columns.length + pattern.size];
        factor = new double[pattern.columnRows.length];
        nudges = new double[pattern.size];
        pivots = new double[pattern.size];
        row = new double[pattern.size];
        solution = new double[pattern.size];
    }

    /** Starts on a matrix of zeros. */
    void clear() {
        Arrays.fill(entries, 0);
        Arrays.fill(row, 0);
        rowsDone = 0;
        positives = 0;
    }

    /** Where one of the entries that the pattern was given lies. */
    final int place(int entry) {
        int target = pattern.targets[entry];
        return target < 0 ? pattern.columns.length + ~target : target;
    }

    /** Adds to such an entry. {@code error} is what rounding took from the value. */
    abstract void add(int entry, double value, double error);

    /** {@code sign} is that which the node's pivot should have. */
    abstract void addDiagonal(int node, double value, int sign);

    /** Factors some more rows, and returns whether all are done. */
    final boolean work() {
        for (int done = 0; done < PIECE && rowsDone < pattern.size; rowsDone++) {
            done += factorRow(rowsDone);
            // A pivot of zero or NaN spoils the count, so that the caller shifts the matrix.
            positives += pivots[rowsDone] > 0 ? 1 : pivots[rowsDone] < 0 ? 0 : -pattern.size - 1;
            positives = Math.max(positives, -pattern.size - 1);
        }
        return rowsDone == pattern.size;
    }

    /** Returns about the multiply-adds that it took. */
    abstract int factorRow(int k);

    /** How many eigenvalues are positive, or a negative number if the factor broke down. */
    final int positives() {
        return positives;
    }

    /** Solves in place. */
    abstract void solve(double[] vector);
}
