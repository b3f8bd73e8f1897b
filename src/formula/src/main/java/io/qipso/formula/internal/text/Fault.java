package io.qipso.formula.internal.text;

/** What is wrong with a formula or its data. The line and column are 0 if it has no place in the formula. */
public final class Fault extends RuntimeException {
    private static final long serialVersionUID = 1;

    public final int line;
    public final int column;

    public Fault(String message, int line, int column) {
        super(message);
        this.line = line;
        this.column = column;
    }

    public Fault(String message) {
        this(message, 0, 0);
    }
}
