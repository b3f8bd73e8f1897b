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
    /** Feasible points run off along a side that has no bound, and their gains do not die away. */
    UNBOUNDED,
    /** All the variables are integers, and every combination has been evaluated. The result is the optimum. */
    EXHAUSTED,
    /** The formula is convex, and the result's {@linkplain Result#gap() gap} to the optimum is at most 1e-8 of its value, or rounding. */
    OPTIMAL,
    /** The search went on for long without a gain. That proves nothing. */
    SETTLED,
    /** The formula is convex, and no point meets its constraints. {@link Result#clash()} says why. */
    INFEASIBLE,
    /** A {@linkplain OptimizerBuilder#local() local solve} is at a feasible point from which no step promises more than 1e-8 of the value. A better one may lie elsewhere. */
    CONVERGED,
    /** A local solve could go no further, and could not show that its point is a feasible minimum. */
    STUCK;

    /** Returns the name used on the command line and in reports, such as {@code target}. */
    public String id() {
        return name().toLowerCase(Locale.ROOT);
    }
}
