package io.qipso;

import java.util.Locale;

/** Why a run ended. */
public enum StopReason {
    /** A feasible point reached the target value. */
    TARGET,
    /** The iteration budget is spent. */
    ITERATIONS,
    /** The evaluation budget is spent. */
    EVALUATIONS,
    /** The best point stopped improving. */
    STALL,
    /** The time limit passed. */
    DEADLINE,
    /** {@link Optimizer#cancel()} was called. */
    CANCELLED,
    /** Enough independent restarts reached the best value. */
    CONFIRMED,
    /** A variable lacks a bound, and the objective kept improving as far as the search can go. */
    UNBOUNDED,
    /** All the variables are integers, and every combination has been evaluated. The result is the optimum. */
    EXHAUSTED,
    /** No budget was given, the formula is convex, and a descent has converged. The result is the optimum. */
    OPTIMAL,
    /** No budget was given, and the search went on for long without a gain. */
    SETTLED;

    /** Returns the name used on the command line and in reports, such as {@code target}. */
    public String id() {
        return name().toLowerCase(Locale.ROOT);
    }
}
