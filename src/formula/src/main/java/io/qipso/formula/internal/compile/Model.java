package io.qipso.formula.internal.compile;

import io.qipso.Goal;
import io.qipso.formula.internal.syntax.Expression;
import io.qipso.formula.internal.syntax.Source;
import io.qipso.formula.internal.syntax.Statement;
import io.qipso.formula.internal.syntax.Token;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/** A formula's statements, written out: its variables, its parameters, and the nodes of its objective and constraints. */
public final class Model {
    /**
     * Its node is at most 0, or is 0, where it is met. {@code tolerance} is NaN if none was given. It is reversed if the node
     * is its limit less what is limited.
     */
    public record Constraint(String label, int node, double tolerance, boolean isReversed) {}

    /** A statement that minimizes or maximizes. */
    public record Objective(String name, int node, Goal goal) {}

    private static final int MOST_OBJECTIVES = 10;

    public final Expander expander;
    public final Variables variables;
    public final List<Constraint> inequalities = new ArrayList<>();
    public final List<Constraint> equalities = new ArrayList<>();
    public final Parameters parameters;
    public final List<Objective> objectives = new ArrayList<>();

    private final Source source;

    /** If {@code isExternal}, a formula with neither outputs nor an objective minimizes one output. */
    public Model(
            Source source,
            List<Statement> statements,
            Map<String, double[]> given,
            String dataHint,
            boolean isExternal) {
        this.source = source;
        expander = new Expander(source);
        variables = new Variables(source, expander);
        parameters = new Parameters(source, expander, given, dataHint);
        for (int next = 0; next < statements.size(); ) {
            Statement statement = statements.get(next);
            List<Statement.Intermediate> group = Recurrences.group(statements, next);
            next += Math.max(1, group.size());
            if (group.size() > 1) {
                new Recurrences(source, expander).declare(group);
            } else if (statement instanceof Statement.Parameter parameter) {
                parameters.declare(parameter);
            } else if (statement instanceof Statement.Output output) {
                parameters.declare(output);
            } else if (statement instanceof Statement.Variable variable) {
                variables.declare(variable);
            } else if (statement instanceof Statement.Intermediate intermediate) {
                declare(intermediate);
            } else if (statement instanceof Statement.Function function) {
                expander.functions.own.declare(function);
            } else if (statement instanceof Statement.Objective goal) {
                addObjective(goal);
            } else if (statement instanceof Statement.Constraint constraint) {
                addConstraints(constraint, 0, "");
            }
        }
        parameters.requireFreeOutputs();
        if (isExternal && parameters.outputs.isEmpty()) {
            if (!objectives.isEmpty()) {
                throw source.error(
                        source.text().stripTrailing().length(),
                        "the formula has an objective of its own and no output, so a program has nothing to give it: name the program's answers, as in output cost");
            }
            objectives.add(new Objective(
                    "value", parameters.addOutput("value", Shape.SINGLE).node(0), Goal.MINIMIZE));
        }
        if (variables.all.isEmpty() || objectives.isEmpty()) {
            throw source.error(
                    source.text().stripTrailing().length(),
                    variables.all.isEmpty()
                            ? "the formula has no variable: add var x in [lower, upper]"
                            : "the formula has no objective: add minimize or maximize");
        }
    }

    private void declare(Statement.Intermediate intermediate) {
        List<Expression.Range> ranges = intermediate.ranges();
        if (ranges.isEmpty()) {
            expander.declare(intermediate.name(), Binding.of(expander.expand(intermediate.value())));
            return;
        }
        Binding deferred =
                ranges.size() == 1 ? expander.deferred(expander.longSpan(ranges.get(0)), intermediate.value()) : null;
        if (deferred != null) {
            expander.declare(intermediate.name(), deferred);
            return;
        }
        List<Expander.Span> spans = expander.spans(intermediate.name(), ranges);
        int[] nodes = new int[Shape.of(spans).length()];
        Binding array = new Binding(Shape.of(spans), position -> nodes[position]);
        array.defined = 0;
        expander.declare(intermediate.name(), array);
        expander.forEach(spans, i -> {
            nodes[i] = expander.expand(intermediate.value());
            expander.graph.name(nodes[i]);
            array.defined++;
        });
    }

    private void addObjective(Statement.Objective statement) {
        if (objectives.size() == MOST_OBJECTIVES) {
            throw source.error(
                    statement.keyword().at(),
                    "a formula may have at most " + MOST_OBJECTIVES
                            + " objectives: add some together, or make them constraints");
        }
        objectives.add(new Objective(
                statement.name(),
                expander.expand(statement.value()),
                statement.maximizes() ? Goal.MAXIMIZE : Goal.MINIMIZE));
    }

    private void addConstraints(Statement.Constraint constraint, int depth, String indices) {
        if (depth < constraint.ranges().size()) {
            Expression.Range range = constraint.ranges().get(depth);
            Expander.Span span = expander.span(range);
            String prefix = constraint.name() != null
                    ? indices + (depth == 0 ? "[" : ",")
                    : indices + (depth == 0 ? " for " : ", ")
                            + Objects.requireNonNull(range.index()).text() + " = ";
            expander.forEach(span, i -> addConstraints(constraint, depth + 1, prefix + (span.first() + i)));
            return;
        }
        Token relation = constraint.relation();
        int left = expander.expand(constraint.left());
        int right = expander.expand(constraint.right());
        int node = relation.is(">=") ? expander.algebra.subtract(right, left) : expander.algebra.subtract(left, right);
        List<Constraint> list = relation.is("<=") || relation.is(">=") ? inequalities : equalities;
        Expression within = constraint.tolerance();
        double tolerance = within == null ? Double.NaN : expander.fixed(within, "a tolerance");
        if (within != null && !(tolerance >= 0 && Double.isFinite(tolerance))) {
            throw source.error(within.token().at(), "a tolerance must be finite and at least 0, got " + tolerance);
        }
        Token name = constraint.name();
        String label = name == null
                ? constraint.label() + indices
                : name.text() + (depth == 0 ? "" : indices + "]") + constraint.label();
        boolean isLimitLeft = isFixed(left) && !isFixed(right);
        list.add(new Constraint(label, node, tolerance, relation.is(">=") != isLimitLeft));
    }

    /** Whether a node depends on no variable and no output. */
    private boolean isFixed(int node) {
        return !expander.graph.varies(node) && !parameters.readsOutputs(node);
    }
}
