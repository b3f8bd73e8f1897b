package io.qipso.formula.internal.compile;

import io.qipso.formula.internal.syntax.Expression;
import io.qipso.formula.internal.syntax.Source;
import io.qipso.formula.internal.syntax.Token;
import io.qipso.formula.internal.text.Suggestions;
import io.qipso.math.BinaryOperation;
import io.qipso.math.UnaryOperation;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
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

    private static final Map<String, BinaryOperation> OF_TWO =
            Map.of("pow", BinaryOperation.POWER, "atan2", BinaryOperation.ATAN2, "mod", BinaryOperation.MOD);
    private static final Map<String, UnaryOperation> OF_ONE = new HashMap<>();

    /** What other languages call them. The nearest spelling would often be another function. */
    private static final Map<String, String> SYNONYMS = Map.of(
            "arctan", "atan", "arcsin", "asin", "arccos", "acos", "arctan2", "atan2", "ceiling", "ceil", "sgn", "sign",
            "signum", "sign", "power", "pow", "fabs", "abs", "len", "length");

    /** Real functions that are missing, and whose names lie near those of others. */
    private static final Set<String> ABSENT = Set.of(
            "asinh", "acosh", "atanh", "erfc", "erfinv", "expm1", "exp2", "exp10", "log1p", "lg", "cot", "coth", "sec",
            "sech", "csc", "sinc", "sind", "cosd", "tand", "cbrt", "fmod", "rem", "mean", "rand", "int");

    static {
        for (UnaryOperation operation : UnaryOperation.values()) {
            OF_ONE.put(operation.name().toLowerCase(Locale.ROOT), operation);
        }
        OF_ONE.remove("negate");
        OF_ONE.put("ln", UnaryOperation.LOG);
    }

    private final Source source;
    private final Expander expander;

    Functions(Source source, Expander expander) {
        this.source = source;
        this.expander = expander;
    }

    int call(Expression.Call call) {
        Token name = call.token();
        List<Expression> arguments = call.arguments();
        Algebra algebra = expander.algebra;
        UnaryOperation ofOne = OF_ONE.get(name.lowerCase());
        BinaryOperation ofTwo = OF_TWO.get(name.lowerCase());
        BinaryOperation extreme = FOLDS.get(name.lowerCase());
        if (ofOne != null) {
            require(arguments.size() == 1, name, "takes one argument, not " + arguments.size());
            return algebra.unary(ofOne, expander.expand(arguments.get(0)));
        }
        if (ofTwo != null) {
            require(arguments.size() == 2, name, "takes two arguments, not " + arguments.size());
            int first = expander.expand(arguments.get(0));
            int second = expander.expand(arguments.get(1));
            return ofTwo == BinaryOperation.POWER ? algebra.power(first, second) : algebra.binary(ofTwo, first, second);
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
                    "needs 1 for the rows or 2 for the columns of "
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
        known.addAll(OF_ONE.keySet());
        known.addAll(OF_TWO.keySet());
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
