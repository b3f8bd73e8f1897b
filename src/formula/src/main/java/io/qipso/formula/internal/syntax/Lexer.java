package io.qipso.formula.internal.syntax;

import io.qipso.formula.internal.text.TextFiles;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Cuts text into tokens. Line ends mean nothing, since every statement starts with a keyword. */
public final class Lexer {
    private static final Pattern NUMBER =
            Pattern.compile("(?:\\d++(?:\\.(?!\\.)\\d*+)?+|\\.\\d++)(?:[eE][-+\u2212]?\\d++)?");
    private static final List<String> SYMBOLS = List.of(
            "**", "..", "<=", ">=", "==", "!=", "+", "-", "*", "/", "^", "(", ")", "[", "]", "{", "}", ",", ":", "=",
            "<", ">");
    // What word processors and web pages put in the place of each symbol.
    private static final Map<String, String> LOOKALIKES = Map.of(
            "-",
            "\u2212\u2013\u2014\u2010\u2011",
            "*",
            "\u00D7\u00B7\u22C5\u2217",
            "/",
            "\u00F7\u2215",
            "<=",
            "\u2264\u2A7D",
            ">=",
            "\u2265\u2A7E",
            "!=",
            "\u2260");
    private static final String SUPERSCRIPTS = "\u2070\u00B9\u00B2\u00B3\u2074\u2075\u2076\u2077\u2078\u2079";

    private final Source source;
    private final String text;
    private final Matcher number;
    private final List<Token> tokens = new ArrayList<>();
    private int at;

    private Lexer(Source source) {
        this.source = source;
        text = source.text();
        number = NUMBER.matcher(text);
    }

    public static List<Token> tokens(Source source) {
        Lexer lexer = new Lexer(source);
        while (lexer.at < lexer.text.length()) {
            lexer.next();
        }
        int end = lexer.tokens.isEmpty()
                ? 0
                : lexer.tokens.get(lexer.tokens.size() - 1).end();
        lexer.tokens.add(new Token(Token.Kind.END, "", end, end));
        return lexer.tokens;
    }

    private void next() {
        int c = text.codePointAt(at);
        if (c == '#') {
            at = TextFiles.lineEnd(text, at);
        } else if (Character.isWhitespace(c) || Character.isSpaceChar(c) || c == '\u200B') {
            at++;
        } else if (Character.isLetter(c) || c == '_') {
            word();
        } else if (number.region(at, text.length()).lookingAt()) {
            add(Token.Kind.NUMBER, number.group().replace('\u2212', '-'), number.end());
        } else if (SUPERSCRIPTS.indexOf(c) >= 0) {
            superscript();
        } else {
            symbol(c);
        }
    }

    private void word() {
        int end = at;
        while (end < text.length() && continuesWord(text.codePointAt(end))) {
            end = text.offsetByCodePoints(end, 1);
        }
        add(Token.Kind.WORD, text.substring(at, end), end);
    }

    private static boolean continuesWord(int c) {
        int type = Character.getType(c);
        return Character.isLetterOrDigit(c)
                || c == '_'
                || type == Character.NON_SPACING_MARK
                || type == Character.COMBINING_SPACING_MARK;
    }

    private void superscript() {
        add(Token.Kind.SYMBOL, "^", at);
        StringBuilder digits = new StringBuilder();
        while (at + digits.length() < text.length() && SUPERSCRIPTS.indexOf(text.charAt(at + digits.length())) >= 0) {
            digits.append(SUPERSCRIPTS.indexOf(text.charAt(at + digits.length())));
        }
        add(Token.Kind.NUMBER, digits.toString(), at + digits.length());
    }

    private void symbol(int c) {
        for (String symbol : SYMBOLS) {
            if (text.startsWith(symbol, at)) {
                add(Token.Kind.SYMBOL, symbol.equals("**") ? "^" : symbol, at + symbol.length());
                return;
            }
            if (LOOKALIKES.getOrDefault(symbol, "").indexOf(c) >= 0) {
                add(Token.Kind.SYMBOL, symbol, at + 1);
                return;
            }
        }
        String hint = c > 0x7F ? "; if the file is in a code page other than Windows-1252, name its encoding" : "";
        throw source.error(
                at,
                String.format(
                        Locale.ROOT,
                        "unexpected character '%s' (U+%04X)%s",
                        TextFiles.printable(Character.toString(c)),
                        c,
                        hint));
    }

    private void add(Token.Kind kind, String spelling, int end) {
        tokens.add(new Token(kind, spelling, at, end));
        at = end;
    }
}
