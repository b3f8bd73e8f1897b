package io.qipso;

/** A feasible point of a front: each of the others is worse in some objective. Immutable. */
public final class FrontPoint {
    private final double[] position;
    private final double[] values;

    FrontPoint(double[] position, double[] values) {
        this.position = position;
        this.values = values;
    }

    /** Returns a copy of the variables. */
    public double[] position() {
        return position.clone();
    }

    /** Returns a copy of each objective's value, in the order in which they were added. */
    public double[] values() {
        return values.clone();
    }
}
