package io.qipso.formula.internal.compile;

import io.qipso.formula.internal.syntax.Expression;
import io.qipso.formula.internal.syntax.Source;
import io.qipso.formula.internal.syntax.Statement;
import io.qipso.formula.internal.syntax.Token;
import io.qipso.formula.internal.text.Limits;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;

/** The functions that a formula declares. A call is written out where it stands, so it costs what its body would. */
final class OwnFunctions {
    /** These are parsed in ways of their own. Any other built-in name may be taken, so that a later release can add it. */
    private static final Set<String> TAKEN = Set.of("if", "sum", "prod", "min", "max", "not");

    /** {@code scope} has the names that the body uses, as they stood when it was declared. */
    private record Declared(Statement.Function statement, Map<String, Binding> scope, int number) {}

    private final Source source;
    private final Expander expander;
    private final Map<String, Declared> declared = new HashMap<>();

    /** The calls that are being written out, outermost first. */
    private final List<Declared> open = new ArrayList<>();

    OwnFunctions(Source source, Expander expander) {
        this.source = source;
        this.expander = expander;
    }

    void declare(Statement.Function function) {
        Token name = function.name();
        if (TAKEN.contains(name.lowerCase()) || declared.containsKey(name.text())) {
            throw source.error(name.at(), name.quoted() + " is already a function, so give this one another name");
        }
        Set<String> seen = new HashSet<>();
        for (Token parameter : function.parameters()) {
            if (!seen.add(parameter.text())) {
                throw source.error(parameter.at(), name.quoted() + " already has an argument " + parameter.quoted());
            }
        }
        declared.put(name.text(), new Declared(function, expander.scope(function.words()), declared.size()));
    }

    /** A body sees itself and the functions that were declared before it. */
    boolean has(Token name) {
        Declared function = declared.get(name.text());
        return function != null && (open.isEmpty() || function.number <= open.get(open.size() - 1).number);
    }

    Set<String> names() {
        return declared.keySet();
    }

    boolean isCalling() {
        return !open.isEmpty();
    }

    /** Whether the body in hand calls itself. */
    boolean isRecursing() {
        Declared function = open.isEmpty() ? null : open.get(open.size() - 1);
        return function != null
                && function.statement.words().contains(function.statement.name().text());
    }

    int call(Expression.Call call) {
        Token name = call.token();
        Declared function = Objects.requireNonNull(declared.get(name.text()));
        List<Token> parameters = function.statement.parameters();
        if (call.arguments().size() != parameters.size()) {
            throw source.error(
                    name.at(),
                    name.quoted() + " takes " + parameters.size()
                            + (parameters.size() == 1 ? " argument" : " arguments") + ", not "
                            + call.arguments().size());
        } else if (open.size() == Limits.NESTING) {
            throw source.error(
                    name.at(),
                    "calls are nested deeper than the limit of " + Limits.NESTING
                            + "; a function that calls itself must stop by a condition that depends on no variable");
        }
        Map<String, Binding> scope = new HashMap<>(function.scope);
        for (int i = 0; i < parameters.size(); i++) {
            scope.put(parameters.get(i).text(), bind(call.arguments().get(i)));
        }
        open.add(function);
        try {
            return expander.expandAt(scope, null, 0, function.statement.body());
        } finally {
            open.remove(open.size() - 1);
        }
    }

    /** An array's bare name passes the whole array. */
    private Binding bind(Expression argument) {
        if (argument instanceof Expression.Name array
                && array.indices().isEmpty()
                && expander.isDefined(array.token())) {
            Binding binding = expander.binding(array.token());
            if (!binding.shape.axes().isEmpty()) {
                return binding;
            }
        }
        return Binding.of(expander.expand(argument));
    }
}
