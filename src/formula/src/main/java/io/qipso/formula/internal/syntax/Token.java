package io.qipso.formula.internal.syntax;

import java.util.Locale;

/**
 * A word, number or symbol. Symbols have their plain spelling, however they were typed.
 *
 * @param at where it starts in the text
 * @param end where it ends
 */
public record Token(Kind kind, String text, int at, int end) {
    enum Kind {
        WORD,
        NUMBER,
        SYMBOL,
        END
    }

    /** Keywords match in any case. */
    public boolean is(String wanted) {
        return text.equalsIgnoreCase(wanted);
    }

    public String lowerCase() {
        return text.toLowerCase(Locale.ROOT);
    }

    public String quoted() {
        return kind == Kind.END
                ? "the end of the formula"
                : "'" + (text.length() > 40 ? text.substring(0, 40) + "..." : text) + "'";
    }
}
