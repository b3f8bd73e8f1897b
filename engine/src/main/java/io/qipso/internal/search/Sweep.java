package io.qipso.internal.search;

import io.qipso.internal.layout.Region;
import io.qipso.internal.layout.Tiles;

/** One pass over units of work: tiles of points to evaluate, or bookkeeping with no points. */
public final class Sweep {
    private static final Region NOWHERE = new Region(0, 0);

    private int units;
    private int points;
    private boolean wholeTiles;
    private Region positions = NOWHERE;
    private Region scores = NOWHERE;

    @SuppressWarnings("ReferenceEquality")
    public void evaluate(Region positions, Region scores, int points) {
        // Storing a reference costs a garbage collector barrier.
        if (this.positions != positions || this.scores != scores) {
            this.positions = positions;
            this.scores = scores;
        }
        this.points = points;
        units = Tiles.count(points);
        wholeTiles = false;
    }

    /** Like {@link #evaluate}, where the lanes past the last point also hold points of the box. */
    public void evaluateWholeTiles(Region positions, Region scores, int points) {
        evaluate(positions, scores, points);
        wholeTiles = true;
    }

    public boolean hasWholeTiles() {
        return wholeTiles;
    }

    public void compute(int units) {
        this.units = units;
        points = 0;
    }

    public int units() {
        return units;
    }

    public int points() {
        return points;
    }

    public Region positions() {
        return positions;
    }

    public Region scores() {
        return scores;
    }
}
