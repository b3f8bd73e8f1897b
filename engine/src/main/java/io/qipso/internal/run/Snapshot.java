package io.qipso.internal.run;

/** A copy of the best point with its own value. */
public final class Snapshot {
    public final double[] position;
    public double value = Double.NaN;
    public double violation = Double.POSITIVE_INFINITY;
    public long evaluation;

    public Snapshot(double[] position) {
        this.position = position;
    }

    void copyFrom(Snapshot other) {
        System.arraycopy(other.position, 0, position, 0, position.length);
        value = other.value;
        violation = other.violation;
        evaluation = other.evaluation;
    }
}
