package io.qipso.internal.plus.schedule;

import io.qipso.internal.layout.StateTransfer;
import io.qipso.internal.plus.phase.Scratch;
import io.qipso.internal.plus.phase.Workbench;
import io.qipso.internal.search.Context;
import io.qipso.internal.search.HeldPoint;
import java.util.function.BooleanSupplier;

/** Judges when more work is unlikely to pay. Only a run that was given no budget ends by it. Work is estimated, not timed, so runs repeat. */
final class Patience implements Scratch {
    /** The work without a gain that ends any run: several seconds. */
    private static final double LONGEST_LULL = 6e9;
    /** A value that this many restarts have reached ends the run after a short lull... */
    private static final int FEW_CONFIRMATIONS = 3;

    private static final double SHORT_LULL = 1e9;
    /** ...and one that this many have reached, as soon as the lull is this many times the work before it. */
    private static final int MANY_CONFIRMATIONS = 60;

    private static final double LULL_PER_WORK = 4;
    /** A gain of less than this share of the value is polish. */
    private static final double POLISH = 1e-7;

    private final Workbench bench;
    private final Context context;

    @Shared
    private final Planner planner;

    private final BooleanSupplier isConvex;
    private final HeldPoint lastGain;
    private double workAtGain;
    private boolean hasHadTurn;
    private boolean hasCheckedConvexity;

    Patience(Workbench bench, Planner planner) {
        this.bench = bench;
        this.planner = planner;
        context = bench.context;
        lastGain = context.holdPoint();
        isConvex = context.budget.endsWhenSettled && bench.integers.length == 0
                ? context.structure.convexity()
                : () -> false;
    }

    void reset() {
        workAtGain = 0;
        hasHadTurn = false;
        hasCheckedConvexity = false;
    }

    void noteTurn() {
        hasHadTurn = true;
        double best = context.best.cost();
        // A descent may stall on a kink that it cannot see, and then a better point than its end shows that it has.
        if (!hasCheckedConvexity
                && context.best.violation() == 0
                && context.findings.leastMinimum <= best + POLISH * Math.abs(best)) {
            hasCheckedConvexity = true;
            context.findings.isOptimal = isConvex.getAsBoolean();
        }
    }

    void look() {
        if (!context.budget.endsWhenSettled) {
            return;
        }
        if (workAtGain == 0 || hasGained()) {
            lastGain.take(context.best);
            workAtGain = planner.work();
        }
        double lull = planner.work() - workAtGain;
        // Restarts that round to the same integers agree easily, and prove little.
        int confirmations = bench.integers.length > 0 ? 0 : context.findings.confirmations();
        context.findings.isSettled = hasHadTurn
                && (lull * bench.nanosPerEvaluation > (confirmations < FEW_CONFIRMATIONS ? LONGEST_LULL : SHORT_LULL)
                        || (confirmations >= MANY_CONFIRMATIONS && lull > LULL_PER_WORK * workAtGain));
    }

    private boolean hasGained() {
        HeldPoint best = context.best;
        if (lastGain.violation() > 0) {
            return best.violation() < (1 - POLISH) * lastGain.violation();
        }
        return best.cost() < lastGain.cost() - POLISH * Math.abs(best.cost())
                && !context.findings.isSame(lastGain, best);
    }

    void transfer(StateTransfer state) {
        Scratch.transfer(this, "patience.", state);
        lastGain.transfer(state, "lastGain", "lastGainScore");
    }
}
