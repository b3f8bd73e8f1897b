package io.qipso.internal.run;

import io.qipso.internal.layout.StateTransfer;
import io.qipso.internal.layout.Tiles;
import io.qipso.internal.search.Context;
import io.qipso.internal.search.HeldPoint;
import io.qipso.internal.search.Scoring;
import io.qipso.internal.search.Sweep;
import java.lang.invoke.VarHandle;
import java.util.Arrays;

/** Keeps the best point ever evaluated, and publishes it to other threads. */
public final class BestTracker {
    private static final long NONE = -1;

    private final Context context;
    private final Sweep sweep;
    private final boolean guarded;
    /** The writer fills the slot that readers are not on, so a stalled writer never holds them up. */
    private final Snapshot[] slots;

    private volatile long version;
    private long evaluation = NONE;
    private long nanEvaluations;
    /** The first best point that had the present value, to the digits that count, and its evaluation. */
    private final HeldPoint reached;

    private long reachedAt = NONE;
    private boolean hasGained;
    private int challenger = -1;
    private int leadingScore;

    BestTracker(Context context, Sweep sweep, boolean guarded) {
        this.context = context;
        this.sweep = sweep;
        this.guarded = guarded;
        reached = context.reached;
        int dimension = context.space.dimension();
        slots = new Snapshot[] {new Snapshot(new double[dimension]), new Snapshot(new double[dimension])};
        leadingScore = context.best.score();
    }

    void clear() {
        double[] b = context.buffer();
        int score = context.best.score();
        Arrays.fill(b, context.best.position(), context.best.position() + context.space.dimension(), Double.NaN);
        Arrays.fill(b, score, score + context.scoring.rows() * Tiles.WIDTH, Double.NaN);
        b[score + Scoring.EQUALITY] = Double.POSITIVE_INFINITY;
        evaluation = NONE;
        nanEvaluations = 0;
        reachedAt = NONE;
        publish();
    }

    /** A finite cost above this cannot win, which spares most points a closer look. */
    double costToBeat() {
        double[] b = context.buffer();
        return b[leadingScore + Scoring.INEQUALITY] + b[leadingScore + Scoring.EQUALITY] == 0
                ? context.scoring.pricedCost(b, leadingScore)
                : Double.POSITIVE_INFINITY;
    }

    /** Looks at a scored point of the sweep. The earlier evaluation wins a tie, so the order of calls is free. */
    void consider(int point, int score, long pointEvaluation) {
        double[] b = context.buffer();
        if (Double.isNaN(b[score + Scoring.VALUE]) && !(guarded && context.scoring.breaksInequality(b, score))) {
            nanEvaluations++;
        }
        int order = evaluation == NONE ? -1 : context.scoring.order(b, score, leadingScore);
        if (order < 0 || (order == 0 && pointEvaluation < evaluation)) {
            challenger = point;
            leadingScore = score;
            evaluation = pointEvaluation;
        }
    }

    /** Copies the winner of the points considered, if it is new. */
    void settle() {
        if (challenger >= 0) {
            context.best.take(sweep.positions(), sweep.scores(), challenger);
            challenger = -1;
            leadingScore = context.best.score();
            hasGained = true;
            publish();
        }
    }

    @SuppressWarnings("NonAtomicVolatileUpdate") // There is one writer.
    private void publish() {
        Snapshot slot = slots[(int) (version + 1) & 1];
        // Keeps these writes after the last change of version, which took readers off this slot.
        VarHandle.storeStoreFence();
        copyPosition(slot.position);
        slot.value = value();
        slot.violation = violation();
        slot.evaluation = evaluation + 1;
        version++;
    }

    public boolean read(Snapshot into) {
        Require.length("the holder's array", into.position, context.space.dimension());
        long seen;
        do {
            seen = version;
            into.copyFrom(slots[(int) seen & 1]);
            VarHandle.acquireFence();
        } while (seen != version);
        return into.evaluation > 0;
    }

    public void copyPosition(double[] out) {
        System.arraycopy(context.buffer(), context.best.position(), out, 0, out.length);
        context.space.round(out, 0, 1);
    }

    double value() {
        return context.buffer()[context.best.score() + Scoring.VALUE];
    }

    double violation() {
        return context.scoring.violation(context.buffer(), context.best.score());
    }

    /** Looks only at whole sweeps, whose best point is the same under every driver. */
    void endSweep() {
        if (hasGained && isNewValue()) {
            reached.take(context.best);
            reachedAt = evaluation;
        }
        hasGained = false;
    }

    private boolean isNewValue() {
        return reachedAt == NONE || !context.findings.isSame(reached, context.best);
    }

    /** The number, from 1, of the evaluation that reached the best value, or 0. A dropped batch leaves gaps in the numbering. */
    public long foundAt() {
        return Math.min((isNewValue() ? evaluation : reachedAt) + 1, context.budget.evaluations);
    }

    public long nanEvaluations() {
        return nanEvaluations;
    }

    void transfer(StateTransfer state) {
        context.best.transfer(state, "position", "score");
        evaluation = state.sync("evaluation", evaluation);
        reached.transfer(state, "reached", "reachedScore");
        reachedAt = state.sync("reachedAt", reachedAt);
        hasGained = state.sync("hasGained", hasGained);
        publish();
    }

    void transferCounters(StateTransfer state) {
        nanEvaluations = state.sync("nanEvaluations", nanEvaluations);
    }
}
