package io.qipso.formula.internal.syntax;

import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The syntax of a statement. An array has a range for each index. */
public sealed interface Statement {
    /** With no values, it must be given from outside. {@code widths} has the lengths of any lists within its list, outermost first. */
    record Parameter(
            Token name, List<Expression.Range> ranges, List<Expression> values, boolean isList, List<Integer> widths)
            implements Statement {
        public boolean isArray() {
            return isList || values.isEmpty() || !ranges.isEmpty();
        }
    }

    /** {@code choices} lists its values, or names one array of them, or is empty. */
    record Variable(
            Token name,
            List<Expression.Range> ranges,
            boolean isInteger,
            @Nullable Expression lower,
            @Nullable Expression upper,
            List<Expression> choices,
            @Nullable Expression start)
            implements Statement {}

    /** Numbers that are worked out elsewhere, for each point. */
    record Output(Token name, List<Expression.Range> ranges) implements Statement {}

    record Intermediate(Token name, List<Expression.Range> ranges, Expression value) implements Statement {}

    /** {@code words} are all those in its body, among which are the names that it takes from outside. */
    record Function(Token name, List<Token> parameters, Expression body, Set<String> words) implements Statement {}

    record Objective(Token keyword, String name, boolean maximizes, Expression value) implements Statement {}

    /** {@code name} is null unless it was given one, and {@code label} is then its text, and else what follows the name. */
    record Constraint(
            @Nullable Token name,
            String label,
            List<Expression.Range> ranges,
            Expression left,
            Token relation,
            Expression right,
            @Nullable Expression tolerance)
            implements Statement {}
}
