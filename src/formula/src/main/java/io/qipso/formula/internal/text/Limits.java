package io.qipso.formula.internal.text;

/** The sizes past which input is refused. */
public final class Limits {
    public static final int FORMULA_BYTES = 4 << 20;
    public static final int DATA_BYTES = 256 << 20;
    public static final int NESTING = 200;
    public static final int VARIABLES = 1_000_000;
    public static final int RANGE = 20_000_000;

    /** Operations for one point, over all the turns of the ranges that are kept as loops. */
    public static final long LOOPED_SIZE = 1_000_000_000;

    /** Numbers, names and operations in all that is written out, and the numbers that loops work out from data. */
    public static final int EXPANDED_SIZE = 10_000_000;

    private Limits() {}
}
