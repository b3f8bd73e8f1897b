package io.qipso.formula.internal.fit;

import io.qipso.internal.model.Triangle;
import java.util.Arrays;

/**
 * The inverse of a Jacobian's normal matrix, without forming that: rows are rotated into a triangle, whose singular values
 * show what the data cannot tell apart. So it keeps its digits where the normal matrix would lose half.
 */
final class Covariance {
    /** A direction this much weaker than the strongest, with the columns of one length, is lost in what the minimum is known to. */
    private static final double WEAKEST = 1e-9;
    /** A variable with more than this part in such a direction is not determined. */
    private static final double PART = 1e-5;

    private static final int MOST_SWEEPS = 60;

    final double[][] inverse;
    final boolean[] isUndetermined;
    int rank;
    /** By how much a step of Gauss and Newton would lower the sum of squares. */
    double gain;

    private final int size;
    /** Its last column is for the residuals. */
    private final double[] triangle;

    Covariance(int size) {
        this.size = size;
        triangle = new double[size * (size + 1)];
        inverse = new double[size][size];
        isUndetermined = new boolean[size];
    }

    /** Takes a residual's slopes followed by itself, and overwrites them. */
    void add(double[] row) {
        Triangle.add(triangle, size + 1, size, row);
    }

    /** The same for moves within a basis, whose rows are the variables. */
    Covariance within(double[][] basis, int directions) {
        Covariance reduced = new Covariance(directions);
        for (int i = 0; i < size; i++) {
            double[] row = new double[directions + 1];
            for (int j = i; j < size; j++) {
                for (int k = 0; k < directions; k++) {
                    row[k] += triangle[i * (size + 1) + j] * basis[j][k];
                }
            }
            row[directions] = triangle[i * (size + 1) + size];
            reduced.add(row);
        }
        reduced.finish();
        return reduced;
    }

    private static void rotate(double[] first, double[] second, double cos, double sin) {
        for (int k = 0; k < first.length; k++) {
            double kept = first[k];
            first[k] = cos * kept + sin * second[k];
            second[k] = cos * second[k] - sin * kept;
        }
    }

    private static double dot(double[] first, double[] second) {
        double sum = 0;
        for (int k = 0; k < first.length; k++) {
            sum += first[k] * second[k];
        }
        return sum;
    }

    private void finish() {
        double[][] columns = new double[size + 1][size];
        double[][] directions = new double[size][size];
        double[] lengths = new double[size];
        for (int j = 0; j <= size; j++) {
            int column = j;
            Arrays.setAll(columns[j], i -> triangle[i * (size + 1) + column]);
        }
        for (int j = 0; j < size; j++) {
            double length = Arrays.stream(columns[j]).reduce(0, Math::hypot);
            lengths[j] = length > 0 ? length : 1;
            for (int i = 0; i < size; i++) {
                columns[j][i] /= lengths[j];
            }
            directions[j][j] = 1;
        }
        orthogonalize(columns, directions);
        for (int k = 0; k < size; k++) {
            double square = dot(columns[k], columns[k]);
            boolean isKnown = square > WEAKEST * WEAKEST;
            rank += isKnown ? 1 : 0;
            gain += isKnown ? Math.pow(dot(columns[k], columns[size]), 2) / square : 0;
            for (int i = 0; i < size; i++) {
                isUndetermined[i] |= !isKnown && Math.abs(directions[k][i]) > PART;
                for (int j = 0; isKnown && j < size; j++) {
                    inverse[i][j] += directions[k][i] / lengths[i] * directions[k][j] / lengths[j] / square;
                }
            }
        }
    }

    /** By the one-sided rotations of Hestenes, which find small singular values to their own precision. */
    private void orthogonalize(double[][] columns, double[][] directions) {
        boolean hasTurned = true;
        for (int sweep = 0; hasTurned && sweep < MOST_SWEEPS; sweep++) {
            hasTurned = false;
            for (int i = 0; i < size; i++) {
                for (int j = i + 1; j < size; j++) {
                    double first = dot(columns[i], columns[i]);
                    double second = dot(columns[j], columns[j]);
                    double shared = dot(columns[i], columns[j]);
                    if (Math.abs(shared) > 1e-15 * Math.sqrt(first * second)) {
                        double angle = 0.5 * Math.atan(2 * shared / (first - second));
                        rotate(columns[i], columns[j], Math.cos(angle), Math.sin(angle));
                        rotate(directions[i], directions[j], Math.cos(angle), Math.sin(angle));
                        hasTurned = true;
                    }
                }
            }
        }
    }
}
