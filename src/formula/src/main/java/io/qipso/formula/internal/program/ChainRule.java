package io.qipso.formula.internal.program;

import io.qipso.formula.internal.compile.Graph;
import io.qipso.math.BinaryOperation;
import io.qipso.math.UnaryOperation;
import java.util.Arrays;

/**
 * Passes the result's slope down through a body's nodes. At a kink the slope is the mean of the two sides': 0 for the size
 * of 0, and an equal share for terms that tie. Steps, comparisons and look-ups have the slope 0.
 */
final class ChainRule {
    private final Body.Builder out;
    private final Body.Node[] nodes;
    private final int[] values;
    private final int[] slopes;
    /** Whether a slope is the negative of the node that holds it, which spares most negations. */
    private final boolean[] negated;

    private final boolean[] varies;

    /** For each minimum or maximum, how many of its terms tie. */
    private final int[] counts;

    private final boolean mayIdle;

    /** {@code values} has each node's number in {@code out}. */
    ChainRule(Body.Builder out, Body body, int[] values, boolean mayIdle) {
        this.out = out;
        this.values = values;
        this.mayIdle = mayIdle;
        nodes = body.nodes;
        slopes = new int[nodes.length];
        negated = new boolean[nodes.length];
        varies = new boolean[nodes.length];
        counts = new int[nodes.length];
        Arrays.fill(slopes, Body.NONE);
        for (int i = 0; i < nodes.length; i++) {
            varies[i] = nodes[i].kind() != Graph.Kind.PARAMETER;
            if (nodes[i].is(BinaryOperation.MIN) || nodes[i].is(BinaryOperation.MAX)) {
                counts[i] = ties(nodes[i], values[i]);
            }
        }
    }

    void add(int node, int slope) {
        add(node, slope, false);
    }

    private void add(int node, int slope, boolean isNegated) {
        if (slopes[node] == Body.NONE) {
            slopes[node] = slope;
            negated[node] = isNegated;
        } else if (negated[node] && !isNegated) {
            slopes[node] = minus(slope, slopes[node]);
            negated[node] = false;
        } else {
            slopes[node] = out.apply(
                    negated[node] == isNegated ? BinaryOperation.ADD : BinaryOperation.SUBTRACT, slopes[node], slope);
        }
    }

    /** Call for each node from the last to the first. Returns the slope of one that reads, or NONE. */
    int passDown(int i) {
        Body.Node node = nodes[i];
        int slope = slopes[i];
        if (slope == Body.NONE || !varies[i]) {
            return Body.NONE;
        }
        switch (node.kind()) {
            case UNARY -> unary(node, values[i], slope, negated[i]);
            case BINARY -> binary(node, values[i], slope, negated[i]);
            case SELECT -> {
                add(node.b(), out.select(values[node.a()], slope, out.literal(0)), negated[i]);
                add(node.c(), out.select(values[node.a()], out.literal(0), slope), negated[i]);
            }
            case VARIABLE -> {
                return negated[i] ? out.apply(UnaryOperation.NEGATE, slope) : slope;
            }
            default -> {}
        }
        return Body.NONE;
    }

    private void unary(Body.Node node, int y, int slope, boolean isNegated) {
        int x = values[node.a()];
        UnaryOperation operation = Graph.UNARY[node.code()];
        int passed =
                switch (operation) {
                    case NEGATE -> slope;
                    case ABS -> times(slope, out.apply(UnaryOperation.SIGN, x));
                    case SQRT -> over(slope, plus(y, y));
                    case EXP -> times(slope, y);
                    case LOG -> over(slope, x);
                    case LOG2 -> over(slope, scaled(x, UnaryOperation.LOG.apply(2)));
                    case LOG10 -> over(slope, scaled(x, UnaryOperation.LOG.apply(10)));
                    case SIN -> times(slope, out.apply(UnaryOperation.COS, x));
                    case COS -> times(slope, out.apply(UnaryOperation.SIN, x));
                    case TAN -> times(slope, plus(out.literal(1), square(y)));
                    case TANH -> times(slope, minus(out.literal(1), square(y)));
                    case SINH -> times(slope, out.apply(UnaryOperation.COSH, x));
                    case COSH -> times(slope, out.apply(UnaryOperation.SINH, x));
                    case ASIN, ACOS -> over(slope, out.apply(UnaryOperation.SQRT, minus(out.literal(1), square(x))));
                    case ATAN -> over(slope, plus(out.literal(1), square(x)));
                    case ERF ->
                        times(
                                slope,
                                scaled(
                                        out.apply(UnaryOperation.EXP, out.apply(UnaryOperation.NEGATE, square(x))),
                                        2 / Math.sqrt(Math.PI)));
                    case FLOOR, CEIL, ROUND, SIGN -> Body.NONE;
                };
        if (passed != Body.NONE) {
            boolean falls = operation == UnaryOperation.NEGATE
                    || operation == UnaryOperation.COS
                    || operation == UnaryOperation.ACOS;
            add(node.a(), passed, isNegated != falls);
        }
    }

    private void binary(Body.Node node, int y, int slope, boolean isNegated) {
        int a = values[node.a()];
        int b = values[node.b()];
        switch (Graph.BINARY[node.code()]) {
            case ADD -> both(node, slope, slope, isNegated, false);
            case SUBTRACT -> both(node, slope, slope, isNegated, true);
            case MULTIPLY -> both(node, times(slope, b), times(slope, a), isNegated, false);
            case DIVIDE -> both(node, over(slope, b), times(over(slope, b), y), isNegated, true);
            case POWER ->
                both(
                        node,
                        times(
                                slope,
                                out.apply(
                                        BinaryOperation.MULTIPLY,
                                        b,
                                        out.apply(BinaryOperation.POWER, a, minus(b, out.literal(1))))),
                        times(
                                slope,
                                out.select(
                                        y,
                                        out.apply(BinaryOperation.MULTIPLY, y, out.apply(UnaryOperation.LOG, a)),
                                        out.literal(0))),
                        isNegated,
                        false);
            case MIN, MAX -> {
                int ties = ties(node, y);
                both(node, share(slope, tiesOfFirst(node, y), ties), share(slope, equal(b, y), ties), isNegated, false);
            }
            case ATAN2 -> {
                int share = over(slope, plus(square(a), square(b)));
                both(node, times(share, b), times(share, a), isNegated, true);
            }
            case MOD ->
                both(
                        node,
                        slope,
                        times(slope, out.apply(UnaryOperation.FLOOR, out.apply(BinaryOperation.DIVIDE, a, b))),
                        isNegated,
                        true);
            case LESS, LESS_OR_EQUAL, EQUAL -> {}
        }
    }

    private void both(Body.Node node, int first, int second, boolean isNegated, boolean secondFalls) {
        add(node.a(), first, isNegated);
        add(node.b(), second, isNegated != secondFalls);
    }

    private int share(int slope, int ties, int allTies) {
        return times(out.apply(BinaryOperation.DIVIDE, ties, allTies), slope);
    }

    /** How many terms of a minimum or maximum have the value y. Several terms are a chain through the first operand. */
    private int ties(Body.Node extreme, int y) {
        return plus(tiesOfFirst(extreme, y), equal(values[extreme.b()], y));
    }

    private int tiesOfFirst(Body.Node extreme, int y) {
        int first = extreme.a();
        int ties = equal(values[first], y);
        return nodes[first].is(Graph.BINARY[extreme.code()]) ? out.select(ties, counts[first], ties) : ties;
    }

    private int equal(int a, int b) {
        return out.apply(BinaryOperation.EQUAL, a, b);
    }

    /** A branch that was not taken, or an element that nothing reads, has the slope 0, and must pass on 0 even where its own slope is infinite. */
    private int unlessIdle(int slope, int passed) {
        return mayIdle ? out.select(slope, passed, out.literal(0)) : passed;
    }

    int times(int slope, int factor) {
        return unlessIdle(slope, out.apply(BinaryOperation.MULTIPLY, slope, factor));
    }

    private int over(int slope, int divisor) {
        return unlessIdle(slope, out.apply(BinaryOperation.DIVIDE, slope, divisor));
    }

    private int plus(int a, int b) {
        return out.apply(BinaryOperation.ADD, a, b);
    }

    private int minus(int a, int b) {
        return out.apply(BinaryOperation.SUBTRACT, a, b);
    }

    private int square(int a) {
        return out.apply(BinaryOperation.MULTIPLY, a, a);
    }

    private int scaled(int a, double factor) {
        return out.apply(BinaryOperation.MULTIPLY, a, out.literal(factor));
    }
}
