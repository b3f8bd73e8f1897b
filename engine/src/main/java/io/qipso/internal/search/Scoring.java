package io.qipso.internal.search;

import static io.qipso.internal.layout.Tiles.WIDTH;

import io.qipso.internal.layout.Region;
import io.qipso.internal.layout.StateTransfer;
import java.util.Arrays;

/**
 * The rows that hold what is known about an evaluated point. A score is named by the index of its first row.
 */
public final class Scoring {
    /** The share of a tolerance that descents use, since the rest covers rounding. */
    public static final double OF_TOLERANCE = 1 - 1e-9;

    /** The value to minimize; infinite where the objective gave NaN or was not called. */
    public static final int COST = 0;
    /** The objective's value as it was returned. */
    public static final int VALUE = WIDTH;
    /** The summed violation of the inequalities; infinite where the objective gave NaN. */
    public static final int INEQUALITY = 2 * WIDTH;
    /** The summed violation of the equalities; left at the buffer's 0 if there are none. */
    public static final int EQUALITY = 3 * WIDTH;
    /** Each constraint's value, inequalities first. */
    public static final int CONSTRAINTS = 4 * WIDTH;

    /** Slack is priced at this many times what it could gain, so that the exact point wins. */
    private static final double MARKUP = 2;
    /** This share of a tolerance is taken for rounding, and is free. */
    private static final double ROUNDING = 1e-8;

    /** A constraint that is missed by no more than this share of its terms' size is met. */
    private static final double EXCUSED = 1e-13;

    /** 1 for each objective that is minimized, and -1 for each that is maximized. */
    private final double[] signs;

    private final double sign;
    private final int inequalities;
    private final int equalities;
    private final double tolerance;

    /** Each equality's tolerance as it was given, or NaN where the run may tighten it. */
    private final double[] given;

    private final double[] tolerances;

    /** The constraints' sizes at the one point of the next batch, if that is to be excused its rounding. */
    private final double[] excusedSizes;

    private boolean isExcusing;
    /** What a point is charged for using a whole tolerance that the user did not give. Descents learn it from their multipliers. */
    private double slackPrice;

    /** How several objectives make one cost. */
    public final Blend blend;

    /** {@code tolerance} holds for an equality that was given none. */
    public Scoring(double[] signs, int inequalities, double tolerance, double[] given) {
        this.signs = signs;
        sign = signs[0];
        blend = new Blend(signs);
        this.inequalities = inequalities;
        this.tolerance = tolerance;
        this.given = given;
        equalities = given.length;
        tolerances = new double[equalities];
        excusedSizes = new double[constraints()];
        loosen();
    }

    /** A copy whose tolerances one run may tighten. */
    public Scoring forOneRun() {
        return new Scoring(signs, inequalities, tolerance, given);
    }

    public double sign() {
        return sign;
    }

    public int objectives() {
        return signs.length;
    }

    public double sign(int objective) {
        return signs[objective];
    }

    /** Where an objective's value lies in a score. Several have rows of their own, after the constraints. */
    public int objectiveRow(int objective) {
        return signs.length == 1 ? VALUE : CONSTRAINTS + (constraints() + objective) * WIDTH;
    }

    public int inequalities() {
        return inequalities;
    }

    public int equalities() {
        return equalities;
    }

    public double tolerance() {
        return tolerance;
    }

    /** How far from zero an equality may be. It is counted among all the constraints. */
    public double tolerance(int constraint) {
        return tolerances[constraint - inequalities];
    }

    /** The part of an equality's tolerance that a descent may use: all of one that was given, and else none. */
    public double usableTolerance(int constraint) {
        return Double.isNaN(given[constraint - inequalities]) ? 0 : tolerance(constraint);
    }

    /** Hears of an equality's multiplier near a minimum. */
    public void priceSlack(int constraint, double multiplier) {
        double price = MARKUP * Math.abs(multiplier) * (tolerance(constraint) - usableTolerance(constraint));
        slackPrice = price > slackPrice && Double.isFinite(price) ? price : slackPrice;
    }

    public void forgetPrice() {
        slackPrice = 0;
    }

    /** A feasible point's cost, without what it could have gained from tolerances that the user did not give. */
    public double pricedCost(double[] b, int score) {
        double cost = b[score + COST];
        for (int j = 0; slackPrice > 0 && j < equalities; j++) {
            double used = Math.abs(b[score + CONSTRAINTS + (inequalities + j) * WIDTH]) / tolerances[j];
            cost += Double.isNaN(given[j]) && used > ROUNDING ? slackPrice * (used - ROUNDING) : 0;
        }
        return cost;
    }

    public double[] givenTolerances() {
        return given.clone();
    }

    public void loosen() {
        for (int j = 0; j < equalities; j++) {
            tolerances[j] = Double.isNaN(given[j]) ? tolerance : given[j];
        }
    }

    /** Whether some equality was given no tolerance. */
    public boolean needsSizes() {
        return Arrays.stream(given).anyMatch(Double::isNaN);
    }

    /** Tightens each equality that the points from {@code first} on show to be small, and mends all the scores. Returns whether there was one. */
    boolean tighten(double[] b, Region scores, int first, int points) {
        boolean changed = false;
        for (int j = 0; j < equalities; j++) {
            double share = Double.isNaN(given[j])
                    ? EqualitySize.shareOfTolerance(b, scores, first, points, inequalities + j)
                    : 1;
            tolerances[j] *= share;
            changed |= share < 1;
        }
        for (int i = 0; changed && i < points; i++) {
            b[scores.point(i) + EQUALITY] = violation(b, scores.point(i), inequalities, constraints());
        }
        return changed;
    }

    public void transfer(StateTransfer state) {
        state.sync("tolerances", tolerances);
        if (signs.length > 1) {
            blend.transfer(state);
        }
        slackPrice = state.sync("slackPrice", slackPrice);
        isExcusing = state.sync("isExcusing", isExcusing);
        state.sync("excusedSizes", excusedSizes);
    }

    public int constraints() {
        return inequalities + equalities;
    }

    public int rows() {
        return CONSTRAINTS / WIDTH + constraints() + (signs.length == 1 ? 0 : signs.length);
    }

    /** Completes a score whose constraint rows are filled. */
    public void record(double[] b, int score, double value) {
        boolean failed = Double.isNaN(value);
        b[score + COST] = failed ? Double.POSITIVE_INFINITY : sign * value;
        b[score + VALUE] = value;
        b[score + INEQUALITY] =
                failed ? Double.POSITIVE_INFINITY : inequalities == 0 ? 0 : violation(b, score, 0, inequalities);
        if (equalities > 0) {
            b[score + EQUALITY] = violation(b, score, inequalities, constraints());
        }
        if (isExcusing) {
            excuse(b, score, excusedSizes);
        }
    }

    /** Whether a score misses its constraints by no more than rounding, given the sizes of their terms. */
    public boolean isExcusable(double[] b, int score, double[] sizes) {
        boolean isExcusable = !Double.isNaN(b[score + VALUE]);
        for (int j = 0; isExcusable && j < constraints(); j++) {
            double excess = excess(j, b[score + CONSTRAINTS + j * WIDTH]);
            isExcusable = excess <= 0 || (excess <= EXCUSED * sizes[j] && Double.isFinite(sizes[j]));
        }
        return isExcusable;
    }

    /** Makes such a score feasible. Its constraints keep their values. */
    public void excuse(double[] b, int score, double[] sizes) {
        if (isExcusable(b, score, sizes)) {
            b[score + INEQUALITY] = 0;
            b[score + EQUALITY] = 0;
        }
    }

    /** Sizes take slopes, which cost too much for every point. So only a point that ends a descent or a ray is measured. */
    public void excuseNextBatch(double[] sizes) {
        System.arraycopy(sizes, 0, excusedSizes, 0, excusedSizes.length);
        isExcusing = true;
    }

    public boolean isExcusing() {
        return isExcusing;
    }

    public void stopExcusing() {
        isExcusing = false;
    }

    /** Completes a score whose rows of constraints and of several objectives are filled. The first objective stands as its value. */
    public void recordSeveral(double[] b, int score) {
        double cost = blend.of(b, score + objectiveRow(0));
        record(b, score, Double.isNaN(cost) ? cost : b[score + objectiveRow(0)]);
        b[score + COST] = Double.isNaN(cost) ? Double.POSITIVE_INFINITY : cost;
    }

    private void recordNothing(double[] b, int score) {
        for (int k = 0; k < signs.length; k++) {
            b[score + objectiveRow(k)] = Double.NaN;
        }
        record(b, score, Double.NaN);
    }

    /** Completes the score of a point that the objective must not see. */
    public void recordGuarded(double[] b, int score) {
        recordNothing(b, score);
        b[score + INEQUALITY] = violation(b, score, 0, inequalities);
    }

    /** Completes the score of a point at which a function threw. */
    public void recordFailed(double[] b, int score) {
        for (int j = 0; j < constraints(); j++) {
            b[score + CONSTRAINTS + j * WIDTH] = Double.NaN;
        }
        recordNothing(b, score);
    }

    public boolean breaksInequality(double[] b, int score) {
        return violation(b, score, 0, inequalities) > 0;
    }

    /** The violation that users are told: it ignores whether the objective failed. */
    public double violation(double[] b, int score) {
        return (b[score + INEQUALITY] == 0 ? 0 : violation(b, score, 0, inequalities)) + b[score + EQUALITY];
    }

    private double violation(double[] b, int score, int from, int to) {
        double sum = 0;
        for (int j = from; j < to; j++) {
            double excess = excess(j, b[score + CONSTRAINTS + j * WIDTH]);
            sum += Double.isNaN(excess) ? Double.POSITIVE_INFINITY : Math.max(0, excess);
        }
        return sum;
    }

    /** The size that a descent lets a constraint's value have, if it keeps this margin. */
    public double band(int constraint, boolean usesWholeTolerance, double margin) {
        if (constraint < inequalities) {
            return -margin;
        }
        return Math.max(
                0, (usesWholeTolerance ? tolerance(constraint) : usableTolerance(constraint)) * OF_TOLERANCE - margin);
    }

    /** How far a constraint's value is past its limit; negative if there is slack. */
    public double excess(int constraint, double value) {
        return constraint < inequalities ? value : Math.abs(value) - tolerance(constraint);
    }

    /** Orders scores as results are: by violation, then by priced cost. */
    public int order(double[] b, int first, int second) {
        if (slackPrice == 0
                || b[first + INEQUALITY] + b[first + EQUALITY] + b[second + INEQUALITY] + b[second + EQUALITY] > 0) {
            return compare(b, first, second);
        }
        double gap = pricedCost(b, first) - pricedCost(b, second);
        return gap < 0 ? -1 : gap > 0 ? 1 : 0;
    }

    /** Orders scores by violation, then by cost. */
    public static int compare(double[] b, int first, int second) {
        double firstViolation = b[first + INEQUALITY] + b[first + EQUALITY];
        double secondViolation = b[second + INEQUALITY] + b[second + EQUALITY];
        if (firstViolation != secondViolation) {
            return firstViolation < secondViolation ? -1 : 1;
        }
        return b[first + COST] < b[second + COST] ? -1 : b[first + COST] > b[second + COST] ? 1 : 0;
    }
}
