package io.qipso.internal.search;

import io.qipso.internal.layout.Sections;

/**
 * An algorithm as a resumable series of sweeps. For each sweep the run loop calls {@link #begin}, then
 * {@link #prepare} for every unit, evaluates the tile if the sweep has points and calls {@link #absorb}, and ends
 * with {@link #finish}. Units may run in any order and on any thread, so each writes only what is its own.
 */
public interface Search {
    /** Starts from nothing. */
    void restart();

    /** Starts over from the points held, whose scores are no longer true. */
    void rescore();

    /** Does the serial work that the next sweep needs. */
    void begin();

    /** Says what the sweep under way is. Changes nothing, so it may be asked again after a restore. */
    void describe(Sweep sweep);

    void prepare(int unit);

    /** Takes in a tile's scores, leaving them and its points as they are. */
    void absorb(int tile);

    /** Learns from a complete sweep what counts as feasible. Returns whether that changed, so that its points must compete again. */
    default boolean changesFeasibility() {
        return false;
    }

    /** Ends the sweep, and returns whether that ended an iteration. */
    boolean finish(Sweep sweep);

    /** The most units that any sweep has. */
    int maxUnits();

    /** The points that stand for the search as an iteration ends, with their scores. */
    Sweep latest();

    /** The name of the phase that chose them. */
    String phase();

    /** The mean distance of the latest points from their centroid. */
    double diversity();

    /**
     * Saves or restores the swarm and the scratch, after the counters and the best point. A part whose section is
     * missing starts afresh. Returns whether the sweep that was under way can go on.
     */
    boolean transfer(Sections sections);
}
