package io.qipso.internal.model;

/**
 * A problem with its kinks and long sums given variables and rows of their own, so that it is smooth and sparse. Row 0 is
 * the objective, in its own sign. The problem's constraints follow, and its variables come first. As a {@link Jacobian}
 * it has all the rows and all the variables.
 */
public interface SmoothModel extends Jacobian {
    int variables();

    /** Whether a row after the first must be 0, and not at most 0. */
    boolean isEquality(int row);

    /** A row that ties an added variable to earlier ones. */
    int definingRow(int variable);

    /** Whether an added variable must stay above 0. */
    boolean isPositive(int variable);

    /** Each entry's place in one triangle of the Hessian. Entries of one place add up. */
    int[] hessianRows();

    int[] hessianColumns();

    /** False while the parameters have turned some kink the wrong way round. */
    boolean isValid();

    /** Gives the added variables the values that the problem's own imply. */
    void lift(double[] point);

    void values(double[] point, double[] rows);

    /**
     * Writes the Hessian of the weighted sum of the rows, and what rounding took from each entry, unless {@code errors} is
     * empty. Call it straight after {@link #at}.
     */
    void hessian(double[] weights, double[] entries, double[] errors);

    /** The same variables and rows, for bounds. */
    ConvexModel convexModel();
}
