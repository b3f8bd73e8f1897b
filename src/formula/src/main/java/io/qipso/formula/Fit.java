package io.qipso.formula;

import io.qipso.Problem;
import io.qipso.formula.internal.fit.FitFinder;
import io.qipso.formula.internal.fit.LeastSquares;
import io.qipso.internal.model.Jacobian;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/** The rows of a fit to data, with the model's values at one point and, for least squares, its statistics. Immutable. */
public final class Fit {
    /** An inequality this near its limit binds. */
    private static final double ACTIVE = 1e-6;

    /** A share of the variable's size. It is looser than a result's, since an error bar is already false a little way inside. */
    private static final double ON_A_BOUND = 1e-10;

    private final FitFinder.Rows rows;

    private final FitFinder finder;
    private final double[] position;
    private final LeastSquares squares;
    private final List<String> caveats = new ArrayList<>();
    /** Whether an inequality binds, under which the variables are not free to vary as the errors assume. */
    private final boolean isBound;

    Fit(FitFinder finder, FitFinder.Rows rows, Formula formula, double[] position) {
        this.finder = finder;
        this.rows = rows;
        this.position = position;
        Problem problem = formula.problem();
        int[] free = IntStream.range(0, position.length)
                .filter(d -> !problem.isInteger(d) && !isOnABound(problem, d))
                .toArray();
        Jacobian jacobian = problem.equalityCount() == 0 ? null : formula.structure.jacobian();
        double[][] ties = jacobian == null ? new double[0][] : ties(jacobian, problem.inequalityCount(), free);
        squares = finder.leastSquares(rows, position, free, ties);
        isBound = ties.length < problem.equalityCount()
                || (problem.inequalityCount() > 0
                        && Arrays.stream(problem.evaluate(position).constraints(), 0, problem.inequalityCount())
                                .anyMatch(value -> !(value < -ACTIVE)));
        if (isBound || !squares.obstacle.isEmpty()) {
            caveats.add("no standard errors: " + (isBound ? "a constraint binds" : squares.obstacle));
            return;
        }
        List<String> names = formula.variableNames();
        note(
                names,
                d -> problem.lowerBound(d) < problem.upperBound(d) && place(d) < 0,
                "on a bound or whole, and so held fixed for the others' errors: ");
        note(
                names,
                d -> place(d) >= 0 && squares.isUndetermined(place(d)),
                "the data cannot determine, or cannot tell apart: ");
    }

    /** The slopes of the equalities, which follow the inequalities, along the free variables. */
    private double[][] ties(Jacobian jacobian, int inequalities, int[] free) {
        int[] starts = jacobian.rowStarts();
        double[] entries = new double[jacobian.columns().length];
        jacobian.at(position, 0, entries);
        double[][] ties = new double[starts.length - 1 - inequalities][free.length];
        for (int j = 0; j < ties.length; j++) {
            for (int k = starts[inequalities + j]; k < starts[inequalities + j + 1]; k++) {
                int place = Arrays.binarySearch(free, jacobian.columns()[k]);
                if (place >= 0) {
                    ties[j][place] = entries[k];
                }
            }
        }
        return ties;
    }

    private boolean isOnABound(Problem problem, int d) {
        double gap = Math.min(position[d] - problem.lowerBound(d), problem.upperBound(d) - position[d]);
        return gap <= ON_A_BOUND * Math.min(Math.abs(position[d]), problem.upperBound(d) - problem.lowerBound(d));
    }

    private void note(List<String> names, IntPredicate applies, String caveat) {
        List<String> named = IntStream.range(0, position.length)
                .filter(applies)
                .mapToObj(names::get)
                .toList();
        if (!named.isEmpty()) {
            caveats.add(caveat + String.join(", ", named));
        }
    }

    /** A variable's place among the free ones; negative if it has none. */
    private int place(int variable) {
        return isBound ? -1 : Arrays.binarySearch(squares.free, variable);
    }

    /** Returns the name of the one column that the model reads, or {@code row} if it reads none or several. */
    public String xName() {
        return rows.across;
    }

    /** Returns the name of the column that is fitted. */
    public String yName() {
        return rows.observedName;
    }

    /** Returns a copy of each row's value of {@link #xName()}. */
    public double[] x() {
        return rows.places.clone();
    }

    /** Returns a copy of what the model is compared with: the column, or a function of it such as its logarithm. */
    public double[] observed() {
        return rows.observed.clone();
    }

    /** Returns a copy of the model's values. */
    public double[] fitted() {
        return rows.fitted.clone();
    }

    /**
     * Returns each variable's standard error, from the model's slopes and the scatter of the residuals, so weights count only
     * relative to each other. It is NaN where there is none, and {@link #caveats()} says why.
     */
    public double[] standardErrors() {
        return IntStream.range(0, position.length)
                .mapToDouble(d -> place(d) < 0 ? Double.NaN : Math.sqrt(squares.covariance(place(d), place(d))))
                .toArray();
    }

    /** Returns the correlation of two variables' errors, or NaN if either has none. */
    public double correlation(int first, int second) {
        return place(first) < 0 || place(second) < 0 ? Double.NaN : squares.correlation(place(first), place(second));
    }

    /** Returns the standard deviation of the weighted residuals, or NaN if the fit is not by least squares. */
    public double residualDeviation() {
        return squares.deviation;
    }

    /** Returns the rows of some weight less the variables that they determine, or 0 if the fit is not by least squares. */
    public int degreesOfFreedom() {
        return squares.freedom;
    }

    /** Returns the share of the data's weighted variance about its mean that the model explains, or NaN. */
    public double rSquared() {
        return squares.rSquared;
    }

    /** Returns, in words, why any standard errors are missing. */
    public List<String> caveats() {
        return List.copyOf(caveats);
    }

    /**
     * Returns the model at evenly spaced places across the data, as three arrays: the places, the values and their standard errors,
     * which may be NaN. It is empty unless the model is a function of {@link #xName()} alone. Set no parameter in between.
     */
    public Optional<double[][]> curve(int points) {
        if (points < 2) {
            throw new IllegalArgumentException("a curve needs at least 2 points, got " + points);
        }
        return Optional.ofNullable(finder.curve(rows, position, squares, points))
                .map(curve -> new double[][] {
                    curve.places,
                    curve.values,
                    Arrays.stream(curve.errors)
                            .map(error -> isBound ? Double.NaN : error)
                            .toArray()
                });
    }
}
