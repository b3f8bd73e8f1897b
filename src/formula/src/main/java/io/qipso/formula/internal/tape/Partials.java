package io.qipso.formula.internal.tape;

import io.qipso.math.BinaryOperation;
import io.qipso.math.UnaryOperation;
import java.util.Arrays;

/** The slopes of one operation in its operands, with the choices at kinks that the passes make. */
public final class Partials {
    private static final double LN_2 = UnaryOperation.LOG.apply(2);
    private static final double LN_10 = UnaryOperation.LOG.apply(10);

    private Partials() {}

    /** The second derivative of {@code y = operation(x)}, whose first is {@code slope}. */
    static double bend(UnaryOperation operation, double x, double y, double slope) {
        return switch (operation) {
            case SQRT -> -0.5 * slope / x;
            case EXP, SINH, COSH -> y;
            case LOG, LOG2, LOG10 -> -slope / x;
            case SIN, COS -> -y;
            case TAN -> 2 * y * slope;
            case TANH -> -2 * y * slope;
            case ASIN, ACOS -> x * slope * slope * slope;
            case ATAN -> -2 * x * slope * slope;
            case ERF -> -2 * x * slope;
            case NEGATE, ABS, FLOOR, CEIL, ROUND, SIGN -> 0;
        };
    }

    /** Writes the second derivatives of {@code y = operation(a, b)}: twice in a, in both, and twice in b. */
    static void bends(BinaryOperation operation, double a, double b, double y, double[] out) {
        Arrays.fill(out, 0);
        switch (operation) {
            case MULTIPLY -> out[1] = 1;
            case DIVIDE -> {
                out[1] = -1 / (b * b);
                out[2] = 2 * y / (b * b);
            }
            case POWER -> {
                double log = UnaryOperation.LOG.apply(a);
                out[0] = b == 1 ? 0 : b * (b - 1) * BinaryOperation.POWER.apply(a, b - 2);
                out[1] = BinaryOperation.POWER.apply(a, b - 1) * (1 + b * log);
                out[2] = y * log * log;
            }
            case ATAN2 -> {
                double square = (a * a + b * b) * (a * a + b * b);
                out[0] = -2 * a * b / square;
                out[1] = (a * a - b * b) / square;
                out[2] = -out[0];
            }
            default -> {}
        }
    }

    /** The slope of {@code y = operation(x)}. */
    public static double of(UnaryOperation operation, double x, double y) {
        return switch (operation) {
            case NEGATE -> -1;
            case ABS -> Math.signum(x);
            case SQRT -> 0.5 / y;
            case EXP -> y;
            case LOG -> 1 / x;
            case LOG2 -> 1 / (x * LN_2);
            case LOG10 -> 1 / (x * LN_10);
            case SIN -> UnaryOperation.COS.apply(x);
            case COS -> -UnaryOperation.SIN.apply(x);
            case TAN -> 1 + y * y;
            case TANH -> 1 - y * y;
            case SINH -> UnaryOperation.COSH.apply(x);
            case COSH -> UnaryOperation.SINH.apply(x);
            case ASIN -> 1 / Math.sqrt(1 - x * x);
            case ACOS -> -1 / Math.sqrt(1 - x * x);
            case ATAN -> 1 / (1 + x * x);
            case ERF -> 2 / Math.sqrt(Math.PI) * UnaryOperation.EXP.apply(-x * x);
            case FLOOR, CEIL, ROUND, SIGN -> 0;
        };
    }

    /** The slope of {@code y = operation(a, b)} in a. */
    public static double ofFirst(BinaryOperation operation, double a, double b) {
        return switch (operation) {
            case ADD, SUBTRACT, MOD -> 1;
            case MULTIPLY -> b;
            case DIVIDE -> 1 / b;
            case POWER -> b * BinaryOperation.POWER.apply(a, b - 1);
            case MIN -> a < b ? 1 : a == b ? 0.5 : 0;
            case MAX -> a > b ? 1 : a == b ? 0.5 : 0;
            case ATAN2 -> b / (a * a + b * b);
            case LESS, LESS_OR_EQUAL, EQUAL -> 0;
        };
    }

    public static double ofSecond(BinaryOperation operation, double a, double b, double y) {
        return switch (operation) {
            case ADD, MULTIPLY, MIN, MAX -> ofFirst(operation, b, a);
            case SUBTRACT -> -1;
            case DIVIDE -> -y / b;
            case POWER -> y == 0 ? 0 : y * UnaryOperation.LOG.apply(a);
            case ATAN2 -> -a / (a * a + b * b);
            case MOD -> -Math.floor(a / b);
            case LESS, LESS_OR_EQUAL, EQUAL -> 0;
        };
    }
}
