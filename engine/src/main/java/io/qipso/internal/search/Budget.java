package io.qipso.internal.search;

import io.qipso.internal.layout.StateTransfer;

/** How much of the run is spent. The run loop keeps it, and schedules read it. */
public final class Budget {
    public static final long UNLIMITED = Long.MAX_VALUE;

    public final long maxIterations;
    public final long maxEvaluations;
    public final long maxNanos;

    /** Whether the run may end before its budget, which the user did not give. */
    public boolean endsWhenSettled;

    /** How many points cost the time of one. */
    public int workers = 1;

    public Scope scope = Scope.GLOBAL;

    /** Whether points are evaluated elsewhere or by workers, which only costly ones are worth. */
    public boolean hasCostlyPoints;

    /** Whether the objective must not see points that break an inequality. */
    public boolean isGuarded;

    /** The share of the run by whose end a solve within it must be done. */
    public double portion = 1;

    public long iterations;
    public long evaluations;
    /** The evaluated points whose exact slopes were worked out too. */
    public long slopeEvaluations;

    public long nanos;

    public Budget(long maxIterations, long maxEvaluations, long maxNanos) {
        this.maxIterations = maxIterations;
        this.maxEvaluations = maxEvaluations;
        this.maxNanos = maxNanos;
    }

    /** The most points that cost this many workers no more time than {@code count} do. */
    public static int wholeRounds(int count, int workers) {
        return count + Math.floorMod(-count, workers);
    }

    /** Time counts only when it is the sole budget, so that a safety deadline leaves a run repeatable. */
    public double fraction() {
        return isTimeOnly() ? Math.min(1, (double) nanos / maxNanos) : countedFraction();
    }

    /** The share that is spent of whichever budget is nearest its end. */
    public double nearestEnd() {
        return Math.max(countedFraction(), Math.min(1, (double) nanos / maxNanos));
    }

    /** A descent may start from a point whose slopes an earlier one had, so the count is capped. */
    public void noteSlopes(int points) {
        slopeEvaluations = Math.min(evaluations, slopeEvaluations + points);
    }

    public boolean isTimeOnly() {
        return maxIterations == UNLIMITED && maxEvaluations == UNLIMITED;
    }

    private double countedFraction() {
        return Math.min(1, Math.max((double) iterations / maxIterations, (double) evaluations / maxEvaluations));
    }

    public void transfer(StateTransfer state) {
        iterations = state.sync("iterations", iterations);
        evaluations = state.sync("evaluations", evaluations);
        slopeEvaluations = state.sync("slopeEvaluations", slopeEvaluations);
        nanos = state.sync("nanos", nanos);
        portion = state.sync("portion", portion);
    }
}
