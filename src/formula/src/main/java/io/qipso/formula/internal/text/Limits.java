package io.qipso.formula.internal.text;

/** The sizes past which input is refused. */
public final class Limits {
    public static final int FORMULA_BYTES = 4 << 20;
    public static final int DATA_BYTES = 64 << 20;
    public static final int NESTING = 200;
    public static final int VARIABLES = 1_000_000;
    /** Numbers, names and operations, once every sum, array and range of constraints is written out. */
    public static final int EXPANDED_SIZE = 10_000_000;

    private Limits() {}
}
