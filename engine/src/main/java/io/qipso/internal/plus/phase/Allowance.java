package io.qipso.internal.plus.phase;

import io.qipso.internal.search.Budget;

/** The evaluations that a phase has given itself for one turn. */
public final class Allowance implements Scratch {
    private final Budget budget;
    private final Plan plan;
    private long start;
    private double cap;
    private double share;

    Allowance(Budget budget, Plan plan) {
        this.budget = budget;
        this.plan = plan;
    }

    /** From now on, at most {@code cap} evaluations, and at most a share of those left. */
    public void grant(double cap, double share) {
        start = budget.evaluations;
        this.cap = cap;
        this.share = share;
    }

    public long spent() {
        return budget.evaluations - start;
    }

    /** The share that is used, from 0 to 1. A local solve may use all the budget. */
    public double used() {
        return plan.isLocal()
                ? 0
                : Math.min(1, spent() / Math.max(1, Math.min(cap, share * (plan.evaluationsLeft() + spent()))));
    }
}
