package io.qipso.internal.plus.descent;

import static io.qipso.internal.layout.Tiles.WIDTH;

import io.qipso.internal.plus.phase.Scratch;
import io.qipso.internal.plus.phase.Terms;
import io.qipso.internal.search.Context;
import io.qipso.internal.search.Scoring;
import java.util.Arrays;

/**
 * The augmented Lagrangian that a descent follows; without constraints, the cost. Each function is divided
 * by its steepest slope at the start, so that units do not matter. It needs no Jacobian, so memory stays linear.
 */
final class Lagrangian implements Scratch {
    /** Aims this far inside each limit, in shares of a range, so that the point reached is truly feasible. */
    private static final double MARGIN = 1e-10;

    private static final double FIRST_STIFFNESS = 100;
    private static final double STIFFENING = 4;
    private static final double MAX_STIFFNESS = 1e10;
    /** Scaled multipliers are about 1 unless constraints are nearly parallel. */
    private static final double LARGEST_MULTIPLIER = 30;

    private final Context context;
    private final Scoring scoring;
    private final double[] scales;
    private final double[] multipliers;
    /** The multipliers that the current point implies, held still while its gradient is measured. */
    private final double[] forces;

    private double costScale = 1;
    private double steepestCost;
    private boolean scaled;
    private double stiffness;
    private double lastError;

    /** With {@code withConstraints} false it is the cost alone. */
    Lagrangian(Context context, boolean withConstraints) {
        this.context = context;
        scoring = context.scoring;
        scales = new double[withConstraints ? scoring.constraints() : 0];
        multipliers = new double[scales.length];
        forces = new double[scales.length];
    }

    boolean isConstrained() {
        return scales.length > 0;
    }

    void reset() {
        Arrays.fill(scales, 0);
        Arrays.fill(multipliers, 0);
        Arrays.fill(forces, 0);
        costScale = 1;
        steepestCost = 0;
        scaled = !isConstrained();
        stiffness = FIRST_STIFFNESS;
        lastError = Double.POSITIVE_INFINITY;
    }

    /** Learns the slopes from a probe that lies {@code step} from the centre. */
    void measureSlopes(int centre, int probe, double step) {
        if (!scaled) {
            measureCost(difference(probe, centre, Scoring.COST) / step);
            for (int j = 0; j < scales.length; j++) {
                measureConstraint(j, difference(probe, centre, row(j)) / step);
            }
        }
    }

    void measureCost(double slope) {
        steepestCost = scaled ? steepestCost : steeper(steepestCost, slope);
    }

    void measureConstraint(int j, double slope) {
        scales[j] = scaled ? scales[j] : steeper(scales[j], slope);
    }

    /** The factor on the cost's slope, in the slope of {@link #smoothRise}. */
    double weightOfCost() {
        return 1 / costScale;
    }

    double weight(int j) {
        return scaled ? forces[j] / scales[j] : 0;
    }

    private static double steeper(double scale, double slope) {
        return Double.isFinite(slope) ? Math.max(scale, Math.abs(slope)) : scale;
    }

    void fixScales() {
        scaled = true;
        costScale = steepestCost > 0 ? steepestCost : 1;
        for (int j = 0; j < scales.length; j++) {
            scales[j] = scales[j] > 0 ? scales[j] : 1;
        }
    }

    private static int row(int constraint) {
        return Scoring.CONSTRAINTS + constraint * WIDTH;
    }

    private double difference(int score, int other, int row) {
        return context.buffer()[score + row] - context.buffer()[other + row];
    }

    /** How much higher one point is than another; a difference, so that a large cost does not drown the rest. */
    double rise(int score, int from) {
        double rise = costRise(score, from);
        for (int j = 0; j < scales.length; j++) {
            double after = overshoot(j, score);
            double before = overshoot(j, from);
            rise += 0.5 * stiffness * (after - before) * (after + before);
        }
        return rise;
    }

    double costRise(int score, int from) {
        return difference(score, from, Scoring.COST) / costScale;
    }

    /** The signed distance from the allowed interval, after the multiplier's shift. */
    private double overshoot(int j, int score) {
        double value = context.buffer()[score + row(j)] / scales[j] + multipliers[j] / stiffness;
        if (j < scoring.inequalities()) {
            return Math.max(0, value + MARGIN);
        }
        return Math.copySign(
                Math.max(0, Math.abs(value) - Math.max(0, scoring.usableTolerance(j) / scales[j] - MARGIN)), value);
    }

    void holdForces(int centre) {
        for (int j = 0; j < scales.length; j++) {
            forces[j] = stiffness * overshoot(j, centre);
        }
    }

    /** Like {@link #rise} to first order, but with no kink where a constraint becomes active. */
    double smoothRise(int probe, int centre) {
        double rise = costRise(probe, centre);
        for (int j = 0; scaled && j < scales.length; j++) {
            rise += forces[j] * (difference(probe, centre, row(j)) / scales[j]);
        }
        return rise;
    }

    /** Updates the multipliers at a minimum, writes them in the problem's own units, and returns whether they have settled. */
    boolean tighten(int centre, double[] unscaled) {
        double error = 0;
        for (int j = 0; j < scales.length; j++) {
            double force = stiffness * overshoot(j, centre);
            error = Math.max(error, Math.abs(force - multipliers[j]) / stiffness);
            multipliers[j] = force;
            unscaled[j] = force * costScale / scales[j];
            if (j >= scoring.inequalities() && scoring.violation(context.buffer(), centre) == 0) {
                scoring.priceSlack(j, unscaled[j]);
            }
        }
        boolean unsettled = error > MARGIN / 2;
        if (unsettled && error > lastError / STIFFENING) {
            stiffness *= STIFFENING;
        }
        lastError = error;
        return !unsettled;
    }

    boolean isTooStiff() {
        return stiffness >= MAX_STIFFNESS;
    }

    /** Whether settling the constraints could still take a minimum below a feasible point's cost. */
    boolean couldBeat(int centre, Terms terms) {
        return !terms.isRivalFeasible()
                || (context.buffer()[centre + Scoring.COST] - terms.rivalCost()) / costScale
                        < LARGEST_MULTIPLIER * lastError;
    }

    /** The size of the values whose differences are taken. */
    double size(int score) {
        return Math.abs(context.buffer()[score + Scoring.COST]) / costScale;
    }

    boolean isScaled() {
        return scaled;
    }
}
