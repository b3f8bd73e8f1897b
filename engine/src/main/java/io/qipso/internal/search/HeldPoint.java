package io.qipso.internal.search;

import io.qipso.internal.layout.Arena;
import io.qipso.internal.layout.Region;
import io.qipso.internal.layout.StateTransfer;

/** One point and its score, kept in the buffer after their batch is gone. */
public final class HeldPoint {
    private final Arena arena;
    private final int dimension;
    private final int position;
    private final Region scores;

    public HeldPoint(Arena arena, int dimension, Scoring scoring) {
        this.arena = arena;
        this.dimension = dimension;
        position = arena.reserve(dimension);
        scores = arena.reserveTiles(1, scoring.rows());
    }

    /** Where the coordinates lie, side by side. */
    public int position() {
        return position;
    }

    public int score() {
        return scores.offset();
    }

    public double cost() {
        return arena.buffer()[score() + Scoring.COST];
    }

    /** As results are ordered: infinite where the objective failed. */
    public double violation() {
        return arena.buffer()[score() + Scoring.INEQUALITY] + arena.buffer()[score() + Scoring.EQUALITY];
    }

    public void take(Region positions, Region batchScores, int point) {
        positions.read(arena.buffer(), point, arena.buffer(), position);
        batchScores.copy(arena.buffer(), point, scores, 0);
    }

    public void take(HeldPoint other) {
        System.arraycopy(arena.buffer(), other.position, arena.buffer(), position, dimension);
        other.scores.copy(arena.buffer(), 0, scores, 0);
    }

    public void transfer(StateTransfer state, String positionName, String scoreName) {
        state.sync(positionName, arena.buffer(), position, dimension);
        state.sync(scoreName, arena.buffer(), scores, 1);
    }
}
