package io.qipso.formula.internal.syntax;

import io.qipso.formula.internal.text.Limits;
import io.qipso.formula.internal.text.Suggestions;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Parses a whole formula. */
public final class StatementParser {
    private static final int LONGEST_LABEL = 120;

    private final Cursor cursor;
    private final ExpressionParser expressions;
    private final Set<String> constraintNames = new HashSet<>();

    private StatementParser(Cursor cursor) {
        this.cursor = cursor;
        expressions = new ExpressionParser(cursor);
    }

    public static List<Statement> parse(Source source, List<Token> tokens) {
        StatementParser parser = new StatementParser(new Cursor(source, tokens));
        List<Statement> statements = new ArrayList<>();
        while (parser.cursor.peek().kind() != Token.Kind.END) {
            // Not a reserved word, since released formulas may use it as a name.
            statements.addAll(parser.cursor.accept("output") ? parser.outputs() : parser.statements());
        }
        return statements;
    }

    private List<Statement> statements() {
        Token keyword = cursor.peek();
        if (!Cursor.STATEMENT_KEYWORDS.contains(keyword.lowerCase())) {
            String hint = keyword.is("function") || keyword.is("def")
                    ? "; a function is declared as let f(x, y) = ..."
                    : keyword.is("and") || keyword.is("or")
                            ? "; it joins conditions, in if and after where, and each constraint needs its own subject to"
                            : keyword.kind() == Token.Kind.WORD
                                    ? Suggestions.nearest(keyword.lowerCase(), Cursor.STATEMENT_KEYWORDS)
                                    : "";
            throw cursor.source.error(
                    keyword.at(),
                    "expected an operator, or a statement that starts with param, var, let, output, minimize, maximize or subject to; found "
                            + keyword.quoted() + hint);
        }
        cursor.next();
        return switch (keyword.lowerCase()) {
            case "param" -> List.of(parameter());
            case "var" -> List.of(variable());
            case "let" -> List.of(intermediate());
            case "subject" -> constraints();
            default -> List.of(objective(keyword));
        };
    }

    private Statement objective(Token keyword) {
        String name = null;
        if (cursor.peek().kind() == Token.Kind.WORD && cursor.peek(1).is(":")) {
            name = cursor.name("the objective's name").text();
            cursor.next();
        }
        int start = cursor.peek().at();
        Expression value = expressions.expression();
        return new Statement.Objective(
                keyword, name == null ? label(start) : name, keyword.lowerCase().startsWith("max"), value);
    }

    private Statement parameter() {
        Token name = cursor.name("the parameter's name");
        List<Expression.Range> ranges = subscripts();
        if (!cursor.accept("=")) {
            return new Statement.Parameter(name, ranges, List.of(), false, List.of());
        }
        if (!cursor.accept("[")) {
            return new Statement.Parameter(name, ranges, List.of(expressions.expression()), false, List.of());
        }
        List<Expression> values = new ArrayList<>();
        List<Integer> widths = rows(values, 1);
        return new Statement.Parameter(name, ranges, values, true, widths.subList(1, widths.size()));
    }

    /** Adds the values of a list whose bracket is open, and returns its length and those of the lists within it. */
    private List<Integer> rows(List<Expression> values, int depth) {
        List<Integer> widths = new ArrayList<>(List.of(0));
        if (depth > Limits.NESTING) {
            throw cursor.source.error(
                    cursor.peek().at(), "the lists are nested deeper than the limit of " + Limits.NESTING);
        } else if (!cursor.peek().is("[")) {
            List<Expression> row = expressions.list();
            values.addAll(row);
            widths.set(0, row.size());
        }
        for (boolean more = widths.get(0) == 0; more; more = cursor.accept(",")) {
            int at = cursor.peek().at();
            cursor.expect("[", "to open a row");
            List<Integer> row = rows(values, depth + 1);
            if (widths.size() == 1) {
                widths.addAll(row);
            } else if (!row.equals(widths.subList(1, widths.size()))) {
                throw cursor.source.error(
                        at,
                        "this row has " + sizes(row) + " values, but the first has "
                                + sizes(widths.subList(1, widths.size())));
            }
            widths.set(0, widths.get(0) + 1);
        }
        cursor.expect("]", depth == 1 ? "to close the list" : "to close the row");
        return widths;
    }

    private static String sizes(List<Integer> widths) {
        return widths.stream().map(String::valueOf).collect(Collectors.joining(" by "));
    }

    private Statement variable() {
        Token name = cursor.name("the variable's name");
        List<Expression.Range> ranges = subscripts();
        boolean isInteger = cursor.accept("integer");
        Expression lower = null;
        Expression upper = null;
        List<Expression> choices = List.of();
        if (!isInteger && cursor.peek().is("binary")) {
            Token word = cursor.next();
            isInteger = true;
            lower = new Expression.Literal(word, 0);
            upper = new Expression.Literal(word, 1);
        } else if (cursor.peek().is("in") && !cursor.peek(1).is("[")) {
            cursor.next();
            choices = choices();
        } else if (cursor.accept("in")) {
            cursor.next();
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
        return new Statement.Variable(name, ranges, isInteger, lower, upper, choices, start);
    }

    private List<Expression> choices() {
        if (!cursor.accept("{")) {
            return List.of(new Expression.Name(
                    cursor.name("bounds as in [0, 1], values as in {2, 5, 9}, or an array's name"), List.of()));
        }
        List<Expression> values = expressions.list();
        cursor.expect("}", "to close the values");
        return values;
    }

    private List<Statement> outputs() {
        List<Statement> outputs = new ArrayList<>();
        do {
            outputs.add(new Statement.Output(cursor.name("the output's name"), subscripts()));
        } while (cursor.accept(","));
        return outputs;
    }

    private Expression bound(String which) {
        if (cursor.peek().is(",") || cursor.peek().is("]")) {
            throw cursor.source.error(cursor.peek().at(), "the " + which + " bound is missing");
        }
        return expressions.expression();
    }

    private List<Expression.Range> subscripts() {
        List<Expression.Range> ranges = new ArrayList<>();
        while (cursor.accept("[")) {
            do {
                if (ranges.size() == Limits.NESTING) {
                    throw cursor.source.error(
                            cursor.peek().at(), "an array has more indices than the limit of " + Limits.NESTING);
                }
                ranges.add(cursor.peek(1).is("in") ? expressions.namedRange() : expressions.range(null));
            } while (cursor.accept(","));
            cursor.expect("]", "to close the range");
        }
        return ranges;
    }

    private Statement intermediate() {
        Token name = cursor.name("the value's name");
        if (cursor.accept("(")) {
            return function(name);
        }
        List<Expression.Range> ranges = subscripts();
        cursor.expect("=", "and the value");
        return new Statement.Intermediate(name, ranges, expressions.expression());
    }

    private Statement function(Token name) {
        List<Token> parameters = new ArrayList<>();
        do {
            parameters.add(cursor.name("a name for the function's argument"));
        } while (cursor.accept(","));
        cursor.expect(")", "to close the arguments");
        cursor.expect("=", "and the function's value");
        int start = cursor.peek().at();
        Expression body = expressions.expression();
        Set<String> words = new HashSet<>();
        for (int i = -1; cursor.peek(i).at() >= start; i--) {
            words.add(cursor.peek(i).text());
        }
        return new Statement.Function(name, parameters, body, words);
    }

    private List<Statement> constraints() {
        cursor.expect("to", "after subject");
        Token name = constraintName();
        List<Expression.Range> ranges = new ArrayList<>();
        for (boolean more = cursor.accept("for"); more; ) {
            if (ranges.size() == Limits.NESTING) {
                throw cursor.source.error(
                        cursor.end(), "the ranges are nested deeper than the limit of " + Limits.NESTING);
            }
            ranges.add(expressions.filteredRange());
            if (!cursor.accept(",")) {
                cursor.expect(":", "after the range");
                more = cursor.accept("for");
            }
        }
        name = name == null ? constraintName() : name;
        int start = cursor.peek().at();
        Expression left = expressions.expression();
        if (!isRelation(cursor.peek())) {
            throw cursor.unexpected("<=, >= or ==");
        }
        Token relation = cursor.next();
        int middle = cursor.peek().at();
        Expression right = expressions.expression();
        String label = name == null ? label(start) : "";
        if (isRelation(cursor.peek())) {
            return between(new Statement.Constraint(name, label, ranges, left, relation, right, null), middle);
        }
        if (cursor.peek().is("within") && (relation.is("<=") || relation.is(">="))) {
            throw cursor.source.error(cursor.peek().at(), "only an equality takes a tolerance");
        }
        return List.of(new Statement.Constraint(
                name, label, ranges, left, relation, right, cursor.accept("within") ? expressions.expression() : null));
    }

    private @Nullable Token constraintName() {
        if (cursor.peek().kind() != Token.Kind.WORD || !cursor.peek(1).is(":")) {
            return null;
        }
        Token name = cursor.name("the constraint's name");
        if (!constraintNames.add(name.text())) {
            throw cursor.source.error(name.at(), "another constraint is already named " + name.quoted());
        }
        cursor.next();
        return name;
    }

    /** Reads the rest of {@code a <= x <= b}, whose middle starts at {@code middle}. */
    private List<Statement> between(Statement.Constraint first, int middle) {
        Token relation = cursor.next();
        Expression last = expressions.expression();
        if (!(relation.is("<=") || relation.is(">="))
                || !relation.text().equals(first.relation().text())
                || isRelation(cursor.peek())) {
            throw cursor.source.error(
                    relation.at(), "a constraint has one relation, or two that point the same way, as in a <= x <= b");
        }
        Token name = first.name();
        boolean rises = relation.is("<=");
        return List.of(
                new Statement.Constraint(
                        name,
                        name == null ? first.label() : side(!rises),
                        first.ranges(),
                        first.left(),
                        relation,
                        first.right(),
                        null),
                new Statement.Constraint(
                        name,
                        name == null ? label(middle) : side(rises),
                        first.ranges(),
                        first.right(),
                        relation,
                        last,
                        null));
    }

    private static String side(boolean isUpper) {
        return isUpper ? ".upper" : ".lower";
    }

    private static boolean isRelation(Token token) {
        return token.is("<=") || token.is(">=") || token.is("==") || token.is("=");
    }

    /** A constraint's or an objective's text in plain spelling, so that it reads the same however the file was typed. */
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
