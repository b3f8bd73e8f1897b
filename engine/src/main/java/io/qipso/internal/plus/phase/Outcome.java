package io.qipso.internal.plus.phase;

import io.qipso.internal.search.HeldPoint;

/** What a phase hands back beside the current point. The schedule has one, which each phase fills in as it ends. */
public final class Outcome {
    /** Whether the point should go on to a descent. */
    public boolean wantsDescent;
    /** Whether the turn owed nothing to the points that were found before it. */
    public boolean isRestart;
    /** Whether the point was chosen for its neighbourhood. */
    public boolean isNearMinimum;
    /** What should size the descent's first steps. */
    public Scale scale = Scale.RANGES;
    /** The point that the descent must hope to beat. */
    public HeldPoint rival;

    public Outcome(HeldPoint rival) {
        this.rival = rival;
    }
}
