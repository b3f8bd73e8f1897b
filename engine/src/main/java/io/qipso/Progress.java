package io.qipso;

/**
 * A live view of a run, for the thread that drives it. Reading it allocates nothing. Only the engine implements this
 * interface, and methods may be added to it.
 */
public interface Progress {
    /** Returns how many iterations are complete. */
    long iterations();

    /** Returns how many points have been evaluated. */
    long evaluations();

    /** Returns the share of the budget that is spent, from 0 to 1. */
    double fraction();

    /** Returns the objective's value at the best point so far, or NaN before there is one. */
    double bestValue();

    /** Returns the violation at the best point so far: 0 if it is feasible, infinite before there is one. */
    double bestViolation();

    /** Measures the mean distance of the swarm, or of the latest batch, from its centroid: two passes over it. */
    double diversity();

    // The defaults below keep a program's own stand-in for this interface compiling.

    /** Returns the name of the phase that chose the latest points: {@code swarm} for the paper's algorithms. Names may change between releases. */
    default String phase() {
        return "swarm";
    }

    /**
     * Returns the volume that the front so far dominates, or NaN with one objective. It is in the objectives' own units, up to a
     * corner just beyond the worst values that the front has had, so it suits following one run and not comparing two.
     */
    default double hypervolume() {
        return Double.NaN;
    }

    /** Returns how many points can be read: the swarm, or the latest batch. There are some only as an iteration ends, until the run is driven on. */
    default int points() {
        return 0;
    }

    /** Copies one of those points into the caller's array, which needs one place per variable. */
    default void point(int index, double[] out) {
        throw noPoint(index);
    }

    /** Returns the objective's value at one of those points. */
    default double value(int index) {
        throw noPoint(index);
    }

    /** Returns the violation at one of those points: 0 if it is feasible. */
    default double violation(int index) {
        throw noPoint(index);
    }

    private static IllegalArgumentException noPoint(int index) {
        return new IllegalArgumentException("there is no point " + index);
    }
}
