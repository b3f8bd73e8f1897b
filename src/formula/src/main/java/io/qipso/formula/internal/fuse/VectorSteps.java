package io.qipso.formula.internal.fuse;

import static io.qipso.internal.math.Coefficients.ANGLE_LIMIT;
import static io.qipso.internal.math.Coefficients.EXP_0;
import static io.qipso.internal.math.Coefficients.EXP_1;
import static io.qipso.internal.math.Coefficients.EXP_10;
import static io.qipso.internal.math.Coefficients.EXP_2;
import static io.qipso.internal.math.Coefficients.EXP_3;
import static io.qipso.internal.math.Coefficients.EXP_4;
import static io.qipso.internal.math.Coefficients.EXP_5;
import static io.qipso.internal.math.Coefficients.EXP_6;
import static io.qipso.internal.math.Coefficients.EXP_7;
import static io.qipso.internal.math.Coefficients.EXP_8;
import static io.qipso.internal.math.Coefficients.EXP_9;
import static io.qipso.internal.math.Coefficients.EXP_LIMIT;
import static io.qipso.internal.math.Coefficients.EXP_SATURATED;
import static io.qipso.internal.math.Coefficients.INVERSE_LN2;
import static io.qipso.internal.math.Coefficients.INVERSE_PI;
import static io.qipso.internal.math.Coefficients.LN2_HIGH;
import static io.qipso.internal.math.Coefficients.LN2_LOW;
import static io.qipso.internal.math.Coefficients.LOG_0;
import static io.qipso.internal.math.Coefficients.LOG_1;
import static io.qipso.internal.math.Coefficients.LOG_2;
import static io.qipso.internal.math.Coefficients.LOG_3;
import static io.qipso.internal.math.Coefficients.LOG_4;
import static io.qipso.internal.math.Coefficients.LOG_5;
import static io.qipso.internal.math.Coefficients.LOG_6;
import static io.qipso.internal.math.Coefficients.LOG_7;
import static io.qipso.internal.math.Coefficients.MANTISSA;
import static io.qipso.internal.math.Coefficients.ONE_BITS;
import static io.qipso.internal.math.Coefficients.PI_HIGH;
import static io.qipso.internal.math.Coefficients.PI_LOW;
import static io.qipso.internal.math.Coefficients.PI_MIDDLE;
import static io.qipso.internal.math.Coefficients.ROUNDER;
import static io.qipso.internal.math.Coefficients.SIN_0;
import static io.qipso.internal.math.Coefficients.SIN_1;
import static io.qipso.internal.math.Coefficients.SIN_2;
import static io.qipso.internal.math.Coefficients.SIN_3;
import static io.qipso.internal.math.Coefficients.SIN_4;
import static io.qipso.internal.math.Coefficients.SIN_5;
import static io.qipso.internal.math.Coefficients.SIN_6;
import static io.qipso.internal.math.Coefficients.SIN_7;
import static io.qipso.internal.math.Coefficients.SQRT_HALF_BITS;

import io.qipso.formula.internal.compile.Graph;
import io.qipso.formula.internal.program.Body;
import io.qipso.math.BinaryOperation;
import io.qipso.math.UnaryOperation;

/**
 * Writes a body's operations. The functions follow the engine's step by step, so they give its bits. A branch for rare
 * arguments would undo the kernel's compilation, so those are noted in a vector instead, and the caller starts over without it.
 */
final class VectorSteps {
    private static final double[] SINE = {SIN_7, SIN_6, SIN_5, SIN_4, SIN_3, SIN_2, SIN_1, SIN_0};
    private static final double[] EXPONENTIAL = {
        EXP_10, EXP_9, EXP_8, EXP_7, EXP_6, EXP_5, EXP_4, EXP_3, EXP_2, EXP_1, EXP_0
    };
    private static final double[] LOGARITHM = {LOG_7, LOG_6, LOG_5, LOG_4, LOG_3, LOG_2, LOG_1, LOG_0};
    private static final int MANTISSA_BITS = 52;

    /** Not 0 in a lane that has had a rare argument. */
    final int rare;

    private final Code code;

    VectorSteps(Code code, int rare) {
        this.code = code;
        this.rare = rare;
    }

    static boolean isFunction(Body.Node node) {
        return node.is(UnaryOperation.SIN)
                || node.is(UnaryOperation.COS)
                || node.is(UnaryOperation.EXP)
                || node.is(UnaryOperation.LOG);
    }

    static boolean hasFunctions(Body body) {
        for (Body.Node node : body.nodes) {
            if (isFunction(node)) {
                return true;
            }
        }
        return false;
    }

    static boolean canWrite(Body.Node node) {
        return switch (node.kind()) {
            case UNARY ->
                isFunction(node)
                        || node.is(UnaryOperation.NEGATE)
                        || node.is(UnaryOperation.ABS)
                        || node.is(UnaryOperation.SQRT)
                        || node.is(UnaryOperation.SIGN);
            case BINARY ->
                !node.is(BinaryOperation.POWER) && !node.is(BinaryOperation.ATAN2) && !node.is(BinaryOperation.MOD);
            default -> node.kind() != Graph.Kind.LOOKUP;
        };
    }

    /** The vector operations that a node other than a function takes. */
    static int size(Body.Node node) {
        return node.is(UnaryOperation.SIGN) ? 4 : node.kind() == Graph.Kind.SELECT ? 2 : 1;
    }

    /** {@code values} has the local of each earlier node. */
    int write(Body.Node node, int[] values) {
        int a = values[node.a()];
        if (node.kind() == Graph.Kind.SELECT) {
            return code.blend(values[node.b()], values[node.c()], code.compare(a, "EQ", code.all(0)));
        }
        if (node.kind() == Graph.Kind.BINARY) {
            return binary(Graph.BINARY[node.code()], a, values[node.b()]);
        }
        return switch (Graph.UNARY[node.code()]) {
            case NEGATE -> code.apply("neg", a);
            case ABS -> code.apply("abs", a);
            case SQRT -> code.apply("sqrt", a);
            case SIGN -> where(where(a, a, "GT", 0, 1), a, "LT", 0, -1);
            case SIN -> sine(a);
            case COS -> cosine(a);
            case EXP -> exponential(a);
            default -> logarithm(a);
        };
    }

    int binary(BinaryOperation operation, int a, int b) {
        return switch (operation) {
            case ADD -> code.apply("add", a, b);
            case SUBTRACT -> code.apply("sub", a, b);
            case MULTIPLY -> code.apply("mul", a, b);
            case DIVIDE -> code.apply("div", a, b);
            case MIN -> code.apply("min", a, b);
            case MAX -> code.apply("max", a, b);
            case LESS -> code.blend(code.all(0), code.all(1), code.compare(a, "LT", b));
            case LESS_OR_EQUAL -> code.blend(code.all(0), code.all(1), code.compare(a, "LE", b));
            default -> code.blend(code.all(0), code.all(1), code.compare(a, "EQ", b));
        };
    }

    /** {@code value}, but {@code instead} where {@code x} stands in a relation to a limit. */
    private int where(int value, int x, String relation, double limit, double instead) {
        return code.blend(value, code.all(instead), code.compare(x, relation, code.all(limit)));
    }

    private void noteRare(int x, String relation, double limit) {
        code.assign(rare, where(rare, x, relation, limit, 1));
    }

    private int fma(int a, double factor, int term) {
        return code.apply("fma", a, code.all(factor), term);
    }

    private int plus(int a, double term) {
        return code.apply("add", a, code.all(term));
    }

    private int polynomial(double[] coefficients, int x) {
        int sum = code.all(coefficients[0]);
        for (int i = 1; i < coefficients.length; i++) {
            sum = code.apply("fma", sum, x, code.all(coefficients[i]));
        }
        return sum;
    }

    private int sine(int x) {
        int rounded = fma(x, INVERSE_PI, code.all(ROUNDER));
        return code.blend(sineAfter(x, plus(rounded, -ROUNDER), rounded), x, code.compare(x, "EQ", code.all(0)));
    }

    private int cosine(int x) {
        int rounded = plus(fma(x, INVERSE_PI, code.all(0.5)), ROUNDER);
        return sineAfter(x, plus(plus(rounded, -ROUNDER), -0.5), rounded);
    }

    private int sineAfter(int x, int halfTurns, int rounded) {
        noteRare(code.apply("abs", x), "GT", ANGLE_LIMIT);
        int r = fma(halfTurns, -PI_LOW, fma(halfTurns, -PI_MIDDLE, fma(halfTurns, -PI_HIGH, x)));
        int z = code.apply("mul", r, r);
        int unsigned = code.apply("fma", code.apply("mul", polynomial(SINE, z), z), r, r);
        return code.doublesOf(code.xor(code.bitsOf(unsigned), code.shift(code.bitsOf(rounded), "LSHL", Long.SIZE - 1)));
    }

    /** Underflow and overflow are common in fits, so only the narrow bands before them are rare. */
    private int exponential(int x) {
        int size = code.apply("abs", x);
        noteRare(where(size, size, "GT", EXP_SATURATED, 0), "GT", EXP_LIMIT);
        int rounded = fma(x, INVERSE_LN2, code.all(ROUNDER));
        int twos = plus(rounded, -ROUNDER);
        int r = fma(twos, -LN2_LOW, fma(twos, -LN2_HIGH, x));
        int grown = code.apply("fma", code.apply("mul", polynomial(EXPONENTIAL, r), r), r, r);
        int scale =
                code.doublesOf(code.onBits("add", code.shift(code.bitsOf(rounded), "LSHL", MANTISSA_BITS), ONE_BITS));
        int value = code.apply("mul", plus(grown, 1), scale);
        return where(where(value, x, "LT", -EXP_SATURATED, 0), x, "GT", EXP_SATURATED, Double.POSITIVE_INFINITY);
    }

    private int logarithm(int x) {
        noteRare(code.apply("abs", x), "LT", Double.MIN_NORMAL);
        noteRare(x, "GT", Double.MAX_VALUE);
        int bits = code.onBits("add", code.bitsOf(x), ONE_BITS - SQRT_HALF_BITS);
        int exponent = code.onBits("add", code.shift(bits, "LSHR", MANTISSA_BITS), Double.doubleToRawLongBits(ROUNDER));
        int twos = plus(code.doublesOf(exponent), -(ROUNDER + Double.MAX_EXPONENT));
        int f = plus(code.doublesOf(code.onBits("add", code.onBits("and", bits, MANTISSA), SQRT_HALF_BITS)), -1);
        int s = code.apply("div", f, plus(f, 2));
        int z = code.apply("mul", s, s);
        int tail = code.apply("mul", s, code.apply("fma", polynomial(LOGARITHM, z), z, code.apply("neg", f)));
        int value = fma(twos, LN2_HIGH, code.apply("add", f, fma(twos, LN2_LOW, tail)));
        return code.blend(code.all(Double.NaN), value, code.compare(x, "GT", code.all(0)));
    }
}
