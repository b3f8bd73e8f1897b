package io.qipso.formula.internal.syntax;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** The syntax of a statement. */
public sealed interface Statement {
    /** With no values, it must be given from outside. */
    record Parameter(Token name, List<Expression> values, boolean isArray) implements Statement {}

    record Variable(
            Token name,
            Expression.@Nullable Range range,
            boolean isInteger,
            @Nullable Expression lower,
            @Nullable Expression upper,
            @Nullable Expression start)
            implements Statement {}

    record Intermediate(Token name, Expression.@Nullable Range range, Expression value) implements Statement {}

    record Objective(Token keyword, boolean maximizes, Expression value) implements Statement {}

    record Constraint(
            String label,
            List<Expression.Range> ranges,
            Expression left,
            Token relation,
            Expression right,
            @Nullable Expression tolerance)
            implements Statement {}
}
