package io.qipso.formula.internal.syntax;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** The syntax of an expression. Each part keeps the token that an error about it points at. */
public sealed interface Expression {
    Token token();

    record Literal(Token token, double value) implements Expression {}

    record Name(Token token, List<Expression> indices) implements Expression {}

    record Negation(Token token, Expression operand) implements Expression {}

    /** Operators applied left to right. A list, not a tree, so that a long sum is not deep. */
    record Chain(Expression first, List<Token> operators, List<Expression> operands) implements Expression {
        @Override
        public Token token() {
            return first.token();
        }
    }

    record Call(Token token, List<Expression> arguments) implements Expression {}

    /** {@code sum}, {@code prod}, {@code min} or {@code max} over a range. */
    record Fold(Token token, Range range, Expression body) implements Expression {}

    record Conditional(Token token, Expression condition, Expression whenTrue, Expression whenFalse)
            implements Expression {}

    /** Whole numbers from one to another, both included, perhaps with a name for each in turn, and a condition that picks some. */
    record Range(
            @Nullable Token index,
            Expression from,
            Expression to,
            @Nullable Expression filter) {}
}
