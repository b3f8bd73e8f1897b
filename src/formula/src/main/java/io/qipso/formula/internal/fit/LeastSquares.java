package io.qipso.formula.internal.fit;

import io.qipso.internal.model.Residuals;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;

/** The statistics of a fit whose objective rises and falls with one weighted sum of squares, from the residuals that descents use. */
public final class LeastSquares {
    /** The work grows with the rows times the square of the variables. This takes about a second. */
    private static final double MOST_WORK = 2e9;

    /** A point is a minimum if the next step would gain less than this share of one row's variance... */
    private static final double SETTLED = 0.05;

    /** ...or the residuals are under this share of the data. */
    private static final double EXACT = 1e-9;

    /** An equality that elimination has cut to this share of its slopes repeats the others. */
    private static final double REPEATED = 1e-10;

    /** Why there are no standard errors, or empty. */
    public final String obstacle;

    public final int[] free;

    /** NaN unless it is a sum of squares. */
    public double deviation = Double.NaN;

    public double rSquared = Double.NaN;
    public int freedom;

    /** Each variable's place among the free ones, or a negative number. */
    private final int[] places;

    /** Of the free variables, before the scatter scales it. */
    private double[][] inverse = {};

    private final BitSet undetermined = new BitSet();
    private double squares;
    private int rowsRead;
    private int rowsWithWeight;

    LeastSquares(Squares objective, FitFinder.Rows rows, double[] position, int[] free, double[][] ties) {
        this.free = free;
        places = new int[position.length];
        Arrays.setAll(places, d -> Arrays.binarySearch(free, d));
        Residuals residuals = objective.residuals();
        if (!objective.isSumOfSquares()) {
            obstacle = "the objective has terms that are not squares";
        } else if (residuals == null || (double) rows.places.length * free.length * free.length > MOST_WORK) {
            obstacle = "the fit has too many variables for its rows";
        } else {
            obstacle = objective.hasPenalty()
                    ? "the objective has a penalty, a squared term that reads no data"
                    : gather(residuals, rows, position, ties);
        }
    }

    private String gather(Residuals residuals, FitFinder.Rows rows, double[] position, double[][] ties) {
        Covariance all = new Covariance(free.length);
        double[] dense = new double[free.length + 1];
        double[] weights = new double[rows.places.length];
        residuals.sweep(position, 0, (row, at, columns, from, count) -> {
            Arrays.fill(dense, 0);
            boolean hasWeight = row[at] != 0;
            for (int k = 0; k < count; k++) {
                hasWeight |= row[at + 1 + k] != 0;
                dense[places[columns[from + k]] < 0 ? free.length : places[columns[from + k]]] = row[at + 1 + k];
            }
            dense[free.length] = row[at];
            all.add(dense);
            squares += row[at] * row[at];
            if (rowsRead < weights.length) {
                // A row that is met exactly hides its weight, and takes its neighbour's.
                double ratio = row[at] / rows.misses[rowsRead];
                weights[rowsRead] = Double.isFinite(ratio) ? ratio * ratio : rowsRead == 0 ? 1 : weights[rowsRead - 1];
                hasWeight |= rows.misses[rowsRead] == 0;
            }
            rowsRead++;
            rowsWithWeight += hasWeight ? 1 : 0;
        });
        double[][] basis = movesThatKeep(ties);
        Covariance covariance = all.within(basis, free.length == 0 ? 0 : basis[0].length);
        spread(covariance, basis);
        return conclude(covariance, rows, weights);
    }

    /** A basis of the moves that keep the equalities, with a row for each free variable. Each equality eliminates one. */
    private double[][] movesThatKeep(double[][] ties) {
        List<double[]> moves = new ArrayList<>();
        for (int i = 0; i < free.length; i++) {
            moves.add(new double[free.length]);
            moves.get(i)[i] = 1;
        }
        for (double[] tie : ties) {
            double[] rates = moves.stream().mapToDouble(move -> rate(tie, move)).toArray();
            int pivot = IntStream.range(0, rates.length)
                    .reduce((a, b) -> Math.abs(rates[b]) > Math.abs(rates[a]) ? b : a)
                    .orElse(-1);
            if (pivot < 0 || rates[pivot] == 0) {
                continue;
            }
            for (int k = 0; k < rates.length; k++) {
                for (int i = 0; k != pivot && i < free.length; i++) {
                    moves.get(k)[i] -= rates[k] / rates[pivot] * moves.get(pivot)[i];
                }
            }
            moves.remove(pivot);
        }
        return IntStream.range(0, free.length)
                .mapToObj(i -> moves.stream().mapToDouble(move -> move[i]).toArray())
                .toArray(double[][]::new);
    }

    private static double rate(double[] tie, double[] move) {
        double sum = 0;
        double terms = 0;
        for (int i = 0; i < tie.length; i++) {
            sum += tie[i] * move[i];
            terms += Math.abs(tie[i] * move[i]);
        }
        return Math.abs(sum) <= REPEATED * terms ? 0 : sum;
    }

    private void spread(Covariance covariance, double[][] basis) {
        inverse = new double[free.length][free.length];
        for (int i = 0; i < free.length; i++) {
            for (int k = 0; k < basis[i].length; k++) {
                undetermined.set(i, undetermined.get(i) || (basis[i][k] != 0 && covariance.isUndetermined[k]));
                for (int j = 0; basis[i][k] != 0 && j < free.length; j++) {
                    for (int l = 0; l < basis[j].length; l++) {
                        inverse[i][j] += basis[j][l] == 0 ? 0 : basis[i][k] * covariance.inverse[k][l] * basis[j][l];
                    }
                }
            }
        }
    }

    private String conclude(Covariance covariance, FitFinder.Rows rows, double[] weights) {
        double[] observed = rows.observed;
        double weight = 0;
        double sum = 0;
        for (int i = 0; i < weights.length; i++) {
            weight += weights[i];
            sum += weights[i] * observed[i];
        }
        double mean = sum / weight;
        double spread = 0;
        for (int i = 0; i < weights.length; i++) {
            spread += weights[i] * (observed[i] - mean) * (observed[i] - mean);
        }
        freedom = rowsWithWeight - covariance.rank;
        deviation = freedom > 0 ? Math.sqrt(squares / freedom) : Double.NaN;
        // Several sums have no one mean.
        rSquared = spread > 0 && rowsRead == weights.length ? 1 - squares / spread : Double.NaN;
        if (Double.isNaN(squares)) {
            return "a term has no value here, or a negative weight";
        } else if (freedom <= 0) {
            return "there are no more weighted rows than variables";
        } else if (!Double.isFinite(squares + covariance.gain)
                || (covariance.rank == 0 && covariance.inverse.length > 0)) {
            return "the model has no usable slopes here";
        }
        boolean isExact = squares < EXACT * EXACT * Math.max(spread + weight * mean * mean, sum == 0 ? rowsRead : 0);
        return covariance.gain > SETTLED * deviation * deviation && !isExact
                ? "the point is not yet a minimum, so give the run more time"
                : "";
    }

    /** Of two free variables, by their places among those. NaN where the data cannot say. */
    public double covariance(int first, int second) {
        return !obstacle.isEmpty() || isUndetermined(first) || isUndetermined(second)
                ? Double.NaN
                : deviation * deviation * inverse[first][second];
    }

    /** Unlike the covariance, it is known even if the residuals are 0. */
    public double correlation(int first, int second) {
        return Double.isNaN(covariance(first, second))
                ? Double.NaN
                : inverse[first][second] / Math.sqrt(inverse[first][first]) / Math.sqrt(inverse[second][second]);
    }

    public boolean isUndetermined(int place) {
        return obstacle.isEmpty() && undetermined.get(place);
    }

    /** The standard error of a row's value. Directions that the data cannot see do not move the model either. */
    double errorOf(double[] row, int at, int[] columns, int from, int count) {
        double variance = obstacle.isEmpty() ? 0 : Double.NaN;
        for (int i = 0; obstacle.isEmpty() && i < count; i++) {
            for (int j = 0; j < count; j++) {
                int first = places[columns[from + i]];
                int second = places[columns[from + j]];
                variance += first < 0 || second < 0 ? 0 : row[at + 1 + i] * inverse[first][second] * row[at + 1 + j];
            }
        }
        return deviation * Math.sqrt(Math.max(0, variance));
    }
}
