package io.qipso.formula.internal.syntax;

import io.qipso.formula.internal.text.Fault;
import java.util.List;
import java.util.Set;

/** A parser's place in the tokens. */
final class Cursor {
    static final Set<String> STATEMENT_KEYWORDS =
            Set.of("param", "var", "let", "minimize", "minimise", "maximize", "maximise", "subject");

    final Source source;
    private final List<Token> tokens;
    private int position;

    Cursor(Source source, List<Token> tokens) {
        this.source = source;
        this.tokens = tokens;
    }

    Token peek() {
        return peek(0);
    }

    Token peek(int ahead) {
        return tokens.get(Math.min(position + ahead, tokens.size() - 1));
    }

    Token next() {
        Token token = peek();
        position++;
        return token;
    }

    /** Where the last token taken ends. */
    int end() {
        return position == 0 ? 0 : peek(-1).end();
    }

    boolean accept(String text) {
        boolean found = peek().is(text);
        position += found ? 1 : 0;
        return found;
    }

    void expect(String text, String purpose) {
        if (!accept(text)) {
            throw unexpected("'" + text + "' " + purpose);
        }
    }

    Token name(String expected) {
        Token token = peek();
        if (token.kind() != Token.Kind.WORD
                || STATEMENT_KEYWORDS.contains(token.lowerCase())
                || token.is("in")
                || token.is("for")) {
            throw unexpected(expected);
        }
        return next();
    }

    /** If the next statement has begun, the fault lies at the end of this one. */
    Fault unexpected(String expected) {
        boolean ranOut = STATEMENT_KEYWORDS.contains(peek().lowerCase())
                && source.text().lastIndexOf('\n', peek().at()) >= end();
        return source.error(ranOut ? end() : peek().at(), "expected " + expected + ", found " + peek().quoted());
    }
}
