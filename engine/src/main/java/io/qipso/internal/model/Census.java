package io.qipso.internal.model;

import io.qipso.internal.layout.StateTransfer;

/** Where the descents of a run have ended, which tells how likely a better minimum is to be out there. */
public final class Census {
    /** Descents that give way to a rival stop short of the last digits, so values this close are one. */
    private static final double SAME_VALUE = 1e-6;

    /** A hop changes a few variables of the best point, so its return counts as this over the root of their number, within limits. */
    private static final double HOP = 0.2;

    private static final double LEAST_FOR_A_HOP = 0.03;
    private static final double MOST_FOR_A_HOP = 0.1;

    /** Returns count this many times if there are at least so many, and no descent has ended elsewhere. */
    private static final double UNANIMOUS = 3;

    private static final int FEWEST_UNANIMOUS = 3;

    /** With so many other minima, a return counts half. */
    private static final double MINIMA_THAT_HALVE = 6;

    /** With more than this the count is no longer exact, and need not be. */
    private static final int REMEMBERED = 32;

    public int restarts;

    /** The restarts that ended at the best value. */
    public int returns;

    /** The different values at which descents have converged. */
    public int minima;

    /** Whether the best value is 0 but for rounding, and the objective can pass 0 nowhere. */
    public boolean isAtFloor;

    private final double[] values = new double[REMEMBERED];
    private int hopReturns;
    private double bestCost;

    public void clear() {
        restarts = 0;
        minima = 0;
        isAtFloor = false;
        follow(Double.POSITIVE_INFINITY, 0);
    }

    /** Forgets the returns to a value that has been beaten. */
    public void follow(double best, double noise) {
        if (!isSame(best, bestCost, noise)) {
            returns = 0;
            hopReturns = 0;
        }
        bestCost = best;
    }

    /** Counts a descent's end. {@code noise} is the rounding of its cost. */
    public void count(double cost, double noise, boolean isRestart, boolean isFeasible, boolean hasConverged) {
        boolean hasReturned = isFeasible && isSame(cost, bestCost, noise);
        restarts += isRestart ? 1 : 0;
        returns += (hasReturned && isRestart) ? 1 : 0;
        hopReturns += (hasReturned && !isRestart) ? 1 : 0;
        if (hasConverged) {
            countMinimum(cost, noise);
        }
    }

    public void countMinimum(double cost, double noise) {
        for (int i = 0; i < Math.min(minima, REMEMBERED); i++) {
            if (isSame(cost, values[i], noise)) {
                return;
            }
        }
        values[minima % REMEMBERED] = cost;
        minima += minima < Integer.MAX_VALUE ? 1 : 0;
    }

    private static boolean isSame(double cost, double other, double noise) {
        return Double.isFinite(cost) && Math.abs(cost - other) <= SAME_VALUE * Math.abs(cost) + noise;
    }

    /** The evidence that the best value is the best there is, in restarts that have found no other minimum. */
    public double agreement(int variables) {
        double hop = Math.max(LEAST_FOR_A_HOP, Math.min(MOST_FOR_A_HOP, HOP / Math.sqrt(variables)));
        boolean isUnanimous = minima == 1 && returns == restarts && returns >= FEWEST_UNANIMOUS;
        return ((isUnanimous ? UNANIMOUS : 1) * returns + hop * hopReturns)
                / (1 + Math.max(0, minima - 1) / MINIMA_THAT_HALVE);
    }

    public void transfer(StateTransfer state) {
        restarts = state.sync("census.restarts", restarts);
        returns = state.sync("census.returns", returns);
        minima = state.sync("census.minima", minima);
        isAtFloor = state.sync("census.isAtFloor", isAtFloor);
        hopReturns = state.sync("census.hopReturns", hopReturns);
        bestCost = state.sync("census.bestCost", bestCost);
        state.sync("census.values", values);
    }
}
