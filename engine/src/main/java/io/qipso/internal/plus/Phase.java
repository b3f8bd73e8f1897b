package io.qipso.internal.plus;

import io.qipso.internal.layout.StateTransfer;
import io.qipso.internal.search.Space;
import io.qipso.internal.search.Sweep;

/** One way of searching, run as sweeps like a {@link Search}. It leaves its outcome in {@link Workbench#current}. */
abstract class Phase implements Scratch {
    final Workbench bench;
    final Space space;

    Phase(Workbench bench) {
        this.bench = bench;
        space = bench.space;
    }

    /** Forgets the run so far. */
    void reset() {}

    /** Its claim on the budget before anything is known of its gains, or 0 if it has nothing to do now. */
    double share() {
        return 0;
    }

    /** The evaluations that its next turn cannot do without. */
    double commitment() {
        return 0;
    }

    /** Whether its first turn's commitment is kept back for it. */
    boolean reserves() {
        return false;
    }

    /** Returns false if the phase has nothing to do. */
    abstract boolean start();

    /** Whether the turn in hand owes nothing to the points that were found before it. */
    boolean isRestart() {
        return false;
    }

    /** Whether its outcome should go on to a descent. */
    boolean wantsDescent() {
        return true;
    }

    /** Hears that its turn, with any descent, has ended at the current point. */
    void conclude() {}

    void begin() {}

    void describe(Sweep sweep) {
        bench.describe(sweep);
    }

    /** Writes one tile of the points that were asked for. */
    abstract void prepare(int tile);

    void absorb(int tile) {}

    /** Ends a sweep, and returns whether the phase goes on. */
    abstract boolean finish();

    /** Saves or restores what is not in its own fields or its own part of the buffer. */
    void transfer(StateTransfer state) {}
}
