package io.qipso.formula.internal.compile;

import io.qipso.formula.internal.syntax.Expression;
import io.qipso.formula.internal.syntax.Source;
import io.qipso.formula.internal.syntax.Token;
import io.qipso.math.BinaryOperation;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/** Picks an element of an array: now, in each turn of a loop, or as the formula runs. */
final class Elements {
    /** The variables that have been declared. */
    final List<Variables.Variable> variables = new ArrayList<>();

    /** How many conditionals are around the expression in hand. Any of them may keep an index in range. */
    int guards;

    private final Source source;
    private final Expander expander;
    private final Graph graph;
    private final Loops loops;
    private final Map<Binding, Integer> tables = new HashMap<>();
    private final Map<Shape.Axis, Integer> places = new HashMap<>();

    Elements(Source source, Expander expander, Loops loops) {
        this.source = source;
        this.expander = expander;
        this.loops = loops;
        graph = expander.graph;
    }

    int pick(Token name, Binding array, List<Expression> indices) {
        List<Shape.Axis> axes = array.shape.axes();
        if (axes.size() != indices.size()) {
            throw source.error(
                    name.at(),
                    name.quoted()
                            + (axes.isEmpty()
                                    ? " is not an array"
                                    : (axes.size() == 1
                                                    ? " has one index"
                                                    : " has " + (axes.size() == 2 ? "two" : axes.size()) + " indices")
                                            + ", not " + indices.size()));
        }
        int[] nodes = new int[axes.size()];
        boolean varies = false;
        boolean turns = false;
        for (int k = 0; k < nodes.length; k++) {
            nodes[k] = expander.expand(indices.get(k));
            varies |= graph.dependence(nodes[k]) == Graph.Dependence.VARIABLES;
            turns |= graph.loopOf(nodes[k]) != 0;
        }
        if (varies) {
            return lookUp(name, array, indices, nodes);
        }
        if (turns) {
            return loops.element(array, nodes, expander.isNested());
        }
        int position = 0;
        for (int k = 0; k < nodes.length; k++) {
            position = position * axes.get(k).count() + place(name, axes.get(k), indices.get(k), nodes[k]);
        }
        if (position >= array.defined && !array.isOnDemand) {
            throw source.error(
                    indices.get(0).token().at(),
                    "the element " + array.shape.name(name.text(), position) + " is used before it is defined");
        }
        return array.element.applyAsInt(position);
    }

    private int place(Token name, Shape.Axis axis, Expression expression, int node) {
        long index = expander.whole(expression, node, "an index");
        if (axis.place((double) index) < 0) {
            throw source.error(expression.token().at(), "index " + index + " is out of range: " + extent(name, axis));
        }
        return axis.place((double) index);
    }

    private static String extent(Token name, Shape.Axis axis) {
        return name.quoted() + " runs from " + axis.first() + " to " + axis.last();
    }

    private int lookUp(Token name, Binding array, List<Expression> indices, int[] nodes) {
        Parameter values = array.parameter;
        if (values == null) {
            throw source.error(
                    indices.get(0).token().at(),
                    "an index of " + name.quoted() + " cannot depend on a variable: only a param can be looked up");
        }
        for (int k = 0; k < nodes.length; k++) {
            Shape.Axis axis = array.shape.axes().get(k);
            if (graph.kind(nodes[k]) == Graph.Kind.VARIABLE) {
                requireFit(name, axis, indices.get(k), variables.get(graph.code(nodes[k])));
            } else if (graph.kind(nodes[k]) == Graph.Kind.CONSTANT) {
                place(name, axis, indices.get(k), nodes[k]);
            }
        }
        if (nodes.length <= 2) {
            int table = tables.computeIfAbsent(array, key -> graph.add(new Table(values, array.shape)));
            return graph.operation(Graph.Kind.LOOKUP, table, nodes[0], nodes[nodes.length - 1]);
        }
        // A table has two indices, so more become one position, which is NaN if any is out of range.
        int position = graph.constant(0);
        for (int k = 0; k < nodes.length; k++) {
            Shape.Axis axis = array.shape.axes().get(k);
            int place = graph.operation(
                    Graph.Kind.LOOKUP, places.computeIfAbsent(axis, this::placesOf), nodes[k], nodes[k]);
            int rows = expander.algebra.binary(BinaryOperation.MULTIPLY, position, graph.constant(axis.count()));
            position = expander.algebra.binary(BinaryOperation.ADD, rows, place);
        }
        int table = tables.computeIfAbsent(
                array, key -> graph.add(new Table(values, new Shape(List.of(new Shape.Axis(0, array.length))))));
        return graph.operation(Graph.Kind.LOOKUP, table, position, position);
    }

    private int placesOf(Shape.Axis axis) {
        double[] numbers = IntStream.range(0, axis.count()).asDoubleStream().toArray();
        return graph.add(new Table(new Parameter(graph, 0, numbers), new Shape(List.of(axis))));
    }

    private void requireFit(Token name, Shape.Axis axis, Expression index, Variables.Variable variable) {
        if (!variable.isInteger()) {
            throw source.error(
                    index.token().at(), variable.name() + " is used as an index, so it must be declared integer");
        }
        if (guards == 0
                && (axis.place(Math.ceil(variable.lower())) < 0 || axis.place(Math.floor(variable.upper())) < 0)) {
            throw source.error(
                    index.token().at(),
                    "the bounds of " + variable.name() + " are [" + variable.lower() + ", " + variable.upper()
                            + "], but " + extent(name, axis));
        }
    }
}
