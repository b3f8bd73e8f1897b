package io.qipso.formula.internal.compile;

import io.qipso.formula.internal.syntax.Token;
import io.qipso.math.BinaryOperation;
import io.qipso.math.UnaryOperation;

/** Adds operators to the graph, in cheaper forms where those give the same bits. Small powers are the exception. */
final class Algebra {
    private static final int LARGEST_MULTIPLIED_POWER = 8;

    private final Graph graph;

    Algebra(Graph graph) {
        this.graph = graph;
    }

    int unary(UnaryOperation operation, int site, int a) {
        return graph.operation(Graph.Kind.UNARY, operation.ordinal(), site, a);
    }

    int binary(BinaryOperation operation, int site, int a, int b) {
        return graph.operation(Graph.Kind.BINARY, operation.ordinal(), site, a, b);
    }

    int apply(Token operator, int a, int b) {
        int site = operator.at();
        return switch (operator.text()) {
            case "+" -> add(site, a, b);
            case "-" -> subtract(site, a, b);
            case "*" -> multiply(site, a, b);
            case "/" -> binary(BinaryOperation.DIVIDE, site, a, b);
            case "^" -> power(site, a, b);
            case "<" -> binary(BinaryOperation.LESS, site, a, b);
            case ">" -> binary(BinaryOperation.LESS, site, b, a);
            case "<=" -> binary(BinaryOperation.LESS_OR_EQUAL, site, a, b);
            case ">=" -> binary(BinaryOperation.LESS_OR_EQUAL, site, b, a);
            case "!=" -> subtract(site, graph.constant(1), binary(BinaryOperation.EQUAL, site, a, b));
            default -> binary(BinaryOperation.EQUAL, site, a, b);
        };
    }

    // Sums, differences and products of variables all become multiply-adds, which have the fastest kernels and can
    // often do two operations in one pass. Multiplying by 1 and adding -0.0 change no bit.

    private int multiply(int site, int a, int b) {
        return varies(a) || varies(b)
                ? multiplyAdd(site, a, b, graph.constant(-0.0))
                : binary(BinaryOperation.MULTIPLY, site, a, b);
    }

    int add(int site, int a, int b) {
        if (isProduct(b)) {
            return multiplyAdd(site, graph.operand(b, 0), graph.operand(b, 1), a);
        }
        if (isProduct(a)) {
            return multiplyAdd(site, graph.operand(a, 0), graph.operand(a, 1), b);
        }
        return varies(a) ? multiplyAdd(site, a, graph.constant(1), b) : multiplyAdd(site, b, graph.constant(1), a);
    }

    int subtract(int site, int a, int b) {
        if (!varies(b)) {
            return add(site, a, negate(site, b));
        }
        if (isProduct(b) && !varies(graph.operand(b, 1))) {
            return multiplyAdd(site, graph.operand(b, 0), negate(site, graph.operand(b, 1)), a);
        }
        return multiplyAdd(site, b, graph.constant(-1), a);
    }

    private int negate(int site, int a) {
        return unary(UnaryOperation.NEGATE, site, a);
    }

    /** The factor that varies goes first. */
    private int multiplyAdd(int site, int a, int b, int c) {
        return graph.operation(Graph.Kind.MULTIPLY_ADD, 0, site, varies(a) ? a : b, varies(a) ? b : a, c);
    }

    private boolean varies(int node) {
        return graph.dependence(node) == Graph.Dependence.VARIABLES;
    }

    private boolean isProduct(int node) {
        return varies(node)
                && graph.kind(node) == Graph.Kind.MULTIPLY_ADD
                && graph.operand(node, 2) == graph.constant(-0.0);
    }

    int power(int site, int base, int exponent) {
        double value = graph.value(exponent);
        if (graph.kind(exponent) != Graph.Kind.CONSTANT
                || value != Math.rint(value)
                || Math.abs(value) > LARGEST_MULTIPLIED_POWER) {
            return binary(BinaryOperation.POWER, site, base, exponent);
        }
        int product = value == 0 ? graph.constant(1) : multiplyOut(site, base, (int) Math.abs(value));
        return value < 0 ? binary(BinaryOperation.DIVIDE, site, graph.constant(1), product) : product;
    }

    private int multiplyOut(int site, int base, int exponent) {
        if (exponent == 1) {
            return base;
        }
        int half = multiplyOut(site, base, exponent / 2);
        int square = multiply(site, half, half);
        return exponent % 2 == 0 ? square : multiply(site, square, base);
    }
}
