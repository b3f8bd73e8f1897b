package io.qipso;

/** The residuals of a sum of squares. See {@link ProblemBuilder#minimizeSquares(int, ResidualFunction)}. */
@FunctionalInterface
public interface ResidualFunction {
    /** Writes every residual. Neither array may be kept, and {@code x} may be overwritten. */
    void at(double[] x, double[] residuals);
}
