package io.qipso.internal.plus.interior;

import io.qipso.internal.model.SmoothModel;
import io.qipso.internal.plus.phase.Scratch;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Newton's step for the barrier problem's conditions of optimality, with the slacks eliminated.
 */
final class NewtonStep implements Scratch {
    /** What keeps the pivots off zero. */
    private static final double NUDGE = 1e-9;
    /** A step goes at most this share of the way to a bound, and more as the barrier fades. */
    private static final double TO_BOUND = 0.99;

    final SparseFactor factor;
    /** For the variables and then the slacks. */
    final double[] direction;

    @Shared
    private final ScaledModel model;

    @Shared
    private final Iterate at;

    /** The variables' step and then the multipliers'. */
    private final double[] solution;
    /** The slopes of the Lagrangian, without the bounds' part. */
    private final double[] gradient;

    private double shift;
    private double softness;

    NewtonStep(ScaledModel model, Iterate at, FactorPattern pattern) {
        this.model = model;
        this.at = at;
        factor = new SparseFactor(pattern);
        direction = new double[at.point.length];
        solution = new double[at.point.length];
        gradient = new double[at.point.length];
    }

    /** The matrix has the Hessian's entries and then the constraints' slopes. Null if its factor is too large. */
    static @Nullable FactorPattern pattern(SmoothModel model) {
        int[] starts = model.rowStarts();
        int bends = model.hessianRows().length;
        int[] rows = Arrays.copyOf(model.hessianRows(), bends + model.columns().length - starts[1]);
        int[] columns = Arrays.copyOf(model.hessianColumns(), rows.length);
        System.arraycopy(model.columns(), starts[1], columns, bends, rows.length - bends);
        for (int row = 1; row + 1 < starts.length; row++) {
            Arrays.fill(
                    rows,
                    bends + starts[row] - starts[1],
                    bends + starts[row + 1] - starts[1],
                    model.variables() + row - 1);
        }
        return FactorPattern.of(model.variables() + starts.length - 2, rows, columns);
    }

    /** Takes the model's latest slopes, and returns the largest that the multipliers leave unbalanced. */
    double takeSlopes() {
        Arrays.fill(gradient, 0);
        for (int row = 0; row <= model.rows; row++) {
            double weight = row == 0 ? 1 : at.multipliers[row - 1];
            for (int k = model.rowStarts[row]; k < model.rowStarts[row + 1]; k++) {
                gradient[model.columns[k]] += weight * model.slopes[k];
            }
            if (row > 0) {
                gradient[model.variables + row - 1] = -weight;
            }
        }
        double largest = 0;
        for (int i = 0; i < gradient.length; i++) {
            largest = model.isFixed(i)
                    ? largest
                    : Math.max(largest, Math.abs(gradient[i] - at.lowerPulls[i] + at.upperPulls[i]));
        }
        return largest;
    }

    private double stiffness(int i) {
        return at.lowerPulls[i] / at.lowerGap(i) + at.upperPulls[i] / at.upperGap(i) + shift;
    }

    private double barrierSlope(int i, double weight) {
        return weight / at.upperGap(i) - weight / at.lowerGap(i);
    }

    /** Writes the matrix, with {@code curvature} added along every variable. */
    void assemble(double curvature, double rowSoftness) {
        softness = rowSoftness;
        shift = curvature;
        factor.clear();
        for (int k = 0; k < model.hessian.length; k++) {
            factor.add(k, model.hessian[k]);
        }
        for (int k = model.rowStarts[1]; k < model.slopes.length; k++) {
            factor.add(model.hessian.length + k - model.rowStarts[1], model.slopes[k]);
        }
        for (int i = 0; i < model.variables; i++) {
            factor.addDiagonal(i, model.isFixed(i) ? 1 : stiffness(i), NUDGE);
        }
        for (int i = model.variables; i < direction.length; i++) {
            factor.addDiagonal(i, -(model.isFixed(i) ? 0 : 1 / stiffness(i)) - softness, -NUDGE);
        }
    }

    /** Whether the factor shows a model that has a minimum along the constraints. */
    boolean isDescent() {
        return factor.positives() == model.variables;
    }

    /** Finds the direction that would remove some residuals. */
    void solve(double weight, double[] residuals) {
        for (int i = 0; i < solution.length; i++) {
            double pull = model.isFixed(i) ? 0 : gradient[i] + barrierSlope(i, weight);
            solution[i] = i < model.variables
                    ? -pull
                    : -residuals[i - model.variables] - (model.isFixed(i) ? 0 : pull / stiffness(i));
        }
        factor.solve(solution);
        for (int i = 0; i < solution.length; i++) {
            direction[i] = model.isFixed(i)
                    ? 0
                    : i < model.variables
                            ? solution[i]
                            : (solution[i] - gradient[i] - barrierSlope(i, weight)) / stiffness(i);
        }
    }

    /** The slope, along the direction, of the cost and the barrier. */
    double slope(double weight) {
        double slope = 0;
        for (int k = 0; k < model.rowStarts[1]; k++) {
            slope += model.slopes[k] * direction[model.columns[k]];
        }
        for (int i = 0; i < direction.length; i++) {
            slope += barrierSlope(i, weight) * direction[i];
        }
        return slope;
    }

    double multiplierMove(int row) {
        return solution[model.variables + row];
    }

    private static double room(double weight) {
        return Math.max(TO_BOUND, 1 - Math.max(weight, 1e-8));
    }

    /** The longest step, up to 1, that keeps clear of the bounds. */
    double longest(double weight) {
        double fastest = 0;
        for (int i = 0; i < direction.length; i++) {
            fastest = Math.max(fastest, direction[i] / (direction[i] < 0 ? -at.lowerGap(i) : at.upperGap(i)));
        }
        return fastest > room(weight) ? room(weight) / fastest : 1;
    }

    /** The largest move of the direction, as a share of its entry's size. */
    double size() {
        double largest = 0;
        for (int i = 0; i < direction.length; i++) {
            largest = Math.max(largest, Math.abs(direction[i]) / (1 + Math.abs(at.point[i])));
        }
        return largest;
    }

    private static double change(double pull, double gap, double move, double weight) {
        return (weight - pull * move) / gap - pull;
    }

    /** Moves the multipliers, before the point takes a step of this length. Those of the bounds go as far as keeps them positive. */
    void moveMultipliers(double length, double weight) {
        double fastest = 0;
        for (int i = 0; i < direction.length; i++) {
            double lower = at.lowerPulls[i];
            double upper = at.upperPulls[i];
            fastest = Math.max(fastest, lower == 0 ? 0 : -change(lower, at.lowerGap(i), direction[i], weight) / lower);
            fastest = Math.max(fastest, upper == 0 ? 0 : -change(upper, at.upperGap(i), -direction[i], weight) / upper);
        }
        double share = fastest > room(weight) ? room(weight) / fastest : 1;
        for (int i = 0; i < direction.length; i++) {
            at.lowerPulls[i] += share * change(at.lowerPulls[i], at.lowerGap(i), direction[i], weight);
            at.upperPulls[i] += share * change(at.upperPulls[i], at.upperGap(i), -direction[i], weight);
        }
        // Pulling residuals in against an added curvature takes huge multipliers, which would call for more curvature
        // still.
        if (shift > 0 && softness == 0) {
            Arrays.fill(direction, 0);
            solve(weight, direction);
        }
        for (int row = 0; row < model.rows; row++) {
            at.multipliers[row] += length * multiplierMove(row);
        }
    }
}
