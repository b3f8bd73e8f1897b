package io.qipso.internal.plus.schedule;

import io.qipso.internal.plus.phase.Plan;
import io.qipso.internal.plus.phase.Scratch;
import io.qipso.internal.search.Budget;
import io.qipso.internal.search.Context;
import io.qipso.internal.search.Scope;
import io.qipso.internal.search.Space;
import java.util.stream.IntStream;

/** Keeps the plan that phases read. Only the schedule changes it. */
public final class Planner implements Plan, Scratch {
    /** What an iteration is taken to cost when the budget is in iterations. */
    private static final double TYPICAL_BATCH = 20;
    /** Stands for a budget of time whose pace is not known yet. */
    private static final double ENDLESS = 1e15;

    private final Budget budget;
    private final int variables;
    private double horizon = 1;
    private double reserved;
    private double effort;
    private boolean isLocal;
    private boolean isWarm;

    public Planner(Context context) {
        budget = context.budget;
        Space space = context.space;
        variables = (int) Math.max(
                1,
                IntStream.range(0, space.dimension())
                        .filter(d -> space.width(d) > 0)
                        .count());
    }

    void reset(boolean warm) {
        isWarm = warm;
        isLocal = budget.scope != Scope.GLOBAL;
        horizon = 1;
        reserved = 0;
        effort = 0;
    }

    /** Leaves phases only a share of the run's budget. */
    void limit(double share) {
        horizon = share;
    }

    void reserve(double evaluations) {
        reserved = evaluations;
    }

    /** The evaluations so far, and the arithmetic that counts like them. */
    double work() {
        return budget.evaluations + effort;
    }

    @Override
    public void charge(double evaluations) {
        effort += evaluations;
    }

    @Override
    public double evaluationsInAll() {
        if (budget.isTimeOnly()) {
            return budget.evaluations == 0
                    ? ENDLESS
                    : horizon * budget.portion * Math.min(ENDLESS, budget.evaluations / budget.fraction());
        }
        return horizon
                * budget.portion
                * Math.min(
                        (double) budget.maxEvaluations,
                        budget.evaluations + (budget.maxIterations - budget.iterations) * TYPICAL_BATCH);
    }

    @Override
    public double evaluationsLeft() {
        return evaluationsInAll() - budget.evaluations - reserved;
    }

    @Override
    public double reserved() {
        return reserved;
    }

    @Override
    public double budgetPerVariable() {
        return evaluationsInAll() / variables;
    }

    @Override
    public boolean isWhole() {
        return horizon == 1;
    }

    void endLocal() {
        isLocal = false;
    }

    @Override
    public boolean isLocal() {
        return isLocal;
    }

    @Override
    public boolean isWarm() {
        return isWarm;
    }
}
