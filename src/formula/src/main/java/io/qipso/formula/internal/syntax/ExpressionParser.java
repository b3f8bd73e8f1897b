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
            Expression condition = comparison();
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
        Expression.Range range = namedRange();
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
        return new Expression.Range(index, from, expression());
    }
}
