package io.qipso.internal.plus.interior;

import io.qipso.internal.model.SmoothModel;
import io.qipso.internal.plus.phase.Scratch;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Newton's step for the barrier problem's conditions of optimality, with the slacks eliminated.
 */
final class NewtonStep implements Scratch {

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

    /** What the product of each gap and its multiplier is to become. */
    private final double[] lowerAims;

    private final double[] upperAims;
    private double shift;
    private double softness;

    NewtonStep(ScaledModel model, Iterate at, SparseFactor factor) {
        this.model = model;
        this.at = at;
        this.factor = factor;
        lowerAims = new double[at.point.length];
        upperAims = new double[at.point.length];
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

    private double barrierSlope(int i) {
        return upperAims[i] / at.upperGap(i) - lowerAims[i] / at.lowerGap(i);
    }

    void aim(double weight) {
        Arrays.fill(lowerAims, weight);
        Arrays.fill(upperAims, weight);
    }

    /** The same, less the products that the direction in hand would miss by (Mehrotra). */
    void aimAhead(double weight) {
        for (int i = 0; i < direction.length; i++) {
            double lower = weight - direction[i] * lowerChange(i);
            upperAims[i] = weight + direction[i] * upperChange(i);
            lowerAims[i] = lower;
        }
    }

    /** The sum of the products of the gaps and their multipliers, after steps of these lengths. */
    double products(double length, double pullLength) {
        double sum = 0;
        for (int i = 0; i < direction.length; i++) {
            double move = length == 0 ? 0 : length * direction[i];
            if (at.lowerPulls[i] != 0) {
                sum += (at.lowerGap(i) + move)
                        * (at.lowerPulls[i] + (pullLength == 0 ? 0 : pullLength * lowerChange(i)));
            }
            if (at.upperPulls[i] != 0) {
                sum += (at.upperGap(i) - move)
                        * (at.upperPulls[i] + (pullLength == 0 ? 0 : pullLength * upperChange(i)));
            }
        }
        return sum;
    }

    double curvature() {
        return model.curvature(direction);
    }

    /** Writes the matrix, with {@code curvature} added along every variable. */
    void assemble(double curvature, double rowSoftness) {
        softness = rowSoftness;
        shift = curvature;
        factor.clear();
        for (int k = 0; k < model.hessian.length; k++) {
            factor.add(k, model.hessian[k], k < model.hessianErrors.length ? model.hessianErrors[k] : 0);
        }
        for (int k = model.rowStarts[1]; k < model.slopes.length; k++) {
            factor.add(model.hessian.length + k - model.rowStarts[1], model.slopes[k], 0);
        }
        for (int i = 0; i < model.variables; i++) {
            factor.addDiagonal(i, model.isFixed(i) ? 1 : stiffness(i), 1);
        }
        for (int i = model.variables; i < direction.length; i++) {
            factor.addDiagonal(i, -(model.isFixed(i) ? 0 : 1 / stiffness(i)) - softness, -1);
        }
    }

    /** Whether the factor shows a model that has a minimum along the constraints. */
    boolean isDescent() {
        return factor.positives() == model.variables;
    }

    /** Finds the direction that would remove some residuals. */
    void solve(double[] residuals) {
        solve(residuals, 0);
    }

    /** The same, but that it leaves a share of those, and of the slopes that are out of balance. */
    void solve(double[] residuals, double kept) {
        for (int i = 0; i < solution.length; i++) {
            double pull = model.isFixed(i) ? 0 : pull(i, kept);
            solution[i] = i < model.variables
                    ? -pull
                    : (kept - 1) * residuals[i - model.variables] - (model.isFixed(i) ? 0 : pull / stiffness(i));
        }
        factor.solve(solution);
        for (int i = 0; i < solution.length; i++) {
            direction[i] = model.isFixed(i)
                    ? 0
                    : i < model.variables ? solution[i] : (solution[i] - pull(i, kept)) / stiffness(i);
        }
    }

    private double pull(int i, double kept) {
        return gradient[i] + barrierSlope(i) - kept * (gradient[i] - at.lowerPulls[i] + at.upperPulls[i]);
    }

    /** The slope, along the direction, of the cost and the barrier. */
    double slope() {
        double slope = 0;
        for (int k = 0; k < model.rowStarts[1]; k++) {
            slope += model.slopes[k] * direction[model.columns[k]];
        }
        for (int i = 0; i < direction.length; i++) {
            slope += barrierSlope(i) * direction[i];
        }
        return slope;
    }

    double multiplierMove(int row) {
        return solution[model.variables + row];
    }

    /** The longest step, up to 1, that goes at most a share of the way to any bound. */
    double longest(double room) {
        double fastest = 0;
        for (int i = 0; i < direction.length; i++) {
            fastest = Math.max(fastest, direction[i] / (direction[i] < 0 ? -at.lowerGap(i) : at.upperGap(i)));
        }
        return fastest > room ? room / fastest : 1;
    }

    /** The largest move of the direction, as a share of its entry's size. */
    double size() {
        double largest = 0;
        for (int i = 0; i < direction.length; i++) {
            largest = Math.max(largest, Math.abs(direction[i]) / (1 + Math.abs(at.point[i])));
        }
        return largest;
    }

    private double lowerChange(int i) {
        return (lowerAims[i] - at.lowerPulls[i] * direction[i]) / at.lowerGap(i) - at.lowerPulls[i];
    }

    private double upperChange(int i) {
        return (upperAims[i] + at.upperPulls[i] * direction[i]) / at.upperGap(i) - at.upperPulls[i];
    }

    /** Like {@link #longest}, for the bounds' multipliers, which must stay positive. */
    double longestForPulls(double room) {
        double fastest = 0;
        for (int i = 0; i < direction.length; i++) {
            fastest = Math.max(fastest, at.lowerPulls[i] == 0 ? 0 : -lowerChange(i) / at.lowerPulls[i]);
            fastest = Math.max(fastest, at.upperPulls[i] == 0 ? 0 : -upperChange(i) / at.upperPulls[i]);
        }
        return fastest > room ? room / fastest : 1;
    }

    /** Call it before the point moves. */
    void movePulls(double length) {
        for (int i = 0; i < direction.length; i++) {
            at.lowerPulls[i] += length * lowerChange(i);
            at.upperPulls[i] += length * upperChange(i);
        }
    }

    /** Call it before the point moves, too. */
    void moveMultipliers(double length) {
        // Pulling residuals in against an added curvature takes huge multipliers, which would call for more curvature
        // still.
        if (shift > 0 && softness == 0) {
            Arrays.fill(direction, 0);
            solve(direction);
        }
        for (int row = 0; row < model.rows; row++) {
            at.multipliers[row] += length * multiplierMove(row);
        }
    }
}
