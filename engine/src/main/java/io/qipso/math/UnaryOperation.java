package io.qipso.math;

import io.qipso.internal.math.Angles;
import io.qipso.internal.math.Exponentials;
import io.qipso.internal.math.Trigonometry;

/**
 * A function of one number. Each accepts every double, has the special cases of its namesake in {@link Math}, and
 * gives the same bits on every JVM and kernel path. Later releases may add constants.
 */
public enum UnaryOperation {
    /** Changes the sign. */
    NEGATE,
    /** The absolute value. */
    ABS,
    /** The square root, correctly rounded. */
    SQRT,
    /** Rounds down. */
    FLOOR,
    /** The exponential, within 2 ulp. */
    EXP,
    /** The natural logarithm, within 2 ulp. */
    LOG,
    /** The sine, within 3 ulp. */
    SIN,
    /** The cosine, within 3 ulp. */
    COS,
    /** The tangent, within 6 ulp. */
    TAN,
    /** The hyperbolic tangent, within 6 ulp. */
    TANH,
    /** The hyperbolic sine, within 4 ulp. */
    SINH,
    /** The hyperbolic cosine, within 4 ulp. */
    COSH,
    /** The inverse sine, within 4 ulp. */
    ASIN,
    /** The inverse cosine, within 4 ulp. */
    ACOS,
    /** The inverse tangent, within 3 ulp. */
    ATAN,
    /** The logarithm to base 2, within 3 ulp, and exact at powers of 2. */
    LOG2,
    /** The logarithm to base 10, within 3 ulp, and exact at powers of 10. */
    LOG10,
    /** The error function, within 6 ulp. */
    ERF,
    /** Rounds up. */
    CEIL,
    /** Rounds to the nearest whole number. Unlike {@link Math#round(double)}, it takes halves away from zero. */
    ROUND,
    /** -1, 0 or 1, as {@link Math#signum(double)}. */
    SIGN;

    /** Applies the function to one number. */
    public double apply(double x) {
        return switch (this) {
            case NEGATE -> -x;
            case ABS -> Math.abs(x);
            case SQRT -> Math.sqrt(x);
            case FLOOR -> Math.floor(x);
            case EXP -> Exponentials.exp(x);
            case LOG -> Exponentials.log(x);
            case SIN -> Trigonometry.sin(x);
            case COS -> Trigonometry.cos(x);
            case TAN -> Trigonometry.tan(x);
            case TANH -> Exponentials.tanh(x);
            case SINH -> Exponentials.sinh(x);
            case COSH -> Exponentials.cosh(x);
            case ASIN -> Angles.asin(x);
            case ACOS -> Angles.acos(x);
            case ATAN -> Angles.atan(x);
            case LOG2 -> Exponentials.log2(x);
            case LOG10 -> Exponentials.log10(x);
            case ERF -> Exponentials.erf(x);
            case CEIL -> Math.ceil(x);
            case ROUND -> Math.abs(x - Math.rint(x)) == 0.5 ? x + Math.copySign(0.5, x) : Math.rint(x);
            case SIGN -> Math.signum(x);
        };
    }
}
