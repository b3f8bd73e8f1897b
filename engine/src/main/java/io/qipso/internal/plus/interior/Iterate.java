package io.qipso.internal.plus.interior;

import io.qipso.internal.math.Exponentials;
import io.qipso.internal.plus.phase.Scratch;

/** A point strictly inside its bounds with its multipliers, and the barrier function there. */
final class Iterate implements Scratch {

    /** The variables and then the slacks. */
    final double[] point;
    /** The rows' multipliers, and those of the lower and upper bounds. */
    final double[] multipliers;

    final double[] lowerPulls;
    final double[] upperPulls;
    /** Each row less its slack. */
    final double[] residuals;

    double cost;
    /** The sum of the residuals' sizes. */
    double violation;
    /** The sum of the negative logarithms of the gaps to the bounds. */
    double barrier;

    int bounds;

    @Shared
    private final ScaledModel model;

    Iterate(ScaledModel model) {
        this.model = model;
        point = new double[model.lower.length];
        lowerPulls = new double[point.length];
        upperPulls = new double[point.length];
        multipliers = new double[model.rows];
        residuals = new double[model.rows];
    }

    /** Infinite where there is no bound, or the entry is fixed. */
    double lowerGap(int i) {
        return model.isFixed(i) ? Double.POSITIVE_INFINITY : point[i] - model.lower[i];
    }

    double upperGap(int i) {
        return model.isFixed(i) ? Double.POSITIVE_INFINITY : model.upper[i] - point[i];
    }

    /** Moves the variables {@code push} inside their bounds, and starts the slacks and the multipliers to suit. */
    void open(double push, double weight) {
        for (int i = 0; i < point.length; i++) {
            if (i == model.variables) {
                model.lift(point, push);
                model.evaluate(point);
            }
            double inset = Math.min(push, (model.upper[i] - model.lower[i]) / 4);
            double wanted = i < model.variables ? point[i] : model.values[1 + i - model.variables];
            point[i] = Math.max(model.lower[i] + inset, Math.min(model.upper[i] - inset, wanted));
        }
        measure();
        centrePulls(weight);
    }

    /** Makes each slack's gap as wide as its residual, and all the products alike, since a step cannot cross many gaps at once. Returns that product. */
    double widen() {
        double weight = 1;
        for (int row = 0; row < model.rows; row++) {
            weight += Math.abs(residuals[row]) / model.rows;
            point[model.variables + row] -=
                    model.lower[model.variables + row] == Double.NEGATIVE_INFINITY ? Math.abs(residuals[row]) : 0;
        }
        measure();
        weight = Double.isFinite(weight) ? weight : 1;
        centrePulls(weight);
        return weight;
    }

    /** Evaluates the end of a step, which rounding may not take onto a bound. */
    void moveFrom(Iterate from, double[] direction, double length) {
        for (int i = 0; i < point.length; i++) {
            double x = from.point[i] + length * direction[i];
            point[i] = x > model.lower[i] && x < model.upper[i] ? x : from.point[i];
        }
        measure();
    }

    void centrePulls(double weight) {
        for (int i = 0; i < point.length; i++) {
            lowerPulls[i] = weight / lowerGap(i);
            upperPulls[i] = weight / upperGap(i);
        }
        for (int row = 0; row < model.rows; row++) {
            multipliers[row] = upperPulls[model.variables + row] - lowerPulls[model.variables + row];
        }
    }

    /** Keeps the bounds' multipliers within a factor of what the barrier implies. */
    void limitPulls(double weight, double factor) {
        for (int i = 0; i < point.length; i++) {
            lowerPulls[i] = near(lowerPulls[i], weight / lowerGap(i), factor);
            upperPulls[i] = near(upperPulls[i], weight / upperGap(i), factor);
        }
    }

    private static double near(double pull, double implied, double factor) {
        return Math.max(implied / factor, Math.min(implied * factor, pull));
    }

    /** Evaluates the point. */
    void measure() {
        model.evaluate(point);
        cost = model.values[0];
        violation = 0;

        for (int row = 0; row < model.rows; row++) {
            residuals[row] = model.values[1 + row] - point[model.variables + row];
            violation += Math.abs(residuals[row]);
        }
        // One logarithm of a product, whose exponent is kept apart, costs far less than one for each gap.
        double mantissa = 1;
        long twos = 0;
        bounds = 0;
        for (int i = 0; i < 2 * point.length; i++) {
            double gap = i % 2 == 0 ? lowerGap(i / 2) : upperGap(i / 2);
            if (gap != Double.POSITIVE_INFINITY) {
                bounds++;
                mantissa *= Math.max(0, gap);
                twos += Math.getExponent(mantissa);
                mantissa = Math.scalb(mantissa, -Math.getExponent(mantissa));
            }
        }
        barrier = -Exponentials.log(mantissa) - (double) twos * Exponentials.log(2);
    }

    /** Takes another's point and what was measured there, and keeps its own multipliers. */
    void moveTo(Iterate other) {
        System.arraycopy(other.point, 0, point, 0, point.length);
        System.arraycopy(other.residuals, 0, residuals, 0, residuals.length);
        cost = other.cost;
        violation = other.violation;

        barrier = other.barrier;
    }

    /** How far the products of the gaps and their multipliers are from the barrier's weight. */
    double offCentre(double weight) {
        double largest = 0;
        for (int i = 0; i < point.length; i++) {
            largest = Math.max(largest, lowerPulls[i] == 0 ? 0 : Math.abs(lowerPulls[i] * lowerGap(i) - weight));
            largest = Math.max(largest, upperPulls[i] == 0 ? 0 : Math.abs(upperPulls[i] * upperGap(i) - weight));
        }
        return largest;
    }
}
