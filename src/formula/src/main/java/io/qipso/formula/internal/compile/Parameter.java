package io.qipso.formula.internal.compile;

import java.util.Arrays;

/** A parameter's values. Data may hold millions, so an element gets a node only once the text picks it out. */
public final class Parameter {
    private final Graph graph;
    private final int firstNumber;
    private final boolean isPlain;
    public final double[] values;

    /** Each element's node plus one, or 0. */
    private int[] nodes = {};

    /** Whether all of it went into something that shapes the problem. */
    boolean frozen;

    /** {@code firstNumber} and those after it tell this parameter's nodes from any other's. */
    Parameter(Graph graph, int firstNumber, double[] values) {
        this.graph = graph;
        this.firstNumber = firstNumber;
        this.values = values;
        isPlain = true;
    }

    /** One with elements that are worked out from other parameters. */
    Parameter(Graph graph, int[] elements) {
        this.graph = graph;
        firstNumber = 0;
        values = new double[elements.length];
        nodes = Arrays.stream(elements).map(node -> node + 1).toArray();
        isPlain = false;
    }

    public boolean isPlain() {
        return isPlain;
    }

    /** Tells it from the other parameters that have values. */
    public int number() {
        return firstNumber;
    }

    public int length() {
        return values.length;
    }

    public double value(int position) {
        return isPlain ? values[position] : graph.value(nodes[position] - 1);
    }

    int node(int position) {
        if (nodes.length == 0) {
            nodes = new int[values.length];
        }
        if (nodes[position] == 0) {
            nodes[position] = 1 + graph.leaf(Graph.Kind.PARAMETER, firstNumber + position, values[position]);
        }
        return nodes[position] - 1;
    }

    /** Whether a size, an index or a bound was worked out from it. */
    public boolean shapesTheProblem() {
        for (int node : nodes) {
            if (node > 0 && graph.isFrozen(node - 1)) {
                return true;
            }
        }
        return frozen;
    }

    /** Returns whether the value is new. */
    public boolean set(int position, double value) {
        boolean differs = Double.compare(values[position], value) != 0;
        values[position] = value;
        if (nodes.length > 0 && nodes[position] > 0) {
            graph.setValue(nodes[position] - 1, value);
        }
        return differs;
    }

    /** The position of one of its nodes, or -1 for any other node. */
    public int positionOf(int node) {
        int position = graph.kind(node) == Graph.Kind.PARAMETER && isPlain ? graph.code(node) - firstNumber : -1;
        return position >= 0 && position < values.length ? position : -1;
    }
}
