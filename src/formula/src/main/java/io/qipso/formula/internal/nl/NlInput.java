package io.qipso.formula.internal.nl;

import io.qipso.formula.internal.text.Fault;
import io.qipso.formula.internal.text.TextFiles;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;

/** The letters and numbers of an .nl file, which after its header are text or binary. */
final class NlInput {
    private final String name;
    private final ByteBuffer bytes;
    private boolean isBinary;
    private int line = 1;

    NlInput(String name, byte[] contents) {
        this.name = name;
        bytes = ByteBuffer.wrap(contents);
    }

    void becomeBinary(ByteOrder order) {
        isBinary = true;
        bytes.order(order);
    }

    Fault error(String cause) {
        return new Fault(name + (isBinary ? ", byte " + bytes.position() : ":" + line) + ": " + cause);
    }

    int left() {
        return bytes.remaining();
    }

    private ByteBuffer need(int count) {
        if (count < 0 || left() < count) {
            throw error("the file is cut short");
        }
        return bytes;
    }

    private int peek() {
        return bytes.hasRemaining() ? bytes.get(bytes.position()) & 0xff : '\n';
    }

    boolean hasMore() {
        while (!isBinary && bytes.hasRemaining() && peek() <= ' ') {
            line += bytes.get() == '\n' ? 1 : 0;
        }
        return bytes.hasRemaining();
    }

    char letter() {
        hasMore();
        return (char) (need(1).get() & 0xff);
    }

    /** Skips what is left of a line of text, which is a comment. */
    void endLine() {
        while (!isBinary && need(1).get() != '\n') {
            // A last line without its end may have lost digits, so it counts as cut.
        }
        line++;
    }

    /** Whether the line of text has another word. */
    boolean hasWord() {
        while (peek() <= ' ' && peek() != '\n') {
            bytes.get();
        }
        return peek() != '\n' && peek() != '#';
    }

    String word() {
        if (isBinary) {
            int length = integer();
            need(length).position(bytes.position() + length);
            return new String(bytes.array(), bytes.position() - length, length, StandardCharsets.UTF_8);
        } else if (!hasWord()) {
            throw error(left() == 0 ? "the file is cut short" : "a number is missing");
        }
        int from = bytes.position();
        while (peek() > ' ' && peek() != '#') {
            bytes.get();
        }
        return new String(bytes.array(), from, Math.min(bytes.position() - from, 400), StandardCharsets.UTF_8);
    }

    int integer() {
        if (isBinary) {
            return need(Integer.BYTES).getInt();
        }
        double number = number();
        if (number != (int) number) {
            throw error("expected a whole number, got " + number);
        }
        return (int) number;
    }

    int shortInteger() {
        return isBinary ? need(Short.BYTES).getShort() : integer();
    }

    /** A number from 0 to below a limit. */
    int index(String what, long limit) {
        int index = integer();
        if (index < 0 || index >= limit) {
            throw error(what + " is " + index + ", and must be at least 0 and below " + limit);
        }
        return index;
    }

    /** A number of things that follow, each of which takes a byte at least. */
    int count() {
        return index("a count", left());
    }

    double number() {
        double number = isBinary ? need(Double.BYTES).getDouble() : parse(word());
        if (Double.isNaN(number)) {
            throw error("a number is NaN");
        }
        return number;
    }

    private double parse(String word) {
        try {
            return Double.parseDouble(word.endsWith("nf") ? word.replace("inf", "Inf") + "inity" : word);
        } catch (NumberFormatException e) {
            throw error("expected a number, got '" + TextFiles.printable(word.substring(0, Math.min(40, word.length())))
                    + "'");
        }
    }
}
