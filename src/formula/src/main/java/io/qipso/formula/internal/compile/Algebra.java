package io.qipso.formula.internal.compile;

import io.qipso.formula.internal.operation.Operation;
import io.qipso.formula.internal.syntax.Token;
import io.qipso.math.BinaryOperation;
import io.qipso.math.UnaryOperation;

/** Adds operators to the graph. Small whole powers are multiplied out. */
final class Algebra {
    private static final int LARGEST_MULTIPLIED_POWER = 8;

    private final Graph graph;

    Algebra(Graph graph) {
        this.graph = graph;
    }

    int unary(UnaryOperation operation, int a) {
        return graph.operation(Graph.Kind.UNARY, operation.ordinal(), a);
    }

    int binary(BinaryOperation operation, int a, int b) {
        return graph.operation(Graph.Kind.BINARY, operation.ordinal(), a, b);
    }

    int apply(Operation operation, int[] operands) {
        if (operation.arity == 2 && operation.code == BinaryOperation.POWER.ordinal()) {
            return power(operands[0], operands[1]);
        }
        return graph.operation(operation.arity == 1 ? Graph.Kind.UNARY : Graph.Kind.BINARY, operation.code, operands);
    }

    int apply(Token operator, int a, int b) {
        return switch (operator.text()) {
            case "+" -> binary(BinaryOperation.ADD, a, b);
            case "-" -> subtract(a, b);
            case "*" -> binary(BinaryOperation.MULTIPLY, a, b);
            case "/" -> binary(BinaryOperation.DIVIDE, a, b);
            case "^" -> power(a, b);
            case "<" -> binary(BinaryOperation.LESS, a, b);
            case ">" -> binary(BinaryOperation.LESS, b, a);
            case "<=" -> binary(BinaryOperation.LESS_OR_EQUAL, a, b);
            case ">=" -> binary(BinaryOperation.LESS_OR_EQUAL, b, a);
            case "!=" -> subtract(graph.constant(1), binary(BinaryOperation.EQUAL, a, b));
            default -> binary(BinaryOperation.EQUAL, a, b);
        };
    }

    int subtract(int a, int b) {
        return binary(BinaryOperation.SUBTRACT, a, b);
    }

    int power(int base, int exponent) {
        double value = graph.value(exponent);
        if (graph.kind(exponent) != Graph.Kind.CONSTANT
                || value != Math.rint(value)
                || Math.abs(value) > LARGEST_MULTIPLIED_POWER) {
            return binary(BinaryOperation.POWER, base, exponent);
        }
        int product = value == 0 ? graph.constant(1) : multiplyOut(base, (int) Math.abs(value));
        return value < 0 ? binary(BinaryOperation.DIVIDE, graph.constant(1), product) : product;
    }

    private int multiplyOut(int base, int exponent) {
        if (exponent == 1) {
            return base;
        }
        int half = multiplyOut(base, exponent / 2);
        int square = binary(BinaryOperation.MULTIPLY, half, half);
        return exponent % 2 == 0 ? square : binary(BinaryOperation.MULTIPLY, square, base);
    }
}
