package io.qipso.internal.plus.phase;

/** The evaluations that the phase in hand may plan with. They are estimated when the budget is in iterations or time. */
public interface Plan {
    double evaluationsInAll();

    /** Those that are neither spent nor reserved. */
    double evaluationsLeft();

    /** Those that are kept back for another phase's long turn. */
    double reserved();

    double budgetPerVariable();

    /** Whether no part of the budget is kept for a last phase. */
    boolean isWhole();

    /** Counts arithmetic as if it were evaluations, so that a costly phase cannot take all the time. */
    void charge(double evaluations);

    /** Whether the turn in hand is a local solve, which goes on until it has converged. */
    boolean isLocal();

    /** Whether the run began with a warm restart, so that what the last one learnt may still hold. */
    boolean isWarm();
}
