package io.qipso.formula.internal.compile;

import io.qipso.formula.internal.syntax.Expression;
import io.qipso.formula.internal.syntax.Source;
import io.qipso.formula.internal.syntax.Statement;
import io.qipso.formula.internal.syntax.Token;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** Arrays of intermediate values, declared one after another, that use each other's elements. Each element is written out when first needed. */
final class Recurrences {
    /** Elements are asked for in order, so a long chain means that some array runs backward. */
    private static final int DEEPEST = 30;

    private static final int UNDER_WAY = -1;

    private final Source source;
    private final Expander expander;
    private Map<String, Binding> scope = Map.of();
    private int depth;

    Recurrences(Source source, Expander expander) {
        this.source = source;
        this.expander = expander;
    }

    /** The arrays from a statement on that must be declared together: itself alone, unless it uses a later one. */
    static List<Statement.Intermediate> group(List<Statement> statements, int first) {
        List<Statement.Intermediate> group = new ArrayList<>();
        Set<String> used = new HashSet<>();
        int taken = 0;
        for (int i = first;
                i < statements.size()
                        && statements.get(i) instanceof Statement.Intermediate array
                        && !array.ranges().isEmpty();
                i++) {
            group.add(array);
            for (boolean joins = i == first || used.contains(array.name().text());
                    joins && taken < group.size();
                    taken++) {
                addArrays(group.get(taken).value(), used);
            }
        }
        return group.subList(0, taken);
    }

    private static void addArrays(Expression expression, Set<String> names) {
        List<Expression> parts = List.of();
        if (expression instanceof Expression.Name name && !name.indices().isEmpty()) {
            names.add(name.token().text());
            parts = name.indices();
        } else if (expression instanceof Expression.Negation negation) {
            parts = List.of(negation.operand());
        } else if (expression instanceof Expression.Chain chain) {
            addArrays(chain.first(), names);
            parts = chain.operands();
        } else if (expression instanceof Expression.Call call) {
            parts = call.arguments();
        } else if (expression instanceof Expression.Fold fold) {
            parts = List.of(fold.body());
        } else if (expression instanceof Expression.Conditional choice) {
            parts = List.of(choice.condition(), choice.whenTrue(), choice.whenFalse());
        }
        parts.forEach(part -> addArrays(part, names));
    }

    void declare(List<Statement.Intermediate> group) {
        List<Binding> arrays = new ArrayList<>();
        for (Statement.Intermediate statement : group) {
            List<Expander.Span> spans = expander.spans(statement.name(), statement.ranges());
            int[] nodes = new int[Shape.of(spans).length()];
            Binding array = new Binding(Shape.of(spans), position -> element(statement, spans, nodes, position));
            array.defined = 0;
            array.isOnDemand = true;
            expander.declare(statement.name(), array);
            arrays.add(array);
        }
        scope = expander.scope();
        int longest = arrays.stream().mapToInt(array -> array.length).max().orElseThrow();
        for (int position = 0; position < longest; position++) {
            for (Binding array : arrays) {
                if (position < array.length) {
                    expander.graph.name(array.element.applyAsInt(position));
                }
            }
        }
        arrays.forEach(array -> array.defined = array.length);
    }

    /** {@code nodes} holds each known element's node plus one. */
    private int element(Statement.Intermediate statement, List<Expander.Span> spans, int[] nodes, int position) {
        if (nodes[position] > 0) {
            return nodes[position] - 1;
        }
        if (nodes[position] == UNDER_WAY || depth == DEEPEST) {
            throw source.error(
                    statement.name().at(),
                    "the element " + Shape.of(spans).name(statement.name().text(), position)
                            + (depth == DEEPEST
                                    ? " is used long before it is defined: a recurrence must run forward"
                                    : " depends on itself"));
        }
        Map<String, Binding> names = new HashMap<>(scope);
        for (int axis = spans.size() - 1, rest = position;
                axis >= 0;
                rest /= spans.get(axis--).count()) {
            Expander.Span span = spans.get(axis);
            Token index = span.range().index();
            if (index != null
                    && names.put(index.text(), Binding.of(expander.graph.constant((double)
                                    (span.first() + rest % span.count()))))
                            != null) {
                throw source.error(index.at(), index.quoted() + " is already defined");
            }
        }
        int node = UNDER_WAY;
        nodes[position] = UNDER_WAY;
        depth++;
        try {
            node = expander.expandAt(names, null, 0, statement.value());
            return node;
        } finally {
            depth--;
            nodes[position] = node + 1;
        }
    }
}
