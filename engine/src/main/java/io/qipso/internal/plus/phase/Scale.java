package io.qipso.internal.plus.phase;

/** What sizes a phase's first steps. */
public enum Scale {
    /** The variables' ranges. */
    RANGES,
    /** The point's own coordinates, where those lie decades below the ranges or the user chose them. */
    POINT
}
