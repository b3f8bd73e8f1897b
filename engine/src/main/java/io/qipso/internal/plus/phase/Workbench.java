package io.qipso.internal.plus.phase;

import static io.qipso.internal.layout.Tiles.WIDTH;

import io.qipso.internal.kernel.Streams;
import io.qipso.internal.layout.Region;
import io.qipso.internal.layout.StateTransfer;
import io.qipso.internal.layout.Tiles;
import io.qipso.internal.model.Structure;
import io.qipso.internal.proof.Judge;
import io.qipso.internal.search.Budget;
import io.qipso.internal.search.Context;
import io.qipso.internal.search.Dice;
import io.qipso.internal.search.HeldPoint;
import io.qipso.internal.search.Scoring;
import io.qipso.internal.search.Space;
import io.qipso.internal.search.Sweep;
import java.util.Arrays;
import java.util.stream.IntStream;

/** What the phases share: a batch, the point being worked on, and arithmetic on vectors of the buffer. */
public final class Workbench {
    public static final int SMALL_BATCH = 64;
    private static final int LARGE_BATCH = 256;
    private static final int ONE_UNIT = -1;
    /** Measured with vector kernels, and rounded. */
    private static final double NANOS_PER_POINT = 100;

    private static final double NANOS_PER_VARIABLE = 8;
    private static final double NANOS_PER_CONSTRAINT = 8;
    private static final double NANOS_PER_OPERATION = 0.4;
    private static final int LARGE_BATCH_UP_TO_DIMENSION = 500;

    public final Context context;
    public final Space space;
    public final Scoring scoring;
    public final Dice dice;
    public final int dimension;
    public final int capacity;
    /** How many points cost the time of one. */
    public final int workers;
    /** Whether the problem offers any slopes or structure. */
    public final boolean hasSlopes;

    public final Region points;
    public final Region scores;
    public final HeldPoint current;

    public final Plan plan;
    public final Judge judge;

    /** The variables that can move, by type. */
    public final int[] continuous;

    public final int[] integers;
    public final double grain;
    /** Roughly what one evaluation takes with the search around it, in a unit near a nanosecond. It comes from no clock. */
    public final double nanosPerEvaluation;

    private final int sums;
    private int batch;

    public Workbench(Context context, Plan plan) {
        this.plan = plan;
        this.context = context;
        judge = new Judge(context);
        space = context.space;
        scoring = context.scoring;
        dice = context.dice;
        dimension = space.dimension();
        workers = context.budget.workers;
        hasSlopes = context.structure != Structure.BLACK_BOX;
        capacity = Tiles.padded(wholeRounds(dimension <= LARGE_BATCH_UP_TO_DIMENSION ? LARGE_BATCH : SMALL_BATCH));
        points = context.reservePositions(capacity);
        scores = context.reserveScores(capacity);
        current = context.holdPoint();

        sums = context.arena.reserve(capacity);
        continuous = IntStream.range(0, dimension)
                .filter(d -> space.width(d) > 0 && !space.isInteger(d))
                .toArray();
        integers = IntStream.range(0, dimension)
                .filter(d -> space.width(d) > 0 && space.isInteger(d))
                .toArray();
        grain = space.grain();
        double operations = context.structure.operations();
        nanosPerEvaluation = NANOS_PER_POINT
                + NANOS_PER_VARIABLE * dimension
                + NANOS_PER_CONSTRAINT * scoring.constraints()
                + (Double.isNaN(operations) ? 0 : NANOS_PER_OPERATION * operations);
    }

    public double[] buffer() {
        return context.buffer();
    }

    /** The points that cost no more time than {@code count} do. */
    public int wholeRounds(int count) {
        return Budget.wholeRounds(count, workers);
    }

    /** Makes the next sweep evaluate this many points. */
    public boolean ask(int count) {
        batch = count;
        return true;
    }

    /** Makes the next sweep evaluate nothing, so that long arithmetic comes in pieces between which a slice can end. */
    public boolean pause() {
        return ask(0);
    }

    /** Makes the next sweep evaluate nothing but prepare one unit: work that may throw, and is then tried again. */
    public boolean compute() {
        return ask(ONE_UNIT);
    }

    public int batch() {
        return batch;
    }

    /** Phases fill whole tiles with points of the box, so the lanes past the last are fit to be shown. */
    public void describe(Sweep sweep) {
        if (batch <= 0) {
            sweep.compute(batch == ONE_UNIT ? 1 : 0);
        } else {
            sweep.evaluateWholeTiles(points, scores, batch);
        }
    }

    public double coordinate(int d) {
        return buffer()[current.position() + d];
    }

    /** Fills a tile of the batch with the current point. */
    public void copyCurrent(int tile) {
        context.kernels.broadcast(buffer(), current.position(), points.tile(tile), dimension);
    }

    public double get(int point, int d) {
        return buffer()[points.point(point) + d * WIDTH];
    }

    public void set(int point, int d, double value) {
        buffer()[points.point(point) + d * WIDTH] = snap(d, value);
    }

    /** A coordinate inside the box and clear of the subnormals. */
    public double snap(int d, double value) {
        return space.clamp(d, value + grain - grain);
    }

    /** Copies a vector into a lane of the batch. */
    public void lay(int vector, int point) {
        points.write(buffer(), point, buffer(), vector);
    }

    /** Turns a tile of steps that were laid into points of the box. */
    public void around(int tile, int centre, int scale) {
        context.kernels.around(buffer(), points.tile(tile), centre, scale, grain, space.box());
    }

    /** Fills {@code rows} rows with standard normal numbers, from a tile's streams. */
    public void normals(int out, int rows, int tile) {
        context.kernels.normals(buffer(), out, rows, context.streams(), tile * Streams.WORDS_PER_TILE);
    }

    public int score(int point) {
        return scores.point(point);
    }

    public double cost(int point) {
        return buffer()[score(point) + Scoring.COST];
    }

    public double constraint(int score, int j) {
        return buffer()[score + Scoring.CONSTRAINTS + j * WIDTH];
    }

    public boolean better(int score, int other) {
        return context.ranking.better(buffer(), score, other);
    }

    public int bestOfBatch() {
        return context.ranking.best(buffer(), scores, batch);
    }

    public void take(int point) {
        current.take(points, scores, point);
        space.round(buffer(), current.position(), 1);
    }

    public void take(HeldPoint point) {
        current.take(point);
        space.round(buffer(), current.position(), 1);
    }

    /** Whether the current point is as good as any so far. */
    public boolean holdsBest() {
        return scoring.order(buffer(), current.score(), context.best.score()) <= 0;
    }

    /** The dot product of two padded vectors of the buffer, with the scratch of one tile. */
    public double dot(int first, int second, int length, int tile) {
        context.kernels.dot(buffer(), first, second, Tiles.count(length), sums + tile * WIDTH);
        return Tiles.sumLanes(buffer(), sums + tile * WIDTH);
    }

    public double dot(int first, int second, int length) {
        return dot(first, second, length, 0);
    }

    /** Writes {@code keep * to + factor * from} over a padded vector. */
    public void mix(int to, double keep, int from, double factor, int length) {
        context.kernels.mix(buffer(), to, keep, from, factor, Tiles.count(length));
    }

    public void clear(int vector, int length) {
        Arrays.fill(buffer(), vector, vector + Tiles.padded(length), 0);
    }

    public void copy(int from, int to, int length) {
        System.arraycopy(buffer(), from, buffer(), to, Tiles.padded(length));
    }

    public void transfer(StateTransfer state) {
        state.sync("points", buffer(), points, capacity);
        state.sync("scores", buffer(), scores, capacity);
        current.transfer(state, "current", "currentScore");

        batch = state.sync("batch", batch);
    }
}
