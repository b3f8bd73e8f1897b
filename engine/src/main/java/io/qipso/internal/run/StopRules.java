package io.qipso.internal.run;

import io.qipso.StopReason;
import io.qipso.internal.layout.StateTransfer;
import io.qipso.internal.search.Budget;
import io.qipso.internal.search.Context;
import io.qipso.internal.search.Scope;
import org.jspecify.annotations.Nullable;

/** Decides when a run is over. */
public final class StopRules {
    private final Context context;
    private final BestTracker best;
    private final @Nullable FrontKeeper front;
    private final double targetCost;
    private final long stallIterations;
    private final double stallTolerance;

    private final long confirmations;
    private volatile boolean cancelled;
    private long lastGainIteration;
    private double lastGainCost;
    private double lastGainViolation;

    StopRules(Context context, BestTracker best, @Nullable FrontKeeper front, Settings settings) {
        this.front = front;
        this.context = context;
        this.best = best;
        targetCost = context.scoring.sign() * settings.target;
        stallIterations = settings.stallIterations;
        stallTolerance = settings.stallTolerance;
        confirmations = settings.confirmations;
    }

    void reset() {
        cancelled = false;
        forgetGains();
    }

    void forgetGains() {
        lastGainIteration = context.budget.iterations;
        lastGainCost = Double.POSITIVE_INFINITY;
        lastGainViolation = Double.POSITIVE_INFINITY;
    }

    public void cancel() {
        cancelled = true;
    }

    boolean isCancelled() {
        return cancelled;
    }

    void noteIteration() {
        if (front != null && stallIterations == Budget.UNLIMITED) {
            lastGainIteration = context.budget.iterations;
            return;
        }
        double cost = front == null ? context.best.cost() : -front.hypervolume();
        double violation = best.violation();
        // The solves that come first take many small batches and widen no front.
        if ((front != null && !front.points.isSpreading())
                || violation < lastGainViolation
                || cost < lastGainCost - stallTolerance) {
            lastGainIteration = context.budget.iterations;
            lastGainCost = cost;
            lastGainViolation = violation;
        }
    }

    /**
     * Returns why the run is over, or null. The target counts only between batches, and the evaluation budget only
     * once more would be needed, so that every driver stops at the same point.
     */
    @Nullable
    StopReason check(boolean betweenBatches, boolean needsEvaluations) {
        StopReason reason = firstThatHolds(betweenBatches, needsEvaluations);
        if (reason == null || context.budget.scope != Scope.LOCAL_FIRST) {
            return reason;
        }
        // Such a run always uses up its time, and its user wants to know what the answer is worth.
        boolean ranOut = reason == StopReason.DEADLINE
                || reason == StopReason.EVALUATIONS
                || reason == StopReason.ITERATIONS
                || reason == StopReason.SETTLED;
        return ranOut && context.findings.hasMultipliers() ? StopReason.CONVERGED : reason;
    }

    private @Nullable StopReason firstThatHolds(boolean betweenBatches, boolean needsEvaluations) {
        Budget budget = context.budget;
        boolean spent = needsEvaluations && budget.evaluations >= budget.maxEvaluations;
        if ((betweenBatches || spent)
                && context.best.cost() <= targetCost
                && best.violation() == 0
                && context.scoring.pricedCost(context.buffer(), context.best.score()) <= targetCost) {
            return StopReason.TARGET;
        } else if (context.findings.isUnbounded) {
            return StopReason.UNBOUNDED;
        } else if (context.findings.exhausted) {
            return StopReason.EXHAUSTED;
        } else if (context.findings.hasClash && context.findings.isSettled) {
            return StopReason.INFEASIBLE;
        } else if (budget.endsWhenSettled && (context.findings.isOptimal || context.findings.isSettled)) {
            return context.findings.isOptimal ? StopReason.OPTIMAL : StopReason.SETTLED;
        } else if (budget.scope == Scope.LOCAL && context.findings.hasDescended) {
            return context.findings.hasConverged ? StopReason.CONVERGED : StopReason.STUCK;
        } else if (confirmations != Budget.UNLIMITED
                && betweenBatches
                && context.findings.confirmations() >= confirmations) {
            return StopReason.CONFIRMED;
        } else if (budget.iterations >= budget.maxIterations) {
            return StopReason.ITERATIONS;
        } else if (spent) {
            return StopReason.EVALUATIONS;
        } else if (budget.iterations - Math.max(lastGainIteration, context.findings.lastHeadway) >= stallIterations) {
            return StopReason.STALL;
        } else if (cancelled) {
            return StopReason.CANCELLED;
        }
        return budget.nanos >= budget.maxNanos ? StopReason.DEADLINE : null;
    }

    void transfer(StateTransfer state) {
        lastGainIteration = state.sync("lastGainIteration", lastGainIteration);
        lastGainCost = state.sync("lastGainCost", lastGainCost);
        lastGainViolation = state.sync("lastGainViolation", lastGainViolation);
    }
}
