package io.qipso.formula.internal.compile;

import io.qipso.formula.internal.operation.Operation;
import io.qipso.formula.internal.operation.Operations;
import io.qipso.formula.internal.syntax.Expression;
import io.qipso.formula.internal.syntax.Source;
import io.qipso.formula.internal.syntax.Token;
import io.qipso.formula.internal.text.Suggestions;
import io.qipso.math.BinaryOperation;
import io.qipso.math.UnaryOperation;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;

/** The functions that a formula can call. Their names are apart from those that it defines. */
final class Functions {
    static final Map<String, BinaryOperation> FOLDS = Map.of(
            "sum",
            BinaryOperation.ADD,
            "prod",
            BinaryOperation.MULTIPLY,
            "min",
            BinaryOperation.MIN,
            "max",
            BinaryOperation.MAX);

    private static final Map<String, Operation> BUILT_IN = new HashMap<>();

    /** What other languages call them. The nearest spelling would often be another function. */
    private static final Map<String, String> SYNONYMS = Map.of(
            "arctan", "atan", "arcsin", "asin", "arccos", "acos", "arctan2", "atan2", "ceiling", "ceil", "sgn", "sign",
            "signum", "sign", "power", "pow", "fabs", "abs", "len", "length");

    /** Real functions that are missing, and whose names lie near those of others. */
    private static final Set<String> ABSENT = Set.of(
            "erfc", "erfinv", "exp2", "exp10", "lg", "cot", "coth", "sec", "sech", "csc", "sinc", "sind", "cosd",
            "tand", "fmod", "rem", "mean", "rand", "int");

    static {
        for (Operation operation : Operations.all()) {
            BUILT_IN.put(operation.name, operation);
        }
        BUILT_IN.remove("");
        BUILT_IN.put("ln", Operations.of(UnaryOperation.LOG));
    }

    final OwnFunctions own;
    private final Source source;
    private final Expander expander;

    Functions(Source source, Expander expander) {
        own = new OwnFunctions(source, expander);
        this.source = source;
        this.expander = expander;
    }

    int call(Expression.Call call) {
        Token name = call.token();
        List<Expression> arguments = call.arguments();
        Algebra algebra = expander.algebra;
        if (own.has(name)) {
            return own.call(call);
        }
        Operation operation = BUILT_IN.get(name.lowerCase());
        BinaryOperation extreme = FOLDS.get(name.lowerCase());
        if (operation != null) {
            require(
                    arguments.size() == operation.arity,
                    name,
                    "takes " + (operation.arity == 1 ? "one argument" : "two arguments") + ", not " + arguments.size());
            int[] operands = new int[operation.arity];
            for (int i = 0; i < operands.length; i++) {
                operands[i] = expander.expand(arguments.get(i));
            }
            return algebra.apply(operation, operands);
        }
        if (extreme != null) {
            require(arguments.size() >= 2, name, "takes two or more arguments, or a range and one");
            int[] terms = arguments.stream().mapToInt(expander::expand).toArray();
            return terms.length == 2 ? algebra.binary(extreme, terms[0], terms[1]) : expander.fold(extreme, terms);
        }
        if (name.is("length")) {
            return expander.graph.constant(length(name, arguments));
        }
        throw source.error(name.at(), "unknown function " + name.quoted() + hint(name));
    }

    private int length(Token name, List<Expression> arguments) {
        if (arguments.size() > 2
                || !(arguments.get(0) instanceof Expression.Name array)
                || !array.indices().isEmpty()) {
            throw source.error(name.at(), "length takes the name of an array");
        }
        Shape shape = expander.binding(array.token()).shape;
        if (arguments.size() == 1) {
            require(
                    shape.axes().size() < 2,
                    name,
                    (shape.axes().size() == 2
                                    ? "needs 1 for the rows or 2 for the columns of "
                                    : "needs the number of an index of ")
                            + array.token().quoted());
            return shape.length();
        }
        int axis = new Shape.Axis(1, shape.axes().size()).place(expander.fixed(arguments.get(1), "an index's number"));
        require(
                axis >= 0,
                name,
                "can count index 1 to " + shape.axes().size() + " of "
                        + array.token().quoted());
        return shape.axes().get(axis).count();
    }

    private String hint(Token name) {
        Set<String> known = new TreeSet<>(List.of("if", "length"));
        known.addAll(BUILT_IN.keySet());
        known.addAll(own.names());
        known.addAll(FOLDS.keySet());
        if (expander.isDefined(name)) {
            return "; an index takes square brackets";
        }
        String nearest = ABSENT.contains(name.lowerCase())
                ? ""
                : Suggestions.nearest(SYNONYMS.getOrDefault(name.lowerCase(), name.text()), known);
        return nearest.isEmpty() ? "; the functions are " + String.join(" ", known) : nearest;
    }

    private void require(boolean holds, Token name, String rule) {
        if (!holds) {
            throw source.error(name.at(), name.quoted() + " " + rule);
        }
    }
}
