package io.qipso.internal.plus;

import io.qipso.internal.layout.Region;
import io.qipso.internal.layout.StateTransfer;
import io.qipso.internal.layout.Tiles;
import io.qipso.internal.search.Budget;
import io.qipso.internal.search.Context;
import io.qipso.internal.search.HeldPoint;
import io.qipso.internal.search.Scoring;
import io.qipso.internal.search.Space;

/** What the phases share: a batch, the point being worked on, and the budget of the phase in hand. */
final class Workbench {
    private static final int LARGE_BATCH = 256;
    static final int SMALL_BATCH = 64;
    private static final int LARGE_BATCH_UP_TO_DIMENSION = 2_000;
    /** What an iteration is taken to cost when the budget is in iterations. */
    private static final double TYPICAL_BATCH = 40;

    final Context context;
    final Space space;
    final int dimension;
    final int capacity;
    final Region points;
    final Region scores;
    final HeldPoint current;

    /** The share of the run's budget that phases may plan with. */
    double horizon = 1;

    private long phaseStart;
    private double phaseCap;
    private double phaseShare;

    Workbench(Context context) {
        this.context = context;
        space = context.space;
        dimension = space.dimension();
        capacity = dimension <= LARGE_BATCH_UP_TO_DIMENSION ? LARGE_BATCH : SMALL_BATCH;
        points = context.reservePositions(capacity);
        scores = context.reserveScores(capacity);
        current = context.holdPoint();
    }

    double[] buffer() {
        return context.buffer();
    }

    double coordinate(int d) {
        return buffer()[current.position() + d];
    }

    /** Fills a tile of the batch with the current point. */
    void copyCurrent(int tile) {
        context.kernels.broadcast(buffer(), current.position(), points.tile(tile), dimension);
    }

    void set(int point, int d, double value) {
        buffer()[points.point(point) + d * Tiles.WIDTH] = value;
    }

    boolean better(int score, int other) {
        return context.ranking.better(buffer(), score, other);
    }

    void take(int point) {
        current.take(points, scores, point);
    }

    /** Whether the current point is as good as any so far. */
    boolean holdsBest() {
        return Scoring.compare(buffer(), current.score(), context.best.score()) <= 0;
    }

    /** Evaluations up to the horizon, estimated when the budget is in iterations or time. */
    double evaluationsLeft() {
        Budget budget = context.budget;
        double total = Math.min(
                (double) budget.maxEvaluations,
                budget.evaluations + (budget.maxIterations - budget.iterations) * TYPICAL_BATCH);
        if (budget.isTimeOnly()) {
            total = budget.evaluations / Math.max(budget.fraction(), Double.MIN_NORMAL);
        }
        return budget.evaluations == 0 && budget.isTimeOnly() ? Double.MAX_VALUE : horizon * total - budget.evaluations;
    }

    /** Gives the phase that starts now at most {@code cap} evaluations, and at most a share of those left. */
    void allow(double cap, double share) {
        phaseStart = context.budget.evaluations;
        phaseCap = cap;
        phaseShare = share;
    }

    /** The share of its allowance that the phase has used. */
    double used() {
        long spent = context.budget.evaluations - phaseStart;
        return Math.min(1, spent / Math.max(1, Math.min(phaseCap, phaseShare * (evaluationsLeft() + spent))));
    }

    void transfer(StateTransfer state) {
        state.sync("points", buffer(), points, capacity);
        state.sync("scores", buffer(), scores, capacity);
        current.transfer(state, "current", "currentScore");
        horizon = state.sync("horizon", horizon);
        phaseStart = state.sync("phaseStart", phaseStart);
        phaseCap = state.sync("phaseCap", phaseCap);
        phaseShare = state.sync("phaseShare", phaseShare);
    }
}
