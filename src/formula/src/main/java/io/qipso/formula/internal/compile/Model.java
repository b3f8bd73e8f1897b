package io.qipso.formula.internal.compile;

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
    /** Its node is at most 0, or is 0, where it is met. {@code tolerance} is NaN if none was given. */
    public record Constraint(String label, int node, double tolerance) {}

    public final Expander expander;
    public final Variables variables;
    public final List<Constraint> inequalities = new ArrayList<>();
    public final List<Constraint> equalities = new ArrayList<>();
    public final Parameters parameters;
    public int objective = -1;
    public boolean maximizes;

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
        for (Statement statement : statements) {
            if (statement instanceof Statement.Parameter parameter) {
                parameters.declare(parameter);
            } else if (statement instanceof Statement.Output output) {
                parameters.declare(output);
            } else if (statement instanceof Statement.Variable variable) {
                variables.declare(variable);
            } else if (statement instanceof Statement.Intermediate intermediate) {
                declare(intermediate);
            } else if (statement instanceof Statement.Objective goal) {
                setObjective(goal);
            } else if (statement instanceof Statement.Constraint constraint) {
                addConstraints(constraint, 0, "");
            }
        }
        parameters.requireFreeOutputs();
        if (isExternal && parameters.outputs.isEmpty()) {
            if (objective >= 0) {
                throw source.error(
                        source.text().stripTrailing().length(),
                        "the formula has an objective of its own and no output, so a program has nothing to give it: name the program's answers, as in output cost");
            }
            objective = parameters.addOutput("value", Shape.SINGLE).node(0);
        }
        if (variables.all.isEmpty() || objective < 0) {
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
        int node = relation.is(">=") ? expander.algebra.subtract(right, left) : expander.algebra.subtract(left, right);
        List<Constraint> list = relation.is("<=") || relation.is(">=") ? inequalities : equalities;
        Expression within = constraint.tolerance();
        double tolerance = within == null ? Double.NaN : expander.fixed(within, "a tolerance");
        if (within != null && !(tolerance >= 0 && Double.isFinite(tolerance))) {
            throw source.error(within.token().at(), "a tolerance must be finite and at least 0, got " + tolerance);
        }
        list.add(new Constraint(constraint.label() + indices, node, tolerance));
    }
}
