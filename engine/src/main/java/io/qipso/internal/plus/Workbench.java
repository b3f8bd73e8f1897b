package io.qipso.internal.plus;

import static io.qipso.internal.layout.Tiles.WIDTH;

import io.qipso.internal.kernel.Streams;
import io.qipso.internal.layout.Region;
import io.qipso.internal.layout.StateTransfer;
import io.qipso.internal.layout.Tiles;
import io.qipso.internal.search.Budget;
import io.qipso.internal.search.Context;
import io.qipso.internal.search.Dice;
import io.qipso.internal.search.HeldPoint;
import io.qipso.internal.search.Scoring;
import io.qipso.internal.search.Space;
import io.qipso.internal.search.Sweep;
import java.util.Arrays;
import java.util.stream.IntStream;

/** What the phases share: a batch, the point being worked on, and the budget of the phase in hand. */
final class Workbench {
    static final int SMALL_BATCH = 64;
    private static final int LARGE_BATCH = 256;
    private static final int LARGE_BATCH_UP_TO_DIMENSION = 500;

    /** What an iteration is taken to cost when the budget is in iterations. */
    private static final double TYPICAL_BATCH = 20;

    /** The share of its range that a variable's first step may take, unless the point has a scale of its own. */
    private static final double USUAL_REACH = 0.3;

    final Context context;
    final Space space;
    final Scoring scoring;
    final Dice dice;
    final int dimension;
    final int capacity;
    final Region points;
    final Region scores;
    final HeldPoint current;

    /** The point that a descent must hope to beat, or give up. */
    final HeldPoint rival;

    /** The variables that can move, by type. */
    final int[] continuous;

    final int[] integers;
    final double grain;

    /** The share of the run's budget that phases may plan with. */
    double horizon = 1;

    /** Whether steps are sized by the current point's coordinates, not by the ranges. */
    boolean ownScale;

    /** Whether the descent follows a long search, and so should have little left to do. */
    boolean isPolishing;

    /** Arithmetic that the schedule counts as if it were evaluations, so that a costly phase cannot take all the time. */
    double effort;

    /** Evaluations that are kept back for a later turn. */
    double reserved;

    private final int sums;
    private int batch;
    private long phaseStart;
    private double phaseCap;
    private double phaseShare;

    Workbench(Context context) {
        this.context = context;
        space = context.space;
        scoring = context.scoring;
        dice = context.dice;
        dimension = space.dimension();
        capacity = dimension <= LARGE_BATCH_UP_TO_DIMENSION ? LARGE_BATCH : SMALL_BATCH;
        points = context.reservePositions(capacity);
        scores = context.reserveScores(capacity);
        current = context.holdPoint();
        rival = context.holdPoint();
        sums = context.arena.reserve(capacity);
        continuous = IntStream.range(0, dimension)
                .filter(d -> space.width(d) > 0 && !space.isInteger(d))
                .toArray();
        integers = IntStream.range(0, dimension)
                .filter(d -> space.width(d) > 0 && space.isInteger(d))
                .toArray();
        grain = space.grain();
    }

    double[] buffer() {
        return context.buffer();
    }

    /** Makes the next sweep evaluate this many points. */
    boolean ask(int count) {
        batch = count;
        return true;
    }

    /** Makes the next sweep evaluate nothing, so that long arithmetic comes in pieces between which a slice can end. */
    boolean pause() {
        return ask(0);
    }

    int batch() {
        return batch;
    }

    /** Phases fill whole tiles with points of the box, so the lanes past the last are fit to be shown. */
    void describe(Sweep sweep) {
        if (batch == 0) {
            sweep.compute(0);
        } else {
            sweep.evaluateWholeTiles(points, scores, batch);
        }
    }

    double coordinate(int d) {
        return buffer()[current.position() + d];
    }

    /** Fills a tile of the batch with the current point. */
    void copyCurrent(int tile) {
        context.kernels.broadcast(buffer(), current.position(), points.tile(tile), dimension);
    }

    double get(int point, int d) {
        return buffer()[points.point(point) + d * WIDTH];
    }

    /** Sets a coordinate, inside the box and clear of the subnormals. */
    void set(int point, int d, double value) {
        buffer()[points.point(point) + d * WIDTH] = space.clamp(d, value + grain - grain);
    }

    /** Copies a vector into a lane of the batch. */
    void lay(int vector, int point) {
        points.write(buffer(), point, buffer(), vector);
    }

    /** Turns a tile of steps that were laid into points of the box. */
    void around(int tile, int centre, int scale) {
        context.kernels.around(buffer(), points.tile(tile), centre, scale, grain, space.box());
    }

    /** Fills {@code rows} rows with standard normal numbers, from a tile's streams. */
    void normals(int out, int rows, int tile) {
        context.kernels.normals(buffer(), out, rows, context.streams(), tile * Streams.WORDS_PER_TILE);
    }

    int score(int point) {
        return scores.point(point);
    }

    double cost(int point) {
        return buffer()[score(point) + Scoring.COST];
    }

    double constraint(int score, int j) {
        return buffer()[score + Scoring.CONSTRAINTS + j * WIDTH];
    }

    boolean better(int score, int other) {
        return context.ranking.better(buffer(), score, other);
    }

    int bestOfBatch() {
        return context.ranking.best(buffer(), scores, batch);
    }

    void take(int point) {
        current.take(points, scores, point);
        space.round(buffer(), current.position(), 1);
    }

    void take(HeldPoint point) {
        current.take(point);
        space.round(buffer(), current.position(), 1);
    }

    /** Makes the best point the current one. */
    void takeBest() {
        take(context.best);
        ownScale = bestIsSmall();
    }

    /** Whether the best point is many decades below its ranges in some coordinate, so that ranges are no guide to steps. */
    boolean bestIsSmall() {
        int small = 0;
        for (int d = 0; d < dimension; d++) {
            double size = Math.abs(buffer()[context.best.position() + d]);
            small += size < 1e-3 * space.width(d) && size > 1e-14 * space.width(d) ? 1 : 0;
        }
        return small > dimension / 8;
    }

    /** How far a variable's first step from the current point may go. */
    double reach(int d) {
        double size = Math.abs(coordinate(d));
        double usual = USUAL_REACH * space.width(d);
        if (space.isOpen(d) && size > usual) {
            return size;
        }
        return !ownScale ? usual : size > 0 ? Math.min(size, usual) : 1e-4 * usual;
    }

    /** Whether the current point is as good as any so far. */
    boolean holdsBest() {
        return Scoring.compare(buffer(), current.score(), context.best.score()) <= 0;
    }

    /** The dot product of two padded vectors of the buffer, with the scratch of one tile. */
    double dot(int first, int second, int length, int tile) {
        context.kernels.dot(buffer(), first, second, Tiles.count(length), sums + tile * WIDTH);
        return Tiles.sumLanes(buffer(), sums + tile * WIDTH);
    }

    double dot(int first, int second, int length) {
        return dot(first, second, length, 0);
    }

    /** Writes {@code keep * to + factor * from} over a padded vector. */
    void mix(int to, double keep, int from, double factor, int length) {
        context.kernels.mix(buffer(), to, keep, from, factor, Tiles.count(length));
    }

    void clear(int vector, int length) {
        Arrays.fill(buffer(), vector, vector + Tiles.padded(length), 0);
    }

    void copy(int from, int to, int length) {
        System.arraycopy(buffer(), from, buffer(), to, Tiles.padded(length));
    }

    /** The run's evaluations up to the horizon, estimated when the budget is in iterations or time. */
    double evaluationsInAll() {
        Budget budget = context.budget;
        if (budget.isTimeOnly()) {
            return budget.evaluations == 0 ? 1e15 : horizon * Math.min(1e15, budget.evaluations / budget.fraction());
        }
        return horizon
                * Math.min(
                        (double) budget.maxEvaluations,
                        budget.evaluations + (budget.maxIterations - budget.iterations) * TYPICAL_BATCH);
    }

    double evaluationsLeft() {
        return evaluationsInAll() - context.budget.evaluations - reserved;
    }

    double budgetPerVariable() {
        return evaluationsInAll() / Math.max(1, continuous.length + integers.length);
    }

    /** Gives the phase that starts now at most {@code cap} evaluations, and at most a share of those left. */
    void allow(double cap, double share) {
        phaseStart = context.budget.evaluations;
        phaseCap = cap;
        phaseShare = share;
    }

    long spent() {
        return context.budget.evaluations - phaseStart;
    }

    /** The share of its allowance that the phase has used. */
    double used() {
        return Math.min(1, spent() / Math.max(1, Math.min(phaseCap, phaseShare * (evaluationsLeft() + spent()))));
    }

    void transfer(StateTransfer state) {
        state.sync("points", buffer(), points, capacity);
        state.sync("scores", buffer(), scores, capacity);
        current.transfer(state, "current", "currentScore");
        rival.transfer(state, "rival", "rivalScore");
        horizon = state.sync("horizon", horizon);
        ownScale = state.sync("ownScale", ownScale);
        effort = state.sync("effort", effort);
        isPolishing = state.sync("isPolishing", isPolishing);
        reserved = state.sync("reserved", reserved);
        batch = state.sync("batch", batch);
        phaseStart = state.sync("phaseStart", phaseStart);
        phaseCap = state.sync("phaseCap", phaseCap);
        phaseShare = state.sync("phaseShare", phaseShare);
    }
}
