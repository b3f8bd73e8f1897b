package io.qipso.math;

import io.qipso.internal.math.Angles;
import io.qipso.internal.math.Exponentials;

/** A function of two numbers that gives the same bits on every JVM and kernel path. Later releases may add constants. */
public enum BinaryOperation {
    /** The sum. */
    ADD,
    /** The difference. */
    SUBTRACT,
    /** The product. */
    MULTIPLY,
    /** The quotient. */
    DIVIDE,
    /** The power, within 4 ulp and with the special cases of {@link Math#pow}.  */
    POWER,
    /** The smaller, as {@link Math#min(double, double)}. */
    MIN,
    /** The larger, as {@link Math#max(double, double)}. */
    MAX,
    /** 1 if the first is less than the second, else 0. */
    LESS,
    /** 1 if the first is at most the second, else 0. */
    LESS_OR_EQUAL,
    /** 1 if the two are equal, else 0. */
    EQUAL,
    /** The angle of the point whose y is the first and whose x is the second, within 3 ulp, as {@link Math#atan2}. */
    ATAN2,
    /** The remainder with the sign of the second, correctly rounded. */
    MOD;

    /** Applies the function to one pair. */
    public double apply(double a, double b) {
        return switch (this) {
            case ADD -> a + b;
            case SUBTRACT -> a - b;
            case MULTIPLY -> a * b;
            case DIVIDE -> a / b;
            case POWER -> Exponentials.pow(a, b);
            case MIN -> Math.min(a, b);
            case MAX -> Math.max(a, b);
            case LESS -> a < b ? 1 : 0;
            case LESS_OR_EQUAL -> a <= b ? 1 : 0;
            case EQUAL -> a == b ? 1 : 0;
            case ATAN2 -> Angles.atan2(a, b);
            case MOD -> {
                double rest = a % b;
                yield rest + (rest * Math.signum(b) < 0 ? b : 0);
            }
        };
    }
}
