package io.qipso.internal.search;

import io.qipso.internal.layout.StateTransfer;
import io.qipso.internal.model.Census;

/** What a search has learnt about its result, beyond the point itself. */
public final class Findings {
    /** Values this close, as a share of their size, count as the same. */
    private static final double SAME_VALUE = 1e-8;

    /** Near a minimum of zero, values count as the same if they are this small a share of a restart's gain... */
    private static final double SAME_PER_GAIN = 1e-10;

    /** ...and their points are this close. */
    private static final double SAME_PLACE = 1e-5;

    /** Points of one value that are this close lie at one minimum, which may be a flat one. */
    private static final double SAME_BASIN = 0.02;

    /** Whether every point of a grid has been evaluated. */
    public boolean exhausted;

    /** What has been proved. Only the package {@code proof} writes these. */
    public boolean isOptimal;

    public boolean isUnbounded;

    /** No feasible point costs less, but for this much rounding. */
    public double lowerBound;

    public double boundRounding;

    /** If there is a clash: 1 for each constraint in it, and for each variable the side of its bound in it, or 0. */
    public boolean hasClash;

    public final int[] clashingRows;
    public final int[] clashingBounds;

    /** Whether more of the search is unlikely to pay. A clash is then as small as it will get. */
    public boolean isSettled;

    /** Whether a local solve has ended, and whether the best point was then a minimum. */
    public boolean hasDescended;

    public boolean hasConverged;

    /** The last iteration in which a descent neared the optimum from afar, which the best point does not show. */
    public long lastHeadway;

    /** The least cost at which a descent has converged. */
    public double leastMinimum;

    /** The multipliers at the last converged point that was as good as the best. */
    public final double[] multipliers;

    private final HeldPoint minimum;
    private boolean hasMultipliers;

    /** Under noise, the point with the best estimated mean. */
    public final HeldPoint estimate;

    public long estimateSamples;
    public double estimateCost;
    public double estimateError;

    /** The constraints' means at the estimate, and their standard errors. */
    public final double[] estimateConstraints;

    public final double[] estimateConstraintErrors;

    public final Census census = new Census();

    private final Context context;
    private final HeldPoint confirmed;
    private int confirmations;
    private double smallestGain;

    Findings(Context context) {
        this.context = context;
        confirmed = context.holdPoint();
        estimate = context.holdPoint();
        minimum = context.holdPoint();
        int constraints = context.scoring.constraints();
        multipliers = new double[constraints];
        clashingRows = new int[constraints];
        clashingBounds = new int[constraints == 0 ? 0 : context.space.dimension()];
        estimateConstraints = new double[constraints];
        estimateConstraintErrors = new double[constraints];
    }

    public void clear() {
        exhausted = false;
        census.clear();
        isOptimal = false;
        isUnbounded = false;
        lowerBound = Double.NEGATIVE_INFINITY;
        boundRounding = 0;
        hasClash = false;
        hasMultipliers = false;
        isSettled = false;
        hasDescended = false;
        hasConverged = false;
        lastHeadway = 0;
        leastMinimum = Double.POSITIVE_INFINITY;
        estimateSamples = 0;
        confirmations = 0;
        smallestGain = Double.POSITIVE_INFINITY;
    }

    /** Hears that a descent has converged. */
    public void noteMinimum(HeldPoint end, double[] endMultipliers) {
        leastMinimum = Math.min(leastMinimum, end.cost());
        if (isSame(end, context.best)
                && (isNear(end, context.best, SAME_BASIN) || lowerBound > Double.NEGATIVE_INFINITY)) {
            hasMultipliers = true;
            minimum.take(context.best);
            System.arraycopy(endMultipliers, 0, multipliers, 0, multipliers.length);
        }
    }

    /** Whether the multipliers hold at the best point. All the optima of a convex problem share them. */
    public boolean hasMultipliers() {
        return hasMultipliers
                && isSame(minimum, context.best)
                && (isOptimal || isNear(minimum, context.best, SAME_BASIN));
    }

    /**
     * Counts a restart that owed nothing to earlier ones, and that began at {@code firstCost}. Descents that gave up may share a
     * value by chance, as on a plateau, so they must share the place too.
     */
    public void noteRestart(HeldPoint end, double firstCost, boolean hasConverged) {
        double gain = firstCost - end.cost();
        smallestGain = gain > 0 && gain < smallestGain ? gain : smallestGain;
        boolean confirms = isSame(end, context.best) && (hasConverged || isNear(end, context.best, SAME_BASIN));
        confirmations = confirmations() + (confirms ? 1 : 0);
        confirmed.take(context.best);
    }

    /** How many independent restarts have ended at the best value. */
    public int confirmations() {
        return confirmations > 0 && isSame(confirmed, context.best) ? confirmations : 0;
    }

    /** Whether two points are feasible, and at the same minimum or at equally good ones. */
    public boolean isSame(HeldPoint first, HeldPoint second) {
        double gap = Math.abs(first.cost() - second.cost());
        if (first.violation() > 0 || second.violation() > 0 || !Double.isFinite(gap)) {
            return false;
        }
        if (gap <= SAME_VALUE * Math.abs(second.cost())) {
            return true;
        }
        return Double.isFinite(smallestGain)
                && gap <= SAME_PER_GAIN * smallestGain
                && isNear(first, second, SAME_PLACE);
    }

    /** The same for two ends of descents, where the second gained so much. */
    public boolean isSameAfter(HeldPoint first, HeldPoint second, double gain) {
        boolean areZero = Math.abs(first.cost()) + Math.abs(second.cost()) <= SAME_VALUE * SAME_VALUE * gain;
        boolean areClose =
                Math.abs(first.cost() - second.cost()) <= SAME_VALUE * gain && isNear(first, second, 10 * SAME_PLACE);
        return isSame(first, second) || (first.violation() + second.violation() == 0 && (areZero || areClose));
    }

    public void noteLocalEnd(boolean isMinimum) {
        hasDescended = true;
        hasConverged = isMinimum;
        hasMultipliers &= isMinimum;
    }

    private boolean isNear(HeldPoint first, HeldPoint second, double share) {
        double[] b = context.buffer();
        boolean isNear = true;
        for (int d = 0; isNear && d < context.space.dimension(); d++) {
            double x = b[second.position() + d];
            isNear = Math.abs(b[first.position() + d] - x) <= share * (Math.abs(x) + share * context.space.width(d));
        }
        return isNear;
    }

    public void transfer(StateTransfer state) {
        census.transfer(state);
        exhausted = state.sync("exhausted", exhausted);
        // Release 0.3.0 stored an "isOptimal" that it had not proved.
        isOptimal = state.sync("isProved", isOptimal);
        isUnbounded = state.sync("isUnbounded", isUnbounded);
        lowerBound = state.sync("lowerBound", lowerBound);
        boundRounding = state.sync("boundRounding", boundRounding);
        hasClash = state.sync("hasClash", hasClash);
        state.sync("clashingRows", clashingRows);
        state.sync("clashingBounds", clashingBounds);
        hasMultipliers = state.sync("hasMultipliers", hasMultipliers);
        state.sync("multipliers", multipliers);
        minimum.transfer(state, "minimum", "minimumScore");
        state.sync("estimateConstraints", estimateConstraints);
        state.sync("estimateConstraintErrors", estimateConstraintErrors);
        isSettled = state.sync("isSettled", isSettled);
        lastHeadway = state.sync("lastHeadway", lastHeadway);
        hasDescended = state.sync("hasDescended", hasDescended);
        hasConverged = state.sync("hasConverged", hasConverged);
        leastMinimum = state.sync("leastMinimum", leastMinimum);
        confirmations = state.sync("confirmations", confirmations);
        smallestGain = state.sync("smallestGain", smallestGain);
        confirmed.transfer(state, "confirmed", "confirmedScore");
        estimate.transfer(state, "estimate", "estimateScore");
        estimateSamples = state.sync("estimateSamples", estimateSamples);
        estimateCost = state.sync("estimateCost", estimateCost);
        estimateError = state.sync("estimateError", estimateError);
    }
}
