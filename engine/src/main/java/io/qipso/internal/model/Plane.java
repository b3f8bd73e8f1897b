package io.qipso.internal.model;

/**
 * A tangent plane of a weighted sum of a model's rows. Where it touches is a point plus a step that is never added to it,
 * since no double may lie near enough to an ill-conditioned minimum for the slopes there to vanish.
 */
public final class Plane {
    public final double[] point;
    public final double[] step;

    /** The size that each variable's rounding goes by. */
    public final double[] sizes;

    /** Each row's weight, and the one that it had before the step. */
    public final double[] weights;

    public final double[] earlierWeights;

    /** Each row's value where the plane touches. */
    public final double[] values;

    public final double[] slopes;

    /** For each slope, the summed sizes of what was added up to it. */
    public final double[] terms;

    /** The same before the step. */
    public final double[] earlierTerms;

    /** What the step changes the objective by. */
    public double change;

    /** How far rounding may have moved the weighted sum. */
    public double rounding;

    public double earlierRounding;

    public Plane(int variables, int rows) {
        point = new double[variables];
        step = new double[variables];
        sizes = new double[variables];
        slopes = new double[variables];
        terms = new double[variables];
        earlierTerms = new double[variables];
        weights = new double[rows];
        earlierWeights = new double[rows];
        values = new double[rows];
    }
}
