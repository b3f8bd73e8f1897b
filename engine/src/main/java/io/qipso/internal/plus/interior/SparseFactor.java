package io.qipso.internal.plus.interior;

import io.qipso.internal.plus.phase.Scratch;
import java.util.Arrays;

/**
 * L D L' of a sparse symmetric matrix, in a fixed order and without pivoting. That is stable enough for a matrix whose
 * two diagonal blocks have been nudged away from zero, and refinement takes the nudge back.
 */
final class SparseFactor implements Scratch {
    /** The multiply-adds in one piece: some tens of microseconds. */
    private static final int PIECE = 50_000;

    private static final int MOST_REFINEMENTS = 4;
    /** Refinement ends at a residual this small, as a share of the right-hand side, or once it gains under half. */
    private static final double SMALL_RESIDUAL = 1e-13;

    private final FactorPattern pattern;
    private final double[] entries;
    private final double[] diagonal;
    private final double[] nudges;
    private final double[] factor;
    private final double[] pivots;
    private final double[] row;
    private final double[] right;
    private final double[] solution;
    private int rowsDone;
    private int positives;

    SparseFactor(FactorPattern pattern) {
        this.pattern = pattern;
        entries = new double[pattern.columns.length];
        factor = new double[pattern.columnRows.length];
        diagonal = new double[pattern.size];
        nudges = new double[pattern.size];
        pivots = new double[pattern.size];
        row = new double[pattern.size];
        right = new double[pattern.size];
        solution = new double[pattern.size];
    }

    /** Starts on a matrix of zeros. */
    void clear() {
        Arrays.fill(entries, 0);
        Arrays.fill(diagonal, 0);
        Arrays.fill(row, 0);
        rowsDone = 0;
        positives = 0;
    }

    /** Adds to one of the entries that the pattern was given. */
    void add(int entry, double value) {
        int target = pattern.targets[entry];
        if (target < 0) {
            diagonal[~target] += value;
        } else {
            entries[target] += value;
        }
    }

    /** The nudge goes into the factor, but is no part of the matrix that {@link #solve} solves. */
    void addDiagonal(int node, double value, double nudge) {
        diagonal[pattern.places[node]] += value;
        nudges[pattern.places[node]] = nudge;
    }

    /** Factors some more rows, and returns whether all are done. */
    boolean work() {
        for (int done = 0; done < PIECE && rowsDone < pattern.size; rowsDone++) {
            done += factorRow(rowsDone);
        }
        return rowsDone == pattern.size;
    }

    private int factorRow(int k) {
        for (int at = pattern.starts[k]; at < pattern.starts[k + 1]; at++) {
            row[pattern.columns[at]] = entries[at];
        }
        double pivot = diagonal[k] + nudges[k];
        int done = 1;
        for (int at = pattern.rowStarts[k]; at < pattern.rowStarts[k + 1]; at++) {
            int column = pattern.rowColumns[at];
            double value = row[column];
            row[column] = 0;
            subtract(pattern.columnStarts[column], pattern.rowPlaces[at], value);
            factor[pattern.rowPlaces[at]] = value / pivots[column];
            pivot -= value * factor[pattern.rowPlaces[at]];
            done += 1 + pattern.rowPlaces[at] - pattern.columnStarts[column];
        }
        pivots[k] = pivot;
        // A pivot of zero or NaN spoils the count, so that the caller shifts the matrix.
        positives += pivot > 0 ? 1 : pivot < 0 ? 0 : -pattern.size - 1;
        positives = Math.max(positives, -pattern.size - 1);
        return done;
    }

    private void subtract(int from, int to, double value) {
        int[] rows = pattern.columnRows;
        for (int at = from; at < to; at++) {
            row[rows[at]] -= factor[at] * value;
        }
    }

    /** How many eigenvalues are positive, or a negative number if the factor broke down. */
    int positives() {
        return positives;
    }

    /** Solves in place. */
    void solve(double[] vector) {
        double largest = 0;
        for (int node = 0; node < pattern.size; node++) {
            right[pattern.places[node]] = vector[node];
            largest = Math.max(largest, Math.abs(vector[node]));
        }
        Arrays.fill(solution, 0);
        System.arraycopy(right, 0, row, 0, row.length);
        double last = Double.POSITIVE_INFINITY;
        for (int round = 0; round <= MOST_REFINEMENTS; round++) {
            substitute();
            double residual = takeResidual();
            for (int node = 0; (round == 0 || residual < last) && node < pattern.size; node++) {
                vector[node] = solution[pattern.places[node]];
            }
            if (!(residual > SMALL_RESIDUAL * largest && residual < last / 2)) {
                return;
            }
            last = residual;
        }
    }

    /** Adds the solution for the right-hand side in {@code row}. */
    private void substitute() {
        for (int column = 0; column < pattern.size; column++) {
            subtract(pattern.columnStarts[column], pattern.columnStarts[column + 1], row[column]);
        }
        for (int column = pattern.size - 1; column >= 0; column--) {
            double value = row[column] / pivots[column];
            for (int at = pattern.columnStarts[column]; at < pattern.columnStarts[column + 1]; at++) {
                value -= factor[at] * row[pattern.columnRows[at]];
            }
            row[column] = value;
            solution[column] += value;
        }
    }

    /** Writes the residual into {@code row}, and returns its largest size. */
    private double takeResidual() {
        for (int k = 0; k < pattern.size; k++) {
            double rest = right[k] - diagonal[k] * solution[k];
            for (int at = pattern.starts[k]; at < pattern.starts[k + 1]; at++) {
                rest -= entries[at] * solution[pattern.columns[at]];
                row[pattern.columns[at]] -= entries[at] * solution[k];
            }
            row[k] = rest;
        }
        double largest = 0;
        for (double value : row) {
            largest = Math.max(largest, Math.abs(value));
        }
        return largest;
    }
}
