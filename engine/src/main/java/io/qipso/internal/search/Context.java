package io.qipso.internal.search;

import io.qipso.internal.kernel.Kernels;
import io.qipso.internal.kernel.Streams;
import io.qipso.internal.layout.Arena;
import io.qipso.internal.layout.Region;
import io.qipso.internal.layout.StateTransfer;
import io.qipso.internal.layout.Tiles;
import io.qipso.internal.model.Structure;

/** What every part of a search shares. */
public final class Context {
    private static final long DICE_STREAM = 1;
    private static final long NOISE_STREAM = 2;

    public final Arena arena;
    public final Kernels kernels;
    public final Space space;
    public final Scoring scoring;
    public final Ranking ranking;
    public final Budget budget;
    public final Structure structure;
    public final Dice dice = new Dice();
    /** The best point of the run so far. The run loop keeps it. */
    public final HeldPoint best;

    /** The first best point that was as good, but for rounding. */
    public final HeldPoint reached;

    public final Findings findings;
    public final Resolution resolution;

    private int streamTiles;
    private long[] streams = {};
    private long noiseSeed;

    public Context(
            Arena arena,
            Kernels kernels,
            Space space,
            Scoring scoring,
            Ranking ranking,
            Budget budget,
            Structure structure) {
        this.structure = structure;
        this.arena = arena;
        this.kernels = kernels;
        this.space = space;
        this.scoring = scoring;
        this.ranking = ranking;
        this.budget = budget;
        best = holdPoint();
        reached = holdPoint();
        findings = new Findings(this);
        resolution = new Resolution(scoring);
    }

    public HeldPoint holdPoint() {
        return new HeldPoint(arena, space.dimension(), scoring);
    }

    public int reserveVector() {
        return arena.reserve(space.dimension());
    }

    public Region reservePositions(int points) {
        streamTiles = Math.max(streamTiles, Tiles.count(points));
        return arena.reserveTiles(points, space.dimension());
    }

    public Region reserveScores(int points) {
        return arena.reserveTiles(points, scoring.rows());
    }

    /** Ends the reserving. {@code what} names the search if it does not fit. */
    public void allocate(String what) {
        arena.allocate(what);
        streams = new long[streamTiles * Streams.WORDS_PER_TILE];
        space.install(buffer());
    }

    public void seed(long seed) {
        Streams.seed(streams, seed);
        dice.seed(Streams.splitMix(seed, DICE_STREAM));
        noiseSeed = Streams.splitMix(seed, NOISE_STREAM);
    }

    public double[] buffer() {
        return arena.buffer();
    }

    public long[] streams() {
        return streams;
    }

    /** The uniform number that belongs to an evaluation, whoever computes it. */
    public double noise(long evaluation) {
        return Streams.oneToTwo(Streams.splitMix(noiseSeed, evaluation)) - 1;
    }

    public void transferRandom(StateTransfer state) {
        state.sync("streams", streams);
        noiseSeed = state.sync("noiseSeed", noiseSeed);
        dice.transfer(state);
    }
}
