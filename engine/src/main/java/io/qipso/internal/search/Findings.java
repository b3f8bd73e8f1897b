package io.qipso.internal.search;

import io.qipso.internal.layout.StateTransfer;

/** What a search has learnt about its result, beyond the point itself. */
public final class Findings {
    /** Values this close, as a share of their size, count as the same. */
    private static final double SAME_VALUE = 1e-8;

    /** Near a minimum of zero, values count as the same if they are this small a share of a restart's gain... */
    private static final double SAME_PER_GAIN = 1e-10;

    /** ...and their points are this close. */
    private static final double SAME_PLACE = 1e-5;

    /** Whether every point of a grid has been evaluated. */
    public boolean exhausted;

    /** Whether the search has shown that no point is better, and whether more of it is unlikely to pay. */
    public boolean isOptimal;

    public boolean isSettled;
    /** The least cost at which a descent has converged on a feasible point. */
    public double leastMinimum;

    /** Under noise, the point with the best estimated mean. */
    public final HeldPoint estimate;

    public long estimateSamples;
    public double estimateCost;
    public double estimateError;

    private final Context context;
    private final HeldPoint confirmed;
    private int confirmations;
    private double smallestGain;

    Findings(Context context) {
        this.context = context;
        confirmed = context.holdPoint();
        estimate = context.holdPoint();
    }

    public void clear() {
        exhausted = false;
        isOptimal = false;
        isSettled = false;
        leastMinimum = Double.POSITIVE_INFINITY;
        estimateSamples = 0;
        confirmations = 0;
        smallestGain = Double.POSITIVE_INFINITY;
    }

    /** Hears that a descent has converged. */
    public void noteMinimum(HeldPoint end) {
        leastMinimum = end.violation() == 0 ? Math.min(leastMinimum, end.cost()) : leastMinimum;
    }

    /** Counts a restart that owed nothing to earlier ones, and that began at {@code firstCost}. */
    public void noteRestart(HeldPoint end, double firstCost) {
        double gain = firstCost - end.cost();
        smallestGain = gain > 0 && gain < smallestGain ? gain : smallestGain;
        confirmations = confirmations() + (isSame(end, context.best) ? 1 : 0);
        confirmed.take(context.best);
    }

    /** How many independent restarts have ended at the best value. */
    public int confirmations() {
        return confirmations > 0 && isSame(confirmed, context.best) ? confirmations : 0;
    }

    /** Whether two points are feasible, and at the same minimum or at equally good ones. */
    public boolean isSame(HeldPoint first, HeldPoint second) {
        double[] b = context.buffer();
        double gap = Math.abs(first.cost() - second.cost());
        if (first.violation() > 0 || second.violation() > 0 || !Double.isFinite(gap)) {
            return false;
        }
        if (gap <= SAME_VALUE * Math.abs(second.cost())) {
            return true;
        }
        boolean same = Double.isFinite(smallestGain) && gap <= SAME_PER_GAIN * smallestGain;
        for (int d = 0; same && d < context.space.dimension(); d++) {
            double x = b[second.position() + d];
            same = Math.abs(b[first.position() + d] - x)
                    <= SAME_PLACE * (Math.abs(x) + SAME_PLACE * context.space.width(d));
        }
        return same;
    }

    public void transfer(StateTransfer state) {
        exhausted = state.sync("exhausted", exhausted);
        isOptimal = state.sync("isOptimal", isOptimal);
        isSettled = state.sync("isSettled", isSettled);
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
