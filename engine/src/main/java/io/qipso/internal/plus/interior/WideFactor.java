package io.qipso.internal.plus.interior;

import io.qipso.internal.math.Fma;
import java.util.Arrays;

/**
 * The factor in pairs of doubles, each a value and its rounding error. A sum of squares loses half of its digits in its
 * Hessian, and with twice the digits its step is as good as one from a factor of the Jacobian, at any sparsity and under any
 * constraints. The nudges follow the matrix's own scale, so that no change of units alters the step.
 */
final class WideFactor extends SparseFactor {
    /** A smaller one would let rounding grow past it, and a larger would hide the weakest curvature that data can show. */
    private static final double NUDGE = 1e-20;

    /** A pivot under this share of what was added up to it is rounding. */
    private static final double LOST = 1e-30;

    private static final int BALANCINGS = 3;
    private static final int REFINEMENTS = 2;

    /** An operation on pairs takes about this many on doubles. */
    private static final int COST = 4;

    private final double[] entryErrors;
    private final double[] factorErrors;
    private final double[] pivotErrors;
    private final double[] rowErrors;

    /** Each node's scale, under which its largest entry is about 1. */
    private final double[] scales;

    WideFactor(FactorPattern pattern) {
        super(pattern);
        entryErrors = new double[entries.length];
        factorErrors = new double[factor.length];
        pivotErrors = new double[pattern.size];
        rowErrors = new double[pattern.size];
        scales = new double[pattern.size];
    }

    @Override
    void clear() {
        super.clear();
        Arrays.fill(entryErrors, 0);
        Arrays.fill(rowErrors, 0);
    }

    @Override
    void add(int entry, double value, double error) {
        add(entries, entryErrors, place(entry), value, error);
    }

    @Override
    void addDiagonal(int node, double value, int sign) {
        add(entries, entryErrors, pattern.columns.length + pattern.places[node], value, 0);
        nudges[pattern.places[node]] = sign;
    }

    private static void add(double[] values, double[] errors, int at, double value, double error) {
        double sum = values[at] + value;
        double rest = Fma.sumError(values[at], value) + (errors[at] + error);
        values[at] = sum + rest;
        errors[at] = rest - (values[at] - sum);
    }

    private static void subtractProduct(
            double[] values, double[] errors, int at, double a, double aError, double b, double bError) {
        add(values, errors, at, -a * b, -(Fma.productError(a, b) + (a * bError + aError * b)));
    }

    /** What rounding takes from the quotient of a pair and a pivot. */
    private double quotientError(double value, double error, int k) {
        double quotient = value / pivots[k];
        return (value
                        - quotient * pivots[k]
                        - Fma.productError(quotient, pivots[k])
                        + error
                        - quotient * pivotErrors[k])
                / pivots[k];
    }

    /** Sizes the nudges by Ruiz's equilibration. */
    private void balance() {
        Arrays.fill(scales, 1);
        for (int round = 0; round < BALANCINGS; round++) {
            for (int k = 0; k < pattern.size; k++) {
                solution[k] = Math.abs(entries[pattern.columns.length + k]) * scales[k] * scales[k];
                for (int at = pattern.starts[k]; at < pattern.starts[k + 1]; at++) {
                    int column = pattern.columns[at];
                    double size = Math.abs(entries[at]) * scales[k] * scales[column];
                    solution[k] = Math.max(solution[k], size);
                    solution[column] = Math.max(solution[column], size);
                }
            }
            for (int k = 0; k < pattern.size; k++) {
                scales[k] /= solution[k] > 0 ? Math.sqrt(solution[k]) : 1;
            }
        }
        for (int k = 0; k < pattern.size; k++) {
            nudges[k] *= NUDGE / scales[k] / scales[k];
        }
    }

    @Override
    int factorRow(int k) {
        if (k == 0) {
            balance();
        }
        for (int at = pattern.starts[k]; at < pattern.starts[k + 1]; at++) {
            row[pattern.columns[at]] = entries[at];
            rowErrors[pattern.columns[at]] = entryErrors[at];
        }
        pivots[k] = entries[pattern.columns.length + k];
        pivotErrors[k] = entryErrors[pattern.columns.length + k];
        add(pivots, pivotErrors, k, nudges[k], 0);
        double terms = Math.abs(pivots[k]);
        int done = 1;
        for (int at = pattern.rowStarts[k]; at < pattern.rowStarts[k + 1]; at++) {
            int column = pattern.rowColumns[at];
            int place = pattern.rowPlaces[at];
            double value = row[column];
            double error = rowErrors[column];
            row[column] = 0;
            rowErrors[column] = 0;
            subtract(pattern.columnStarts[column], place, value, error);
            factor[place] = value / pivots[column];
            factorErrors[place] = quotientError(value, error, column);
            subtractProduct(pivots, pivotErrors, k, value, error, factor[place], factorErrors[place]);
            terms += Math.abs(value * factor[place]);
            done += 1 + place - pattern.columnStarts[column];
        }
        if (Math.abs(pivots[k]) < LOST * terms) {
            pivots[k] = Math.copySign(LOST * terms, nudges[k]);
            pivotErrors[k] = 0;
        }
        return COST * done;
    }

    private void subtract(int from, int to, double value, double error) {
        int[] rows = pattern.columnRows;
        for (int at = from; at < to; at++) {
            subtractProduct(row, rowErrors, rows[at], factor[at], factorErrors[at], value, error);
        }
    }

    /** What a solution misses by is the nudges times its last part, so refinement needs no residual, whose rounding would spoil it. */
    @Override
    void solve(double[] vector) {
        for (int node = 0; node < pattern.size; node++) {
            row[pattern.places[node]] = vector[node];
        }
        Arrays.fill(solution, 0);
        for (int round = 0; round < REFINEMENTS; round++) {
            Arrays.fill(rowErrors, 0);
            substitute();
            for (int k = 0; k < pattern.size; k++) {
                solution[k] += row[k];
                row[k] *= nudges[k];
            }
        }
        for (int node = 0; node < pattern.size; node++) {
            vector[node] = solution[pattern.places[node]];
        }
    }

    private void substitute() {
        for (int column = 0; column < pattern.size; column++) {
            subtract(pattern.columnStarts[column], pattern.columnStarts[column + 1], row[column], rowErrors[column]);
        }
        for (int column = pattern.size - 1; column >= 0; column--) {
            rowErrors[column] = quotientError(row[column], rowErrors[column], column);
            row[column] /= pivots[column];
            for (int at = pattern.columnStarts[column]; at < pattern.columnStarts[column + 1]; at++) {
                int other = pattern.columnRows[at];
                subtractProduct(row, rowErrors, column, factor[at], factorErrors[at], row[other], rowErrors[other]);
            }
        }
    }
}
