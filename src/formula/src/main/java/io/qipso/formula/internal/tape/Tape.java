package io.qipso.formula.internal.tape;

import io.qipso.formula.internal.compile.Graph;
import io.qipso.formula.internal.operation.Operation;
import io.qipso.internal.model.IntList;
import io.qipso.math.BinaryOperation;
import io.qipso.math.UnaryOperation;
import java.util.BitSet;

/**
 * Single operations in the order in which they run. The kinds are the graph's, but a FOLD is always a weighted sum, which
 * takes in whole chains of additions and constant factors.
 */
final class Tape {
    private static final Graph.Kind[] KINDS = Graph.Kind.values();

    final Graph graph;
    final Constants constants;
    final IntList roots = new IntList();
    int variables;

    /** The nodes that add one more term to the minimum or maximum that is their first operand. */
    final BitSet links = new BitSet();

    private final IntList kinds = new IntList();
    /** The operation's ordinal, or the number of the variable, the constant or the table. */
    private final IntList codes = new IntList();

    private final IntList starts = new IntList().add(0);
    private final IntList operands = new IntList();
    private final IntList weights = new IntList();

    Tape(Graph graph, Constants constants) {
        this.graph = graph;
        this.constants = constants;
    }

    /** Adds an operand to the node that {@link #close} will make. */
    Tape link(int operand, int weight) {
        operands.add(operand);
        weights.add(weight);
        return this;
    }

    int close(Graph.Kind kind, int code) {
        kinds.add(kind.ordinal());
        codes.add(code);
        starts.add(operands.size());
        return size() - 1;
    }

    int addVariable() {
        return close(Graph.Kind.VARIABLE, variables++);
    }

    int size() {
        return kinds.size();
    }

    Graph.Kind kind(int node) {
        return KINDS[kinds.get(node)];
    }

    int code(int node) {
        return codes.get(node);
    }

    /** A node's edges run from its own start to the next node's. */
    int start(int node) {
        return starts.get(node);
    }

    int operand(int edge) {
        return operands.get(edge);
    }

    int first(int node) {
        return operand(start(node));
    }

    int last(int node) {
        return operand(start(node + 1) - 1);
    }

    boolean isOperation(int node) {
        return kind(node) == Graph.Kind.UNARY || kind(node) == Graph.Kind.BINARY;
    }

    Operation operation(int node) {
        return Graph.operationOf(kind(node), code(node));
    }

    int weight(int edge) {
        return weights.get(edge);
    }

    boolean is(int node, UnaryOperation operation) {
        return kind(node) == Graph.Kind.UNARY && code(node) == operation.ordinal();
    }

    boolean is(int node, BinaryOperation operation) {
        return kind(node) == Graph.Kind.BINARY && code(node) == operation.ordinal();
    }

    /** Writes every node's value. The variables start at {@code x[at]}. */
    void evaluate(double[] x, int at, double[] values) {
        constants.follow();
        for (int node = 0; node < values.length; node++) {
            values[node] = kind(node) == Graph.Kind.VARIABLE ? x[at + code(node)] : compute(node, values);
        }
    }

    /** The value of a node other than a variable, from those of its operands. */
    double compute(int node, double[] values) {
        int edge = start(node);
        return switch (kind(node)) {
            case FOLD -> sum(edge, start(node + 1), values);
            case UNARY, BINARY -> operation(node).apply(values[operand(edge)], values[last(node)]);
            case SELECT -> values[operand(edge + (values[operand(edge)] == 0 ? 2 : 1))];
            case LOOKUP -> graph.table(code(node)).at(values[operand(edge)], values[operand(edge + 1)]);
            default -> constants.values[code(node)];
        };
    }

    /** Writes a node's slope in each operand, at that operand's edge. Call it in the tape's order. */
    void differentiate(int node, double[] values, double[] partials) {
        int edge = start(node);
        switch (kind(node)) {
            case FOLD -> {
                for (; edge < start(node + 1); edge++) {
                    partials[edge] = constants.weight(weight(edge));
                }
            }
            case UNARY, BINARY -> {
                Operation operation = operation(node);
                double a = values[operand(edge)];
                double b = values[last(node)];
                for (int i = 0; i < operation.arity; i++) {
                    partials[edge + i] =
                            isConstant(edge + i) ? 0 : operation.slope(i).at(a, b, values[node]);
                }
                if (a == b && links.get(node)) {
                    partials[edge + 1] = 1.0 / ties(node, values);
                    partials[edge] = 1 - partials[edge + 1];
                }
            }
            case SELECT -> {
                partials[edge + 2] = values[operand(edge)] == 0 ? 1 : 0;
                partials[edge + 1] = 1 - partials[edge + 2];
            }
            default -> {}
        }
    }

    private boolean isConstant(int edge) {
        return kind(operand(edge)) == Graph.Kind.CONSTANT;
    }

    /** How many terms of a chain of minima or maxima have its value. */
    private int ties(int last, double[] values) {
        int ties = 0;
        for (int node = last; values[node] == values[last]; node = operand(start(node))) {
            ties += values[operand(start(node) + 1)] == values[last] ? 1 : 0;
            if (!links.get(node)) {
                return ties + (values[operand(start(node))] == values[last] ? 1 : 0);
            }
        }
        return ties;
    }

    /** The summed sizes of a sum's terms, or the size of any other node. */
    double terms(int node, double[] values) {
        double sum = kind(node) == Graph.Kind.FOLD ? 0 : Math.abs(values[node]);
        for (int edge = start(node); kind(node) == Graph.Kind.FOLD && edge < start(node + 1); edge++) {
            sum += Math.abs(constants.weight(weight(edge)) * values[operand(edge)]);
        }
        return sum;
    }

    private double sum(int from, int to, double[] values) {
        // Adding to -0.0 keeps the sign of a single term that is zero.
        double sum = -0.0;
        for (int edge = from; edge < to; edge++) {
            sum += constants.weight(weight(edge)) * values[operand(edge)];
        }
        return sum;
    }
}
