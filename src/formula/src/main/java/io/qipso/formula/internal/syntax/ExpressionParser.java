package io.qipso.formula.internal.syntax;

import io.qipso.formula.internal.text.Limits;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Parses expressions by recursive descent. */
final class ExpressionParser {
    private static final Set<String> COMPARISONS = Set.of("<", "<=", ">", ">=", "==", "=", "!=");

    private final Cursor cursor;
    private int depth;

    ExpressionParser(Cursor cursor) {
        this.cursor = cursor;
    }

    Expression expression() {
        return chain("+", "-", () -> chain("*", "/", this::signed));
    }

    private Expression chain(String operator, String inverse, Supplier<Expression> operand) {
        Expression first = operand.get();
        if (!cursor.peek().is(operator) && !cursor.peek().is(inverse)) {
            return first;
        }
        List<Token> operators = new ArrayList<>();
        List<Expression> operands = new ArrayList<>();
        while (cursor.peek().is(operator) || cursor.peek().is(inverse)) {
            operators.add(cursor.next());
            operands.add(operand.get());
        }
        return new Expression.Chain(first, operators, operands);
    }

    private Expression signed() {
        Token token = cursor.peek();
        descend();
        Expression result =
                cursor.accept("-") ? new Expression.Negation(token, signed()) : cursor.accept("+") ? signed() : power();
        depth--;
        return result;
    }

    private Expression power() {
        Expression base = primary();
        return cursor.peek().is("^") ? new Expression.Chain(base, List.of(cursor.next()), List.of(signed())) : base;
    }

    private Expression primary() {
        if (cursor.peek().kind() == Token.Kind.NUMBER) {
            Token token = cursor.next();
            double value = Double.parseDouble(token.text());
            if (Double.isInfinite(value)) {
                throw cursor.source.error(token.at(), "the number is too large for a double");
            }
            return new Expression.Literal(token, value);
        }
        if (cursor.accept("(")) {
            Expression inner = expression();
            cursor.expect(")", "to close the bracket");
            return inner;
        }
        Token name = cursor.name("a number, a name or '('");
        if (cursor.accept("(")) {
            Expression call = call(name);
            cursor.expect(")", "to close " + name.quoted());
            return call;
        }
        List<Expression> indices = new ArrayList<>();
        while (cursor.accept("[")) {
            indices.addAll(list());
            cursor.expect("]", "to close the index");
        }
        return new Expression.Name(name, indices);
    }

    private Expression call(Token name) {
        if (name.is("if")) {
            Expression condition = condition();
            cursor.expect(",", "after the condition");
            Expression whenTrue = expression();
            cursor.expect(",", "and a value for when the condition is false");
            return new Expression.Conditional(name, condition, whenTrue, expression());
        }
        if (name.is("sum")
                || name.is("prod")
                || ((name.is("min") || name.is("max")) && cursor.peek(1).is("in"))) {
            return fold(name);
        }
        return new Expression.Call(name, list());
    }

    /** Several ranges are folds within folds. */
    private Expression fold(Token name) {
        Expression.Range range = filteredRange();
        cursor.expect(",", "after the range");
        if (!cursor.peek(1).is("in")) {
            return new Expression.Fold(name, range, expression());
        }
        descend();
        Expression body = fold(name);
        depth--;
        return new Expression.Fold(name, range, body);
    }

    private void descend() {
        if (++depth > Limits.NESTING) {
            throw cursor.source.error(
                    cursor.peek().at(), "the formula is nested deeper than the limit of " + Limits.NESTING);
        }
    }

    /** The words and, or, not and where are not reserved, since released formulas may use them as names. */
    private Expression condition() {
        return joined("or", () -> joined("and", this::negation));
    }

    /** As conditionals, so that a part that is known to decide keeps the rest from being looked at. */
    private Expression joined(String word, Supplier<Expression> part) {
        Expression first = part.get();
        if (!cursor.peek().is(word)) {
            return first;
        }
        Token token = cursor.next();
        descend();
        Expression rest = joined(word, part);
        depth--;
        return token.is("or")
                ? new Expression.Conditional(token, first, new Expression.Literal(token, 1), rest)
                : new Expression.Conditional(token, first, rest, new Expression.Literal(token, 0));
    }

    private Expression negation() {
        Token token = cursor.peek();
        boolean negates = token.is("not")
                && (cursor.peek(1).kind() != Token.Kind.SYMBOL || cursor.peek(1).is("("));
        if (!negates && !opensCondition()) {
            return comparison();
        }
        cursor.next();
        descend();
        Expression inner = negates ? negation() : condition();
        depth--;
        if (negates) {
            return new Expression.Conditional(
                    token, inner, new Expression.Literal(token, 0), new Expression.Literal(token, 1));
        }
        cursor.expect(")", "to close the bracket");
        return inner;
    }

    /** Whether a bracket opens here that no arithmetic or comparison follows. */
    private boolean opensCondition() {
        int ahead = 1;
        for (int open = cursor.peek().is("(") ? 1 : 0;
                open > 0 && cursor.peek(ahead).kind() != Token.Kind.END;
                ahead++) {
            open += cursor.peek(ahead).is("(") ? 1 : cursor.peek(ahead).is(")") ? -1 : 0;
        }
        Token after = cursor.peek(ahead);
        return cursor.peek().is("(")
                && (after.kind() != Token.Kind.SYMBOL || after.is(",") || after.is(")") || after.is(":"));
    }

    Expression.Range filteredRange() {
        Expression.Range range = namedRange();
        return cursor.accept("where")
                ? new Expression.Range(range.index(), range.from(), range.to(), condition())
                : range;
    }

    private Expression comparison() {
        Expression left = expression();
        if (!COMPARISONS.contains(cursor.peek().text())) {
            throw cursor.unexpected("a comparison such as < or ==");
        }
        return new Expression.Chain(left, List.of(cursor.next()), List.of(expression()));
    }

    List<Expression> list() {
        List<Expression> items = new ArrayList<>();
        do {
            items.add(expression());
        } while (cursor.accept(","));
        return items;
    }

    Expression.Range namedRange() {
        Token index = cursor.name("a range such as i in 1..n");
        cursor.expect("in", "and a range, as in i in 1..n");
        return range(index);
    }

    Expression.Range range(@Nullable Token index) {
        Expression from = expression();
        cursor.expect("..", "in a range such as 1..n");
        return new Expression.Range(index, from, expression(), null);
    }
}
