package io.qipso.formula.internal.operation;

import static io.qipso.formula.internal.operation.Rule.A;
import static io.qipso.formula.internal.operation.Rule.B;
import static io.qipso.formula.internal.operation.Rule.ONE;
import static io.qipso.formula.internal.operation.Rule.Y;
import static io.qipso.formula.internal.operation.Rule.ZERO;

import io.qipso.math.BinaryOperation;
import io.qipso.math.UnaryOperation;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;

/**
 * Every operation, once: its name, its value, how it runs within its domain, and its derivatives in the operands A and B and the
 * result Y. At a kink the slope is the mean of the two sides'. Steps and comparisons have the slope 0.
 */
public final class Operations {
    private static final double FAR = Double.POSITIVE_INFINITY;
    private static final Rule HALF = Rule.of(0.5);
    private static final Rule LN_2 = Rule.of(UnaryOperation.LOG.apply(2));

    /** Beyond this, 1 is lost beside a square. */
    private static final Rule LARGE = Rule.of(0x1p28);

    private static final List<Operation> OF_ONE =
            new ArrayList<>(Collections.nCopies(UnaryOperation.values().length, null));
    private static final List<Operation> OF_TWO =
            new ArrayList<>(Collections.nCopies(BinaryOperation.values().length, null));

    static {
        defineOperators();
        defineFunctionsOfTheEngine();
        defineFunctionsByRecipe();
        for (Operation operation : all()) {
            operation.deriveBends();
        }
    }

    private Operations() {}

    private static void defineOperators() {
        define("", UnaryOperation.NEGATE, Profile.of(Profile.Run.FALLS, Profile.Run.FALLS), ONE.negated());
        define("", BinaryOperation.ADD, ONE, ONE);
        define("", BinaryOperation.SUBTRACT, ONE, ONE.negated());
        define("", BinaryOperation.MULTIPLY, B, A);
        define("", BinaryOperation.DIVIDE, ONE.over(B), Y.over(B).negated());
        define("", BinaryOperation.MIN, shareIfLess(A, B), shareIfLess(B, A));
        define("", BinaryOperation.MAX, shareIfLess(B, A), shareIfLess(A, B));
        define("", BinaryOperation.LESS, ZERO, ZERO);
        define("", BinaryOperation.LESS_OR_EQUAL, ZERO, ZERO);
        define("", BinaryOperation.EQUAL, ZERO, ZERO);
    }

    private static Rule shareIfLess(Rule a, Rule b) {
        return a.isBelow(b).plus(a.with(BinaryOperation.LESS_OR_EQUAL, b)).times(HALF);
    }

    private static void defineFunctionsOfTheEngine() {
        Rule side = ONE.minus(A.squared()).then(UnaryOperation.SQRT);
        Rule distance = A.squared().plus(B.squared());
        Profile arc = Profile.of(Profile.Run.FALLS_CONVEX, Profile.Run.FALLS_CONCAVE);
        define("abs", UnaryOperation.ABS, Profile.VALLEY, A.then(UnaryOperation.SIGN));
        define("sqrt", UnaryOperation.SQRT, Profile.LIKE_A_ROOT, ONE.over(Y.plus(Y)));
        define("exp", UnaryOperation.EXP, Profile.GROWTH, Y);
        define("log", UnaryOperation.LOG, Profile.LIKE_A_ROOT, ONE.over(A));
        define("log2", UnaryOperation.LOG2, Profile.LIKE_A_ROOT, ONE.over(A.times(LN_2)));
        define(
                "log10",
                UnaryOperation.LOG10,
                Profile.LIKE_A_ROOT,
                ONE.over(A.times(Rule.of(UnaryOperation.LOG.apply(10)))));
        define("sin", UnaryOperation.SIN, Profile.UNKNOWN, A.then(UnaryOperation.COS));
        define(
                "cos",
                UnaryOperation.COS,
                Profile.UNKNOWN,
                A.then(UnaryOperation.SIN).negated());
        define("tan", UnaryOperation.TAN, Profile.UNKNOWN, ONE.plus(Y.squared()));
        define("asin", UnaryOperation.ASIN, Profile.LIKE_A_CUBE.within(-1, 1), ONE.over(side));
        define("acos", UnaryOperation.ACOS, arc.within(-1, 1), ONE.over(side).negated());
        define("atan", UnaryOperation.ATAN, Profile.LIKE_AN_S, ONE.over(ONE.plus(A.squared())));
        define("sinh", UnaryOperation.SINH, Profile.LIKE_A_CUBE, A.then(UnaryOperation.COSH));
        define("cosh", UnaryOperation.COSH, Profile.VALLEY, A.then(UnaryOperation.SINH));
        define("tanh", UnaryOperation.TANH, Profile.LIKE_AN_S, ONE.minus(Y.squared()));
        define(
                "erf",
                UnaryOperation.ERF,
                Profile.LIKE_AN_S,
                A.squared().negated().then(UnaryOperation.EXP).times(Rule.of(2 / Math.sqrt(Math.PI))));
        define("floor", UnaryOperation.FLOOR, Profile.STAIRS, ZERO);
        define("ceil", UnaryOperation.CEIL, Profile.STAIRS, ZERO);
        define("round", UnaryOperation.ROUND, Profile.STAIRS, ZERO);
        define("sign", UnaryOperation.SIGN, Profile.STAIRS, ZERO);
        define(
                "atan2",
                BinaryOperation.ATAN2,
                B.over(distance),
                A.over(distance).negated());
        define(
                "mod",
                BinaryOperation.MOD,
                ONE,
                A.over(B).then(UnaryOperation.FLOOR).negated());
        define(
                "pow",
                BinaryOperation.POWER,
                B.picks(B.times(A.with(BinaryOperation.POWER, B.minus(ONE))), ZERO),
                Y.picks(Y.times(A.then(UnaryOperation.LOG)), ZERO));
    }

    private static void defineFunctionsByRecipe() {
        Rule size = A.then(UnaryOperation.ABS);
        Rule sign = A.then(UnaryOperation.SIGN);
        Rule twiceLarge = size.then(UnaryOperation.LOG).plus(LN_2);
        define("log1p", log1p(A), Profile.LIKE_A_ROOT.within(-1, FAR), ONE.over(ONE.plus(A)));

        Rule grown = A.then(UnaryOperation.EXP);
        define(
                "expm1",
                size.isBelow(Rule.of(0x1p-54))
                        .picks(A, A.times(HALF).then(UnaryOperation.TANH).times(grown.plus(ONE))),
                Profile.GROWTH,
                grown);

        Rule slant = ONE.plus(A.squared()).then(UnaryOperation.SQRT);
        Rule asinh = size.isBelow(LARGE).picks(log1p(size.plus(A.squared().over(ONE.plus(slant)))), twiceLarge);
        define("asinh", sign.times(asinh), Profile.LIKE_AN_S, ONE.over(slant));

        Rule past = A.minus(ONE);
        Rule side = past.then(UnaryOperation.SQRT).times(A.plus(ONE).then(UnaryOperation.SQRT));
        define(
                "acosh",
                A.isBelow(LARGE).picks(log1p(past.plus(side)), twiceLarge),
                Profile.LIKE_A_ROOT.within(1, FAR),
                ONE.over(side));

        Rule atanh = log1p(size.plus(size).over(ONE.minus(size))).times(HALF);
        define(
                "atanh",
                sign.times(atanh),
                Profile.LIKE_A_CUBE.within(-1, 1),
                ONE.over(ONE.minus(A).times(ONE.plus(A))));

        // A step of Newton's takes back the rounding of the third.
        Rule three = Rule.of(3);
        Rule rough = size.with(BinaryOperation.POWER, Rule.of(1.0 / 3));
        Rule root = rough.plus(size.over(rough.squared()).minus(rough).over(three));
        Rule cbrt = isOrdinary(size).picks(sign.times(root), A);
        define("cbrt", cbrt, Profile.LIKE_AN_S, ONE.over(Y.squared().times(three)));

        // Powers of two keep the squares in range.
        Rule larger = size.with(BinaryOperation.MAX, B.then(UnaryOperation.ABS));
        Rule scale = larger.isBelow(Rule.of(0x1p-500))
                .picks(Rule.of(0x1p600), larger.isBelow(Rule.of(0x1p500)).picks(ONE, Rule.of(0x1p-600)));
        Rule hypot = A.times(scale)
                .squared()
                .plus(B.times(scale).squared())
                .then(UnaryOperation.SQRT)
                .over(scale);
        OF_TWO.add(new Operation(
                "hypot", OF_TWO.size(), hypot, Profile.UNKNOWN, Y.picks(A.over(Y), ZERO), Y.picks(B.over(Y), ZERO)));
    }

    /** The logarithm of the rounded sum, put right by the share that the rounding took (Goldberg). */
    private static Rule log1p(Rule x) {
        Rule sum = ONE.plus(x);
        Rule kept = sum.minus(ONE);
        return isOrdinary(kept.then(UnaryOperation.ABS))
                .picks(sum.then(UnaryOperation.LOG).times(x.over(kept)), kept.picks(sum.then(UnaryOperation.LOG), x));
    }

    /** Whether a size is above 0 and finite. */
    private static Rule isOrdinary(Rule size) {
        return ZERO.isBelow(size).times(size.isBelow(Rule.of(FAR)));
    }

    private static void define(String name, UnaryOperation value, Profile profile, Rule slope) {
        OF_ONE.set(value.ordinal(), new Operation(name, value.ordinal(), null, profile, slope));
    }

    private static void define(String name, BinaryOperation value, Rule first, Rule second) {
        OF_TWO.set(value.ordinal(), new Operation(name, value.ordinal(), null, Profile.UNKNOWN, first, second));
    }

    private static void define(String name, Rule recipe, Profile profile, Rule slope) {
        OF_ONE.add(new Operation(name, OF_ONE.size(), recipe, profile, slope));
    }

    public static Operation unary(int code) {
        return OF_ONE.get(code);
    }

    public static Operation binary(int code) {
        return OF_TWO.get(code);
    }

    public static Operation of(UnaryOperation operation) {
        return unary(operation.ordinal());
    }

    public static Operation of(BinaryOperation operation) {
        return binary(operation.ordinal());
    }

    public static List<Operation> all() {
        List<Operation> all = new ArrayList<>(OF_ONE);
        all.addAll(OF_TWO);
        return all;
    }
}
