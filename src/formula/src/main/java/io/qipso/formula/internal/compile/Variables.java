package io.qipso.formula.internal.compile;

import io.qipso.formula.internal.syntax.Expression;
import io.qipso.formula.internal.syntax.Source;
import io.qipso.formula.internal.syntax.Statement;
import io.qipso.formula.internal.syntax.Token;
import io.qipso.formula.internal.text.Limits;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/** Declares a formula's variables. */
public final class Variables {
    /** {@code start} is NaN if none was given. If there are {@code choices}, the variable is a place among them, from 1. */
    public record Variable(
            String name, double lower, double upper, boolean isInteger, double start, List<Double> choices) {}

    public final List<Variable> all;

    private final Source source;
    private final Expander expander;
    private final Graph graph;

    /** The table of each list of choices. */
    private final Map<List<Double>, Integer> tables = new HashMap<>();

    Variables(Source source, Expander expander) {
        this.source = source;
        this.expander = expander;
        graph = expander.graph;
        all = expander.elements.variables;
    }

    void declare(Statement.Variable variable) {
        Token name = variable.name();
        List<Expander.Span> spans = expander.spans(name, variable.ranges());
        Shape shape = Shape.of(spans);
        int first = all.size();
        if (first + shape.length() > Limits.VARIABLES) {
            throw source.error(
                    name.at(),
                    "the formula has " + (first + shape.length()) + " variables, and the limit is " + Limits.VARIABLES);
        }
        if (!variable.choices().isEmpty()) {
            declareChoices(variable, spans);
            return;
        }
        expander.forEach(spans, i -> addVariable(variable, shape.name(name.text(), i)));
        Binding binding = new Binding(shape, position -> graph.leaf(Graph.Kind.VARIABLE, first + position, 0));
        binding.strided = (loop, start, step) ->
                loop.add(graph, new Loop.Stride(null, Loop.Stride.NO_ARRAY, first + start, step));
        binding.isPlain = true;
        expander.declare(name, binding);
    }

    private void declareChoices(Statement.Variable variable, List<Expander.Span> spans) {
        Shape shape = Shape.of(spans);
        int[] nodes = new int[shape.length()];
        expander.forEach(spans, i -> {
            String name = shape.name(variable.name().text(), i);
            List<Double> choices = choices(variable);
            Expression start = variable.start();
            int place = start == null ? 0 : choices.indexOf(expander.fixed(start, "a start value") + 0.0);
            if (start != null && place < 0) {
                throw source.error(start.token().at(), "the start of " + name + " must be one of its values");
            }
            int index = graph.leaf(Graph.Kind.VARIABLE, all.size(), 0);
            all.add(new Variable(name, 1, choices.size(), true, start == null ? Double.NaN : place + 1, choices));
            nodes[i] = graph.operation(Graph.Kind.LOOKUP, tables.computeIfAbsent(choices, this::table), index, index);
        });
        expander.declare(variable.name(), new Binding(shape, position -> nodes[position]));
    }

    /** In order of size, so that a small step of the place is a small step of the value. */
    private List<Double> choices(Statement.Variable variable) {
        Set<Double> values = new TreeSet<>();
        for (Expression choice : variable.choices()) {
            if (choice instanceof Expression.Name array
                    && array.indices().isEmpty()
                    && expander.isDefined(array.token())) {
                Binding binding = expander.binding(array.token());
                expander.count(binding.length, array.token());
                for (int i = 0; i < binding.length; i++) {
                    values.add(expander.fixed(choice, binding.element.applyAsInt(i), "a choice") + 0.0);
                }
            } else {
                values.add(expander.fixed(choice, "a choice") + 0.0);
            }
        }
        if (values.isEmpty()
                || !values.stream()
                        .allMatch(value ->
                                Double.isFinite(value) && (!variable.isInteger() || value == Math.rint(value)))) {
            throw source.error(
                    variable.choices().get(0).token().at(),
                    "the choices must be one or more " + (variable.isInteger() ? "whole" : "finite") + " numbers");
        }
        return List.copyOf(values);
    }

    private int table(List<Double> choices) {
        double[] values = choices.stream().mapToDouble(value -> value).toArray();
        return graph.add(
                new Table(new Parameter(graph, 0, values), new Shape(List.of(new Shape.Axis(1, values.length)))));
    }

    private void addVariable(Statement.Variable variable, String name) {
        double lower = fixedOr(variable.lower(), "a bound", Double.NEGATIVE_INFINITY);
        double upper = fixedOr(variable.upper(), "a bound", Double.POSITIVE_INFINITY);
        String fault = boundsFault(lower, upper, variable.isInteger());
        if (fault != null) {
            Token place = variable.lower() == null
                    ? variable.name()
                    : variable.lower().token();
            throw source.error(
                    place.at(), "the bounds of " + name + " must " + fault + ", got [" + lower + ", " + upper + "]");
        }
        Expression first = variable.start();
        double start = fixedOr(first, "a start value", Double.NaN);
        if (first != null
                && (!(start >= lower && start <= upper && Double.isFinite(start))
                        || (variable.isInteger() && start != Math.rint(start)))) {
            throw source.error(
                    first.token().at(),
                    "the start of " + name + " must be " + (variable.isInteger() ? "a whole number" : "a number")
                            + " in [" + lower + ", " + upper + "], got " + start);
        }
        all.add(new Variable(name, lower, upper, variable.isInteger(), start, List.of()));
    }

    private double fixedOr(@Nullable Expression expression, String what, double otherwise) {
        return expression == null ? otherwise : expander.fixed(expression, what);
    }

    private static @Nullable String boundsFault(double lower, double upper, boolean isInteger) {
        double largest =
                Math.max(Double.isFinite(lower) ? Math.abs(lower) : 0, Double.isFinite(upper) ? Math.abs(upper) : 0);
        if (!(lower < Double.POSITIVE_INFINITY && upper > Double.NEGATIVE_INFINITY)) {
            return "be numbers, and infinite only on their own side";
        } else if (lower > upper) {
            return "have lower <= upper";
        } else if ((Double.isFinite(lower) && Double.isFinite(upper))
                ? Double.isInfinite(upper - lower)
                : largest > 1e90) {
            return "have a finite width, or lie within 1e90 of zero if one is missing";
        }
        return isInteger && (Math.ceil(lower) > upper || largest > 0x1p51)
                ? "hold a whole number, and lie within 2^51 of zero"
                : null;
    }

    /** The start values, or nothing if there are none. A variable without one starts in the middle of its range, or near 0. */
    public double[] startPoint() {
        if (all.stream().allMatch(variable -> Double.isNaN(variable.start))) {
            return new double[0];
        }
        return all.stream().mapToDouble(Variables::startOf).toArray();
    }

    private static double startOf(Variable variable) {
        if (!Double.isNaN(variable.start)) {
            return variable.start;
        }
        double middle = variable.lower + (variable.upper - variable.lower) / 2;
        // 1 and not 0, which would switch off every product that the variable is in.
        double start = Double.isFinite(middle) ? middle : Math.max(variable.lower + 1, Math.min(1, variable.upper - 1));
        return variable.isInteger ? Math.max(Math.ceil(variable.lower), Math.floor(start)) : start;
    }
}
