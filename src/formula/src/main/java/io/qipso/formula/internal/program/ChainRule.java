package io.qipso.formula.internal.program;

import io.qipso.formula.internal.compile.Graph;
import io.qipso.formula.internal.operation.Operation;
import io.qipso.formula.internal.operation.Rule;
import io.qipso.math.BinaryOperation;
import io.qipso.math.UnaryOperation;
import java.util.Arrays;

/**
 * Passes the result's slope down through a body's nodes. Terms that tie in a minimum or maximum get equal shares.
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
            case UNARY, BINARY -> operation(node, values[i], slope, negated[i]);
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

    private void operation(Body.Node node, int y, int slope, boolean isNegated) {
        if (node.is(BinaryOperation.MIN) || node.is(BinaryOperation.MAX)) {
            add(node.a(), share(slope, tiesOfFirst(node, y), ties(node, y)), isNegated);
            add(node.b(), share(slope, equal(values[node.b()], y), ties(node, y)), isNegated);
            return;
        }
        Operation operation = Graph.operationOf(node.kind(), node.code());
        int a = values[node.a()];
        int b = operation.arity == 1 ? a : values[node.b()];
        for (int operand = 0; operand < operation.arity; operand++) {
            boolean falls = operation.slope(operand).isNegation();
            Rule rule = falls ? operation.slope(operand).part(0) : operation.slope(operand);
            if (!rule.is(0)) {
                int divided = rule.isQuotient() ? over(slope, rule.part(1).write(out, a, b, y)) : slope;
                Rule factor = rule.isQuotient() ? rule.part(0) : rule;
                add(
                        operand == 0 ? node.a() : node.b(),
                        factor.is(1) ? divided : times(divided, factor.write(out, a, b, y)),
                        isNegated != falls);
            }
        }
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
}
