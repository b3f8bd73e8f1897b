package io.qipso.internal.proof;

/** What a descent hands back beside its point. All is in the problem's own units, with costs to be minimized. */
public final class Evidence {
    public Ending ending = Ending.UNSUITED;

    /** For each constraint, its weight in the Lagrangian. */
    public final double[] multipliers;

    /** What the descent's model still promises. */
    public double promise;

    /** How far apart two costs near the point must be for their difference to mean anything. */
    public double noise;

    public Evidence(int constraints) {
        multipliers = new double[constraints];
    }
}
