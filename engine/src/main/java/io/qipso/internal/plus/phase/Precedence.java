package io.qipso.internal.plus.phase;

/** How a phase's claim stands beside the others'. */
public enum Precedence {
    /** It takes turns by its share. */
    SHARED,
    /** It shares too, but its first turn is one long one, whose commitment is kept back for it. */
    RESERVED,
    /** It goes before any that only share, since what it would build on is about to go stale. */
    URGENT,
    /** It is the one thing to do now, and its turn is charged to no share. */
    SOLE
}
