package io.qipso.internal.plus.schedule;

import io.qipso.internal.layout.StateTransfer;
import io.qipso.internal.layout.Tiles;
import io.qipso.internal.model.Census;
import io.qipso.internal.plus.phase.Scratch;
import io.qipso.internal.plus.phase.Workbench;
import io.qipso.internal.search.Context;
import io.qipso.internal.search.HeldPoint;
import io.qipso.internal.search.Scope;

/** Judges when more work is unlikely to pay. Only a run that has no rule, or asks for this one, ends by it. Work is estimated, not timed, so runs repeat. */
final class Patience implements Scratch {
    /** The work without a gain that ends a run with no evidence: several seconds. Without a feasible point it is this many times more. */
    private static final double LONGEST_LULL = 7e9;

    private static final double WHILE_INFEASIBLE = 3;

    /** That lull is divided by the cube of one plus the agreement over this... */
    private static final double TELLING_AGREEMENT = 2;

    /** ...but is at least this long, since a cheap model's restarts may all miss one narrow basin... */
    private static final double SHORTEST_LULL = 1.5e7;

    /** ...or this long, until there have been so many restarts... */
    private static final double SHORTEST_AFTER_FEW = 6e7;

    private static final int ENOUGH_RESTARTS = 24;

    /** ...unless this many agree, and the lull is this many times the work before it. */
    private static final int MANY_CONFIRMATIONS = 60;

    private static final double LULL_PER_WORK = 4;

    /** What a batch costs beside its points. A tile costs as much with one point as with eight. */
    private static final double NANOS_PER_BATCH = 3_000;

    /** A descent may stop this far from a constraint and still show where it was bound. */
    private static final double NEARLY_FEASIBLE = 1e-6;

    /** A cost this little below 0, or a violation this little above it, may be rounding. */
    private static final double ROUNDED_ZERO = 1e-9;

    /** A cost within this many rounding errors of another is the same. */
    private static final double ROUNDINGS = 16;
    /** A gain of less than this share of the value is polish. */
    private static final double POLISH = 1e-7;

    private final Workbench bench;
    private final Context context;

    @Shared
    private final Planner planner;

    private final HeldPoint lastGain;
    private double workAtGain;
    private double overhead;
    private boolean hasHadTurn;

    Patience(Workbench bench, Planner planner) {
        this.bench = bench;
        this.planner = planner;
        context = bench.context;
        lastGain = context.holdPoint();
    }

    void reset() {
        workAtGain = 0;
        overhead = 0;
        hasHadTurn = false;
    }

    void noteTurn() {
        hasHadTurn = true;
        context.findings.isSettled |= context.findings.hasClash;
    }

    /** Hears that a descent has ended at the current point. */
    void noteDescent(boolean isRestart, boolean hasConverged, double roundingError) {
        Census census = context.findings.census;
        double noise = hasConverged ? ROUNDINGS * roundingError : 0;
        double cost = bench.current.cost();
        census.follow(context.best.cost(), noise);
        census.count(
                cost,
                noise,
                isRestart,
                context.best.violation() + bench.current.violation() <= NEARLY_FEASIBLE,
                hasConverged);
        census.isAtFloor |= bench.current.violation() == 0 && Math.abs(cost) <= noise && hasFloor();
    }

    /** A convex model is left to the judge, who can prove more. */
    private boolean hasFloor() {
        return context.budget.endsWhenSettled
                && context.budget.scope == Scope.GLOBAL
                && !bench.judge.isConvex()
                && context.structure.neverPassesZero();
    }

    void look(int points) {
        if (!context.budget.endsWhenSettled || context.findings.hasClash) {
            return;
        }
        overhead += points == 0 ? 0 : NANOS_PER_BATCH + (Tiles.padded(points) - points) * bench.nanosPerEvaluation;
        double work = planner.work() * bench.nanosPerEvaluation + overhead;
        if (workAtGain == 0 || hasGained()) {
            lastGain.take(context.best);
            workAtGain = work;
            context.findings.census.follow(context.best.cost(), 0);
            context.findings.census.isAtFloor |= context.best.cost() <= 0
                    && context.best.cost() > -ROUNDED_ZERO
                    && context.best.violation() == 0
                    && hasFloor();
        }
        context.findings.isSettled =
                context.findings.census.isAtFloor || (hasHadTurn && work - workAtGain > allowedLull());
    }

    private double allowedLull() {
        if (context.best.violation() > NEARLY_FEASIBLE) {
            return WHILE_INFEASIBLE * LONGEST_LULL;
        }
        // Restarts that round to the same integers agree easily, and prove little.
        if (bench.integers.length > 0) {
            return LONGEST_LULL;
        }
        double doubt = 1 / (1 + context.findings.census.agreement(bench.dimension) / TELLING_AGREEMENT);
        double shortest = context.findings.census.restarts < ENOUGH_RESTARTS ? SHORTEST_AFTER_FEW : SHORTEST_LULL;
        double lull = Math.max(shortest, LONGEST_LULL * doubt * doubt * doubt);
        return context.findings.confirmations() >= MANY_CONFIRMATIONS
                ? Math.min(lull, LULL_PER_WORK * workAtGain)
                : lull;
    }

    private boolean hasGained() {
        HeldPoint best = context.best;
        if (lastGain.violation() > 0) {
            return best.violation() == 0
                    || (lastGain.violation() > ROUNDED_ZERO && best.violation() < (1 - POLISH) * lastGain.violation());
        }
        return best.cost() < lastGain.cost() - POLISH * Math.abs(best.cost())
                && !context.findings.isSame(lastGain, best);
    }

    void transfer(StateTransfer state) {
        Scratch.transfer(this, "patience.", state);
        lastGain.transfer(state, "lastGain", "lastGainScore");
    }
}
