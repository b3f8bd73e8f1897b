package io.qipso.internal.plus.population;

import io.qipso.internal.layout.Tiles;
import io.qipso.internal.plus.phase.Scratch;
import io.qipso.internal.plus.phase.Workbench;
import java.util.Arrays;

/**
 * A least-squares quadratic through the latest points of an evolution strategy. On a small budget its minimum is worth
 * many generations. It has all the cross terms for a few variables, and none for more.
 */
final class QuadraticModel implements Scratch {
    private static final int LARGEST = 40;
    private static final int LARGEST_WITH_CROSS_TERMS = 8;
    private static final int ROWS_AT_A_TIME = 16;

    /** The minimum is sought within this many deviations of the centre. */
    private static final double TRUST = 2;

    /** The minimum, once {@link #work} is done, unless {@link #isUsable} is false. */
    final int minimum;

    boolean isUsable;

    private final Workbench bench;
    private final int n;
    private final boolean crossTerms;
    private final int terms;
    private final int capacity;
    private final int points;
    private final int costs;

    /** For each term and then the costs, its value at every point. */
    private final int columns;

    private final double[] normal;
    private final double[] solution;
    private final double[] step;
    private int stored;
    private int next;
    private int rowsDone;

    QuadraticModel(Workbench bench) {
        this.bench = bench;
        n = bench.dimension <= LARGEST && bench.scoring.constraints() == 0 ? bench.dimension : 0;
        crossTerms = n <= LARGEST_WITH_CROSS_TERMS;
        terms = 1 + n + (crossTerms ? n * (n + 1) / 2 : n);
        capacity = Tiles.padded(2 * terms);
        points = bench.context.arena.reserve((long) n * capacity);
        costs = bench.context.arena.reserve(capacity);
        columns = bench.context.arena.reserve((terms + 1L) * capacity);
        minimum = bench.context.arena.reserve(n);
        normal = new double[(terms + 1) * terms];
        solution = new double[terms];
        step = new double[n];
    }

    void forget() {
        stored = 0;
        next = 0;
    }

    /** Takes in the batch, and returns whether there are enough points for a fit. */
    boolean add() {
        double[] b = bench.buffer();
        for (int point = 0; n > 0 && point < bench.batch(); point++) {
            if (Double.isFinite(bench.cost(point))) {
                for (int d = 0; d < n; d++) {
                    b[points + d * capacity + next] = bench.get(point, d);
                }
                b[costs + next] = bench.cost(point);
                next = (next + 1) % capacity;
                stored = Math.min(stored + 1, capacity);
            }
        }
        rowsDone = 0;
        return stored > terms + 2;
    }

    /** Does one piece of the fit around a centre, in units of {@code scale}. Returns whether that was the last. */
    boolean work(int centre, int scale) {
        if (rowsDone == 0) {
            tabulate(centre, scale);
        }
        for (int end = Math.min(terms + 1, rowsDone + ROWS_AT_A_TIME); rowsDone < end; rowsDone++) {
            factorRow(rowsDone);
        }
        if (rowsDone <= terms) {
            return false;
        }
        for (int i = terms - 1; i >= 0; i--) {
            double rest = normal[terms * terms + i];
            for (int k = i + 1; k < terms; k++) {
                rest -= normal[k * terms + i] * solution[k];
            }
            solution[i] = rest / normal[i * terms + i];
        }
        minimize(centre, scale);
        return true;
    }

    private void tabulate(int centre, int scale) {
        double[] b = bench.buffer();
        bench.clear(columns, (terms + 1) * capacity);
        double least = Double.POSITIVE_INFINITY;
        double mean = 0;
        for (int k = 0; k < stored; k++) {
            least = Math.min(least, b[costs + k]);
            mean += b[costs + k] / stored;
        }
        for (int k = 0; k < stored; k++) {
            // Good points weigh more, so that a few huge values do not decide the fit.
            double excess = (b[costs + k] - least) / (mean - least);
            double weight = 1 / (0.2 + excess);
            int at = columns + k;
            b[at] = weight;
            for (int d = 0; d < n; d++) {
                step[d] = b[scale + d] > 0 ? (b[points + d * capacity + k] - b[centre + d]) / b[scale + d] : 0;
                b[at += capacity] = weight * step[d];
            }
            for (int d = 0; d < n; d++) {
                for (int e = crossTerms ? 0 : d; e <= d; e++) {
                    b[at += capacity] = weight * step[d] * step[e];
                }
            }
            b[at + capacity] = weight * excess;
        }
    }

    /** One row of the normal equations' Cholesky factor. The last, of the costs, is the forward substitution. */
    private void factorRow(int i) {
        for (int j = 0; j <= Math.min(i, terms - 1); j++) {
            double product = bench.dot(columns + i * capacity, columns + j * capacity, capacity);
            double rest = product;
            for (int k = 0; k < j; k++) {
                rest -= normal[i * terms + k] * normal[j * terms + k];
            }
            normal[i * terms + j] =
                    j < i ? rest / normal[j * terms + j] : Math.sqrt(Math.max(rest, 1e-13 * product + 1e-200));
        }
    }

    /** Relaxes one coordinate at a time, within the trusted cube. */
    private void minimize(int centre, int scale) {
        double[] b = bench.buffer();
        Arrays.fill(step, 0);
        for (int pass = 0; pass < (crossTerms ? 60 : 1); pass++) {
            for (int d = 0; d < n; d++) {
                double slope = solution[1 + d];
                for (int e = 0; crossTerms && e < n; e++) {
                    slope += e == d ? 0 : solution[termOf(Math.max(d, e), Math.min(d, e))] * step[e];
                }
                double bend = solution[termOf(d, d)];
                step[d] = bend > 0
                        ? Math.max(-TRUST, Math.min(TRUST, -0.5 * slope / bend))
                        : Math.copySign(0.5 * TRUST, -slope);
            }
        }
        isUsable = true;
        for (int d = 0; d < n; d++) {
            b[minimum + d] = b[centre + d] + step[d] * b[scale + d];
            isUsable &= Double.isFinite(b[minimum + d]);
        }
    }

    private int termOf(int d, int e) {
        return 1 + n + (crossTerms ? d * (d + 1) / 2 + e : d);
    }
}
