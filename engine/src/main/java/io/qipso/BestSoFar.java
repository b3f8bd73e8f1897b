package io.qipso;

import io.qipso.internal.run.Snapshot;

/** A reusable holder that {@link Optimizer#readBest} fills. Each reading thread needs its own. */
public final class BestSoFar {
    final Snapshot snapshot;

    /** Creates a holder that writes the point into the caller's array, which needs one place per variable. */
    public BestSoFar(double[] position) {
        snapshot = new Snapshot(position);
    }

    /** Returns the caller's array. */
    public double[] position() {
        return snapshot.position;
    }

    /** Returns the objective's value at the point. */
    public double value() {
        return snapshot.value;
    }

    /** Returns the sum of how far each constraint is past its limit. */
    public double violation() {
        return snapshot.violation;
    }

    /** Returns whether the point meets every constraint. */
    public boolean isFeasible() {
        return snapshot.violation == 0;
    }

    /** Returns the number, from 1, of the evaluation that found the point. */
    public long evaluation() {
        return snapshot.evaluation;
    }
}
