package io.qipso;

/** The Jacobian of a {@link ResidualFunction}. {@link Problem#checkSlopes} finds mistakes in it. */
@FunctionalInterface
public interface ResidualSlopes {
    /** Writes {@code slopes[residual][variable]}, which start as 0. Neither array may be kept, and {@code x} may be overwritten. */
    void at(double[] x, double[][] slopes);
}
