package io.qipso.internal.plus.schedule;

import io.qipso.internal.layout.StateTransfer;
import io.qipso.internal.plus.phase.Scratch;
import io.qipso.internal.plus.phase.Workbench;
import io.qipso.internal.search.Context;
import io.qipso.internal.search.HeldPoint;

/** Judges when more work is unlikely to pay. Only a run that has no rule, or asks for this one, ends by it. Work is estimated, not timed, so runs repeat. */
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

    private final HeldPoint lastGain;
    private double workAtGain;
    private boolean hasHadTurn;

    Patience(Workbench bench, Planner planner) {
        this.bench = bench;
        this.planner = planner;
        context = bench.context;
        lastGain = context.holdPoint();
    }

    void reset() {
        workAtGain = 0;
        hasHadTurn = false;
    }

    void noteTurn() {
        hasHadTurn = true;
        context.findings.isSettled |= context.findings.hasClash;
    }

    void look() {
        if (!context.budget.endsWhenSettled || context.findings.hasClash) {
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
