package io.qipso.formula.internal.operation;

import io.qipso.math.BinaryOperation;
import io.qipso.math.UnaryOperation;

/** An expression in an operation's operands and its result. It can be evaluated, differentiated, or written into other code. Immutable. */
public final class Rule {
    /** What takes a rule's operations. Each call returns the number of its result. */
    public interface Sink {
        int literal(double value);

        /** {@code b} means nothing to an operation of one operand. */
        int apply(Operation operation, int a, int b);

        int select(int condition, int whenTrue, int whenFalse);
    }

    private enum Kind {
        FIRST,
        SECOND,
        RESULT,
        NUMBER,
        UNARY,
        BINARY,
        SELECT
    }

    /** The first operand, the second, and the result. */
    static final Rule A = new Rule(Kind.FIRST, 0, 0);

    static final Rule B = new Rule(Kind.SECOND, 0, 0);
    static final Rule Y = new Rule(Kind.RESULT, 0, 0);
    static final Rule ZERO = of(0);
    static final Rule ONE = of(1);

    private static final UnaryOperation[] UNARY = UnaryOperation.values();
    private static final BinaryOperation[] BINARY = BinaryOperation.values();

    private final Kind kind;
    private final int code;
    private final double number;
    private final Rule[] parts;

    private Rule(Kind kind, int code, double number, Rule... parts) {
        this.kind = kind;
        this.code = code;
        this.number = number;
        this.parts = parts;
    }

    static Rule of(double number) {
        return new Rule(Kind.NUMBER, 0, number);
    }

    Rule then(UnaryOperation operation) {
        return new Rule(Kind.UNARY, operation.ordinal(), 0, this);
    }

    Rule with(BinaryOperation operation, Rule other) {
        return new Rule(Kind.BINARY, operation.ordinal(), 0, this, other);
    }

    Rule plus(Rule other) {
        return is(0) ? other : other.is(0) ? this : with(BinaryOperation.ADD, other);
    }

    Rule minus(Rule other) {
        return with(BinaryOperation.SUBTRACT, other);
    }

    Rule times(Rule other) {
        return is(0) || other.is(1) ? this : is(1) || other.is(0) ? other : with(BinaryOperation.MULTIPLY, other);
    }

    Rule over(Rule other) {
        return with(BinaryOperation.DIVIDE, other);
    }

    Rule negated() {
        return then(UnaryOperation.NEGATE);
    }

    Rule squared() {
        return times(this);
    }

    Rule isBelow(Rule other) {
        return with(BinaryOperation.LESS, other);
    }

    /** The first unless this is 0. */
    Rule picks(Rule whenTrue, Rule whenFalse) {
        return whenTrue.is(0) && whenFalse.is(0) ? ZERO : new Rule(Kind.SELECT, 0, 0, this, whenTrue, whenFalse);
    }

    public boolean is(double value) {
        return kind == Kind.NUMBER && number == value;
    }

    public boolean isNegation() {
        return kind == Kind.UNARY && code == UnaryOperation.NEGATE.ordinal();
    }

    public boolean isQuotient() {
        return kind == Kind.BINARY && code == BinaryOperation.DIVIDE.ordinal();
    }

    public Rule part(int index) {
        return parts[index];
    }

    public double at(double a, double b, double y) {
        return switch (kind) {
            case FIRST -> a;
            case SECOND -> b;
            case RESULT -> y;
            case NUMBER -> number;
            case UNARY -> UNARY[code].apply(parts[0].at(a, b, y));
            case BINARY -> BINARY[code].apply(parts[0].at(a, b, y), parts[1].at(a, b, y));
            case SELECT -> parts[parts[0].at(a, b, y) == 0 ? 2 : 1].at(a, b, y);
        };
    }

    public int write(Sink sink, int a, int b, int y) {
        return switch (kind) {
            case FIRST -> a;
            case SECOND -> b;
            case RESULT -> y;
            case NUMBER -> sink.literal(number);
            case UNARY, BINARY -> {
                int first = parts[0].write(sink, a, b, y);
                yield sink.apply(operation(), first, kind == Kind.UNARY ? first : parts[1].write(sink, a, b, y));
            }
            case SELECT ->
                sink.select(
                        parts[0].write(sink, a, b, y), parts[1].write(sink, a, b, y), parts[2].write(sink, a, b, y));
        };
    }

    private Operation operation() {
        return kind == Kind.UNARY ? Operations.unary(code) : Operations.binary(code);
    }

    /** Its derivative along one operand, along which the result has the slope {@code ofResult}. */
    Rule slope(int operand, Rule ofResult) {
        return switch (kind) {
            case FIRST -> operand == 0 ? ONE : ZERO;
            case SECOND -> operand == 1 ? ONE : ZERO;
            case RESULT -> ofResult;
            case NUMBER -> ZERO;
            case SELECT -> parts[0].picks(parts[1].slope(operand, ofResult), parts[2].slope(operand, ofResult));
            case UNARY, BINARY -> {
                Rule sum = ZERO;
                for (int i = 0; i < parts.length; i++) {
                    Rule outer = operation().slope(i).substitute(parts[0], parts[parts.length - 1], this);
                    sum = sum.plus(outer.times(parts[i].slope(operand, ofResult)));
                }
                yield sum;
            }
        };
    }

    private Rule substitute(Rule a, Rule b, Rule y) {
        Rule[] replaced = new Rule[parts.length];
        for (int i = 0; i < parts.length; i++) {
            replaced[i] = parts[i].substitute(a, b, y);
        }
        return kind == Kind.FIRST
                ? a
                : kind == Kind.SECOND ? b : kind == Kind.RESULT ? y : new Rule(kind, code, number, replaced);
    }
}
