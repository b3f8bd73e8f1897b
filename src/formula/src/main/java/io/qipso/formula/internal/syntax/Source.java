package io.qipso.formula.internal.syntax;

import io.qipso.formula.internal.text.Fault;
import io.qipso.formula.internal.text.TextFiles;

/** A formula's text, which turns places in it into errors. */
public record Source(String name, String text) {
    private static final int CONTEXT = 60;

    public Fault error(int offset, String cause) {
        int lineStart = text.lastIndexOf('\n', offset - 1) + 1;
        int lineEnd = TextFiles.lineEnd(text, offset);
        int line = (int) text.chars().limit(lineStart).filter(c -> c == '\n').count() + 1;
        int column = text.codePointCount(lineStart, offset) + 1;
        int from = Math.max(lineStart, offset - CONTEXT);
        String excerpt = TextFiles.printable(text.substring(from, Math.min(lineEnd, offset + CONTEXT)));
        String caret = " ".repeat(text.codePointCount(from, offset)) + "^";
        return new Fault(
                name + ":" + line + ":" + column + ": " + cause + "\n  " + excerpt + "\n  " + caret, line, column);
    }
}
