package io.qipso.formula.internal.compile;

import io.qipso.formula.internal.syntax.Expression;
import io.qipso.formula.internal.syntax.Source;
import io.qipso.formula.internal.syntax.Statement;
import io.qipso.formula.internal.syntax.Token;
import io.qipso.formula.internal.text.Limits;
import io.qipso.math.BinaryOperation;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** A formula's statements, written out: its variables, its parameters, and the nodes of its objective and constraints. */
public final class Model {
    /** {@code start} is NaN if none was given. */
    public record Variable(String name, double lower, double upper, boolean isInteger, double start) {}

    /** Its node is at most 0, or is 0, where it is met. {@code tolerance} is NaN if none was given. */
    public record Constraint(String label, int node, double tolerance) {}

    public final Expander expander;
    public final List<Variable> variables = new ArrayList<>();
    public final List<Constraint> inequalities = new ArrayList<>();
    public final List<Constraint> equalities = new ArrayList<>();
    public final Map<String, Parameter> parameters = new LinkedHashMap<>();
    public int objective = -1;
    public boolean maximizes;

    private final Source source;
    private final Graph graph;
    private final Map<String, double[]> given;
    private int parameterCount;

    public Model(Source source, List<Statement> statements, Map<String, double[]> given) {
        this.source = source;
        this.given = given;
        expander = new Expander(source);
        graph = expander.graph;
        for (Statement statement : statements) {
            if (statement instanceof Statement.Parameter parameter) {
                declare(parameter);
            } else if (statement instanceof Statement.Variable variable) {
                declare(variable);
            } else if (statement instanceof Statement.Intermediate intermediate) {
                declare(intermediate);
            } else if (statement instanceof Statement.Objective goal) {
                setObjective(goal);
            } else if (statement instanceof Statement.Constraint constraint) {
                addConstraints(constraint, 0, "");
            }
        }
        if (variables.isEmpty() || objective < 0) {
            throw source.error(
                    source.text().stripTrailing().length(),
                    variables.isEmpty()
                            ? "the formula has no variable: add var x in [lower, upper]"
                            : "the formula has no objective: add minimize or maximize");
        }
    }

    private void declare(Statement.Parameter parameter) {
        Token name = parameter.name();
        double[] values = given.get(name.text());
        Parameter declared;
        if (values != null) {
            if (!parameter.isArray() && values.length != 1) {
                throw source.error(
                        name.at(), name.quoted() + " is a single number, but was given " + values.length + " values");
            }
            declared = newParameter(values);
        } else if (parameter.values().isEmpty()) {
            throw source.error(
                    name.at(),
                    "the parameter " + name.quoted()
                            + " has no value: set it, or give data with a column of that name");
        } else {
            int[] nodes =
                    parameter.values().stream().mapToInt(this::defaultValue).toArray();
            declared = Arrays.stream(nodes).allMatch(node -> graph.kind(node) == Graph.Kind.CONSTANT)
                    ? newParameter(
                            Arrays.stream(nodes).mapToDouble(graph::value).toArray())
                    : new Parameter(graph, nodes);
        }
        Binding binding = new Binding(declared.length(), parameter.isArray(), 1, declared::node);
        if (declared.isPlain()) {
            binding.strided = (loop, start, step) -> loop.stride(graph, declared, start, step);
        }
        expander.declare(name, binding);
        parameters.put(name.text(), declared);
    }

    /** A default that is worked out from other parameters follows them when they are set. */
    private int defaultValue(Expression expression) {
        int node = expander.expand(expression);
        if (graph.dependence(node) == Graph.Dependence.VARIABLES) {
            throw source.error(expression.token().at(), "a parameter cannot depend on a variable: use let");
        }
        if (graph.kind(node) == Graph.Kind.PARAMETER) {
            // A node of its own, so that it cannot be mistaken for the parameter that it copies.
            return expander.algebra.binary(BinaryOperation.MULTIPLY, 0, node, graph.constant(1));
        }
        return node;
    }

    private Parameter newParameter(double[] values) {
        parameterCount += values.length;
        return new Parameter(graph, parameterCount - values.length, values);
    }

    private void declare(Statement.Variable variable) {
        Token name = variable.name();
        Expander.Span span = variable.range() == null ? null : expander.span(variable.range());
        int first = variables.size();
        int count = span == null ? 1 : span.count();
        if (variables.size() + count > Limits.VARIABLES) {
            throw source.error(
                    name.at(),
                    "the formula has " + (variables.size() + count) + " variables, and the limit is "
                            + Limits.VARIABLES);
        }
        if (span == null) {
            addVariable(variable, name.text());
        } else {
            expander.forEach(span, i -> addVariable(variable, name.text() + "[" + (span.first() + i) + "]"));
        }
        Binding binding = new Binding(
                count,
                span != null,
                span == null ? 1 : span.first(),
                position -> graph.leaf(Graph.Kind.VARIABLE, first + position, 0));
        binding.strided = (loop, start, step) -> loop.stride(graph, null, first + start, step);
        expander.declare(name, binding);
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
        variables.add(new Variable(name, lower, upper, variable.isInteger(), start));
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
        if (variables.stream().allMatch(variable -> Double.isNaN(variable.start))) {
            return new double[0];
        }
        return variables.stream().mapToDouble(Model::startOf).toArray();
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

    private void declare(Statement.Intermediate intermediate) {
        if (intermediate.range() == null) {
            expander.declare(intermediate.name(), Binding.of(expander.expand(intermediate.value())));
            return;
        }
        Expander.Span span = expander.longSpan(intermediate.range());
        Binding deferred = expander.deferred(span, intermediate.value());
        if (deferred != null) {
            expander.declare(intermediate.name(), deferred);
            return;
        }
        int[] nodes = new int[expander.requireRoom(span).count()];
        Binding array = new Binding(nodes.length, true, span.first(), position -> nodes[position]);
        array.defined = 0;
        expander.declare(intermediate.name(), array);
        expander.forEach(span, i -> {
            nodes[i] = expander.expand(intermediate.value());
            array.defined++;
        });
    }

    private void setObjective(Statement.Objective goal) {
        if (objective >= 0) {
            throw source.error(goal.keyword().at(), "the formula already has an objective");
        }
        objective = expander.expand(goal.value());
        maximizes = goal.maximizes();
    }

    private void addConstraints(Statement.Constraint constraint, int depth, String indices) {
        if (depth < constraint.ranges().size()) {
            Expression.Range range = constraint.ranges().get(depth);
            Expander.Span span = expander.span(range);
            String prefix = indices + (depth == 0 ? " for " : ", ")
                    + Objects.requireNonNull(range.index()).text() + " = ";
            expander.forEach(span, i -> addConstraints(constraint, depth + 1, prefix + (span.first() + i)));
            return;
        }
        Token relation = constraint.relation();
        int left = expander.expand(constraint.left());
        int right = expander.expand(constraint.right());
        int node = relation.is(">=")
                ? expander.algebra.subtract(relation.at(), right, left)
                : expander.algebra.subtract(relation.at(), left, right);
        List<Constraint> list = relation.is("<=") || relation.is(">=") ? inequalities : equalities;
        Expression within = constraint.tolerance();
        double tolerance = within == null ? Double.NaN : expander.fixed(within, "a tolerance");
        if (within != null && !(tolerance >= 0 && Double.isFinite(tolerance))) {
            throw source.error(within.token().at(), "a tolerance must be finite and at least 0, got " + tolerance);
        }
        list.add(new Constraint(constraint.label() + indices, node, tolerance));
    }
}
