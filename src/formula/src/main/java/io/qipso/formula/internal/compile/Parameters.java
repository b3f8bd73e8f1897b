package io.qipso.formula.internal.compile;

import io.qipso.formula.internal.syntax.Expression;
import io.qipso.formula.internal.syntax.Source;
import io.qipso.formula.internal.syntax.Statement;
import io.qipso.formula.internal.syntax.Token;
import io.qipso.math.BinaryOperation;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/** Declares a formula's parameters, and its outputs, which are parameters that are set anew for each point. */
public final class Parameters {
    private static final int MOST_OUTPUTS = 100_000;

    public final Map<String, Parameter> byName = new LinkedHashMap<>();
    public final List<Parameter> outputs = new ArrayList<>();
    public final List<String> outputNames = new ArrayList<>();

    private final Source source;
    private final Expander expander;
    private final Graph graph;
    private final Map<String, double[]> given;
    private final String dataHint;
    private final List<Token> outputTokens = new ArrayList<>();
    private int parameterCount;

    /** Which of the nodes that have been surveyed change with an output. */
    private final BitSet readers = new BitSet();

    private int surveyed;

    /** {@code dataHint} ends the message about a parameter that has no value. */
    Parameters(Source source, Expander expander, Map<String, double[]> given, String dataHint) {
        this.source = source;
        this.expander = expander;
        this.given = given;
        this.dataHint = dataHint;
        graph = expander.graph;
    }

    void declare(Statement.Parameter parameter) {
        Token name = parameter.name();
        List<Expander.Span> spans = expander.spans(name, parameter.ranges());
        double[] values = given.get(name.text());
        if (values == null && parameter.values().isEmpty()) {
            throw source.error(
                    name.at(),
                    "the parameter " + name.quoted() + " has no value: set it, or give data with a column of that name"
                            + dataHint);
        }
        Parameter declared = values != null ? newParameter(values) : defaults(parameter, spans);
        bind(name, shape(parameter, spans, declared.length()), declared);
        byName.put(name.text(), declared);
    }

    private Parameter defaults(Statement.Parameter parameter, List<Expander.Span> spans) {
        double[] table = parameter.isList()
                ? null
                : expander.tabulate(spans, parameter.values().get(0));
        if (table != null) {
            return newParameter(table);
        }
        IntStream.Builder elements = IntStream.builder();
        if (parameter.isList()) {
            parameter.values().forEach(value -> elements.add(defaultValue(value)));
        } else {
            expander.forEach(
                    spans, i -> elements.add(defaultValue(parameter.values().get(0))));
        }
        int[] nodes = elements.build().toArray();
        return Arrays.stream(nodes).allMatch(node -> graph.kind(node) == Graph.Kind.CONSTANT)
                ? newParameter(Arrays.stream(nodes).mapToDouble(graph::value).toArray())
                : new Parameter(graph, nodes);
    }

    private Shape shape(Statement.Parameter parameter, List<Expander.Span> spans, int length) {
        List<Integer> widths = parameter.widths();
        int columns = widths.stream().reduce(1, (a, b) -> a * b);
        List<Shape.Axis> listed = new ArrayList<>(List.of(new Shape.Axis(1, length / columns)));
        widths.forEach(width -> listed.add(new Shape.Axis(1, width)));
        Shape shape = !spans.isEmpty() || !parameter.isArray() ? Shape.of(spans) : new Shape(listed);
        Token name = parameter.name();
        if (!widths.isEmpty()
                && !shape.axes().stream()
                        .skip(1)
                        .map(Shape.Axis::count)
                        .toList()
                        .equals(widths)) {
            throw source.error(
                    name.at(),
                    "the rows of " + name.quoted() + " have " + columns + " values, which its ranges do not match");
        }
        if (shape.length() != length) {
            String wanted = shape.axes().isEmpty()
                    ? " is a single number"
                    : spans.isEmpty() ? " has rows of " + columns : " has " + shape.length() + " elements";
            throw source.error(name.at(), name.quoted() + wanted + ", but was given " + length + " values");
        }
        return shape;
    }

    void declare(Statement.Output output) {
        Shape shape = Shape.of(expander.spans(output.name(), output.ranges()));
        if (outputNames.size() + shape.length() > MOST_OUTPUTS) {
            throw source.error(
                    output.name().at(), "the formula has more than the limit of " + MOST_OUTPUTS + " outputs");
        }
        bind(output.name(), shape, addOutput(output.name().text(), shape));
        outputTokens.add(output.name());
    }

    Parameter addOutput(String name, Shape shape) {
        outputs.add(newParameter(new double[shape.length()]));
        IntStream.range(0, shape.length()).forEach(i -> outputNames.add(shape.name(name, i)));
        return outputs.get(outputs.size() - 1);
    }

    /** Whether a node that depends on no variable changes with an output. */
    boolean readsOutputs(int node) {
        for (; !outputs.isEmpty() && surveyed <= node; surveyed++) {
            boolean reads = isOutput(surveyed);
            for (int i = 0; i < graph.arity(surveyed); i++) {
                reads |= readers.get(graph.operand(surveyed, i));
            }
            readers.set(surveyed, reads);
        }
        return readers.get(node);
    }

    private boolean isOutput(int node) {
        return graph.kind(node) == Graph.Kind.LOOP
                ? graph.loop(graph.code(node)).strides.stream().anyMatch(stride -> outputs.contains(stride.data()))
                : outputs.stream().anyMatch(output -> output.positionOf(node) >= 0);
    }

    void requireFreeOutputs() {
        for (int i = 0; i < outputTokens.size(); i++) {
            if (outputs.get(i).shapesTheProblem()) {
                throw source.error(outputTokens.get(i).at(), "an output cannot decide a size, an index or a bound");
            }
        }
    }

    private void bind(Token name, Shape shape, Parameter parameter) {
        Binding binding = new Binding(shape, parameter::node);
        binding.parameter = parameter;
        if (parameter.isPlain()) {
            binding.strided = (loop, start, step) ->
                    loop.add(graph, new Loop.Stride(parameter, Loop.Stride.NO_ARRAY, start, step));
            binding.isPlain = true;
        }
        expander.declare(name, binding);
    }

    /** A default that is worked out from other parameters follows them when they are set. */
    private int defaultValue(Expression expression) {
        int node = expander.expand(expression);
        if (graph.dependence(node) == Graph.Dependence.VARIABLES) {
            throw source.error(expression.token().at(), "a parameter cannot depend on a variable: use let");
        }
        if (graph.kind(node) == Graph.Kind.PARAMETER) {
            // A node of its own, so that it cannot be mistaken for the parameter that it copies.
            return expander.algebra.binary(BinaryOperation.MULTIPLY, node, graph.constant(1));
        }
        return node;
    }

    private Parameter newParameter(double[] values) {
        parameterCount += values.length;
        return new Parameter(graph, parameterCount - values.length, values);
    }
}
