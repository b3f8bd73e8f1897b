package io.qipso.internal.kernel;

/**
 * The per-coordinate work of the test functions: each folds a tile into one, two or three rows. Some take a table
 * with a number for each coordinate, or a few constants.
 */
public enum Reduction {
    /** The sum of squares. */
    SPHERE,
    /** The sum of sizes; the mantissa of their product; its exponent. */
    SUM_AND_PRODUCT,
    /** The sum of the squared prefix sums. */
    PREFIX_SQUARES,
    /** The largest size. */
    LARGEST,
    ROSENBROCK,
    STEP,
    /** The sum of table[d] x^4. */
    QUARTIC,
    /** The sum of x sin(sqrt|x|). */
    ROOT_SINE,
    /** The sum of squares; the sum of sin^2(pi x). */
    SQUARES_AND_WAVES,
    /** The sum of x^2 + 20 sin^2(pi x). */
    RASTRIGIN,
    /** The sum of squares; 1 - the product of cos(2 pi table[d] x). */
    GRIEWANK,
    /**
     * With t = table[0] (x - table[1]) and s = sin^2(pi table[2] t): the sum of s weighted by the previous t^2; the
     * sum of t^2 but for the last; the sum of max(0, |x| - table[3])^4.
     */
    PENALIZED;

    public static final int MAX_ROWS = 3;
}
