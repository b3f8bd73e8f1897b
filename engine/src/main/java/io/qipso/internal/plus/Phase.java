package io.qipso.internal.plus;

import io.qipso.internal.layout.StateTransfer;
import io.qipso.internal.search.Search;
import io.qipso.internal.search.Sweep;

/** One way of searching, run as sweeps like a {@link Search}. It leaves its outcome in {@link Workbench#current}. */
interface Phase {
    /** Forgets the run so far. */
    default void reset() {}

    /** Returns false if the phase has nothing to do. */
    boolean start();

    default void begin() {}

    void describe(Sweep sweep);

    void prepare(int unit);

    default void absorb(int tile) {}

    /** Ends a sweep, and returns whether the phase goes on. */
    boolean finish();

    /** How far the tolerance on equalities has shrunk, from 0 to 1. */
    default double strictness() {
        return 1;
    }

    default void transfer(StateTransfer state) {}
}
