package io.qipso;

/** The slopes of a function of one point. {@link Problem#checkSlopes} finds mistakes in them. */
@FunctionalInterface
public interface Gradient {
    /**
     * Writes the slope along each variable, which starts as 0. It is called on the thread that drives the run, at points
     * where the objective was finite, and in a local solve also a hair from those, within the bounds. A slope that is not finite is measured by differences instead. Neither array may be
     * kept, and {@code x} may be overwritten.
     */
    void at(double[] x, double[] slopes);
}
