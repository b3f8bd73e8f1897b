package io.qipso.internal.model;

/**
 * What a bound on a convex problem's minimum is worked out from. Row 0 is the objective, in its own sign. The problem's
 * constraints and variables come first, and any others are those of its {@link SmoothModel}.
 */
public interface ConvexModel {
    int variables();

    /** With the objective. */
    int rows();

    boolean isEquality(int row);

    /** Whether an added variable must stay above 0. */
    boolean isPositive(int variable);

    /** Whether it is convex for its present data. If not, its planes bound nothing. */
    boolean isConvex();

    /** Writes the plane that touches the weighted sum of the rows at the plane's point plus its step. */
    void touch(Plane plane);
}
