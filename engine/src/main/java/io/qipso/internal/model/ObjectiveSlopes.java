package io.qipso.internal.model;

/** The gradient of the objective, in its own sign. Points and gradients lie in the buffer {@code b}. */
public interface ObjectiveSlopes {
    /** Both are vectors. */
    void atPoint(double[] b, int point, int out);

    /** Both are tiles. Only the lanes whose bits are set need slopes. */
    void atTile(double[] b, int tile, int lanes, int out);
}
