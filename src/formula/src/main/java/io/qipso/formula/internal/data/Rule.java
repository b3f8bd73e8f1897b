package io.qipso.formula.internal.data;

/** What to do with rows that may or may not be data. */
public enum Rule {
    /** The user has not said. */
    ASK,
    KEEP,
    SKIP;

    public static Rule skipping(boolean skip) {
        return skip ? SKIP : KEEP;
    }
}
