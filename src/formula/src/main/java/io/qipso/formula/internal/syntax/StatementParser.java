package io.qipso.formula.internal.syntax;

import io.qipso.formula.internal.text.Limits;
import io.qipso.formula.internal.text.Suggestions;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Parses a whole formula. */
public final class StatementParser {
    private static final int LONGEST_LABEL = 120;

    private final Cursor cursor;
    private final ExpressionParser expressions;

    private StatementParser(Cursor cursor) {
        this.cursor = cursor;
        expressions = new ExpressionParser(cursor);
    }

    public static List<Statement> parse(Source source, List<Token> tokens) {
        StatementParser parser = new StatementParser(new Cursor(source, tokens));
        List<Statement> statements = new ArrayList<>();
        while (parser.cursor.peek().kind() != Token.Kind.END) {
            statements.add(parser.statement());
        }
        return statements;
    }

    private Statement statement() {
        Token keyword = cursor.peek();
        if (!Cursor.STATEMENT_KEYWORDS.contains(keyword.lowerCase())) {
            String hint = keyword.kind() == Token.Kind.WORD
                    ? Suggestions.nearest(keyword.lowerCase(), Cursor.STATEMENT_KEYWORDS)
                    : "";
            throw cursor.source.error(
                    keyword.at(),
                    "expected an operator, or a statement that starts with param, var, let, minimize, maximize or subject to; found "
                            + keyword.quoted() + hint);
        }
        cursor.next();
        return switch (keyword.lowerCase()) {
            case "param" -> parameter();
            case "var" -> variable();
            case "let" -> intermediate();
            case "subject" -> constraint();
            default ->
                new Statement.Objective(keyword, keyword.lowerCase().startsWith("max"), expressions.expression());
        };
    }

    private Statement parameter() {
        Token name = cursor.name("the parameter's name");
        if (!cursor.accept("=")) {
            return new Statement.Parameter(name, List.of(), true);
        }
        if (!cursor.accept("[")) {
            return new Statement.Parameter(name, List.of(expressions.expression()), false);
        }
        List<Expression> values = expressions.list();
        cursor.expect("]", "to close the list");
        return new Statement.Parameter(name, values, true);
    }

    private Statement variable() {
        Token name = cursor.name("the variable's name");
        Expression.Range range = subscripts();
        boolean isInteger = cursor.accept("integer");
        Expression lower = null;
        Expression upper = null;
        if (cursor.accept("in")) {
            cursor.expect("[", "to open the bounds");
            lower = bound("lower");
            cursor.expect(",", "and the missing upper bound");
            upper = bound("upper");
            cursor.expect("]", "to close the bounds (decimals take a point, not a comma)");
        } else {
            lower = cursor.accept(">=") ? expressions.expression() : null;
            upper = cursor.accept("<=") ? expressions.expression() : null;
            lower = lower == null && cursor.accept(">=") ? expressions.expression() : lower;
        }
        if (cursor.peek().is(">") || cursor.peek().is("<")) {
            throw cursor.unexpected(">= or <= for a bound of " + name.quoted());
        }
        Expression start = cursor.accept("start") || cursor.accept("=") ? expressions.expression() : null;
        return new Statement.Variable(name, range, isInteger, lower, upper, start);
    }

    private Expression bound(String which) {
        if (cursor.peek().is(",") || cursor.peek().is("]")) {
            throw cursor.source.error(cursor.peek().at(), "the " + which + " bound is missing");
        }
        return expressions.expression();
    }

    private Expression.@Nullable Range subscripts() {
        if (!cursor.accept("[")) {
            return null;
        }
        Expression.Range range = cursor.peek(1).is("in") ? expressions.namedRange() : expressions.range(null);
        cursor.expect("]", "to close the range");
        return range;
    }

    private Statement intermediate() {
        Token name = cursor.name("the value's name");
        Expression.Range range = subscripts();
        cursor.expect("=", "and the value");
        return new Statement.Intermediate(name, range, expressions.expression());
    }

    private Statement constraint() {
        cursor.expect("to", "after subject");
        List<Expression.Range> ranges = new ArrayList<>();
        while (cursor.accept("for")) {
            if (ranges.size() == Limits.NESTING) {
                throw cursor.source.error(
                        cursor.end(), "the ranges are nested deeper than the limit of " + Limits.NESTING);
            }
            ranges.add(expressions.namedRange());
            cursor.expect(":", "after the range");
        }
        int start = cursor.peek().at();
        Expression left = expressions.expression();
        if (!isRelation(cursor.peek())) {
            throw cursor.unexpected("<=, >= or ==");
        }
        Token relation = cursor.next();
        Expression right = expressions.expression();
        if (isRelation(cursor.peek())) {
            throw cursor.source.error(cursor.peek().at(), "a constraint has one relation: write this as two");
        }
        String label = label(start);
        if (cursor.peek().is("within") && (relation.is("<=") || relation.is(">="))) {
            throw cursor.source.error(cursor.peek().at(), "only an equality takes a tolerance");
        }
        return new Statement.Constraint(
                label, ranges, left, relation, right, cursor.accept("within") ? expressions.expression() : null);
    }

    private static boolean isRelation(Token token) {
        return token.is("<=") || token.is(">=") || token.is("==") || token.is("=");
    }

    /** The constraint's text in plain spelling, so that it reads the same however the file was typed. */
    private String label(int start) {
        int first = -1;
        while (cursor.peek(first).at() > start) {
            first--;
        }
        StringBuilder label = new StringBuilder();
        for (int i = first; i < 0 && label.length() < LONGEST_LABEL; i++) {
            label.append(i > first && cursor.peek(i).at() > cursor.peek(i - 1).end() ? " " : "")
                    .append(cursor.peek(i).text());
        }
        return label.length() < LONGEST_LABEL ? label.toString() : label.substring(0, LONGEST_LABEL) + "...";
    }
}
