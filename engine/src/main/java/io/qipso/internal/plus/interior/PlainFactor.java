package io.qipso.internal.plus.interior;

import java.util.Arrays;

/** The factor in doubles. That is stable enough once the two diagonal blocks have been nudged away from zero, and refinement takes the nudge back. */
final class PlainFactor extends SparseFactor {
    private static final double NUDGE = 1e-9;
    private static final int MOST_REFINEMENTS = 4;
    /** Refinement ends at a residual this small, as a share of the right-hand side, or once it gains under half. */
    private static final double SMALL_RESIDUAL = 1e-13;

    private final double[] right;

    PlainFactor(FactorPattern pattern) {
        super(pattern);
        right = new double[pattern.size];
    }

    @Override
    void add(int entry, double value, double error) {
        entries[place(entry)] += value;
    }

    @Override
    void addDiagonal(int node, double value, int sign) {
        entries[pattern.columns.length + pattern.places[node]] += value;
        nudges[pattern.places[node]] = sign * NUDGE;
    }

    @Override
    int factorRow(int k) {
        for (int at = pattern.starts[k]; at < pattern.starts[k + 1]; at++) {
            row[pattern.columns[at]] = entries[at];
        }
        double pivot = entries[pattern.columns.length + k] + nudges[k];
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
        return done;
    }

    private void subtract(int from, int to, double value) {
        int[] rows = pattern.columnRows;
        for (int at = from; at < to; at++) {
            row[rows[at]] -= factor[at] * value;
        }
    }

    @Override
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
            double rest = right[k] - entries[pattern.columns.length + k] * solution[k];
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
