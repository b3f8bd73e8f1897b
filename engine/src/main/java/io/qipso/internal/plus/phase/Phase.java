package io.qipso.internal.plus.phase;

import io.qipso.internal.layout.StateTransfer;
import io.qipso.internal.search.HeldPoint;
import io.qipso.internal.search.Space;
import io.qipso.internal.search.Sweep;

/**
 * One way of searching, run as sweeps like a {@link io.qipso.internal.search.Search}. It claims turns, gets its {@link Terms} as one starts, and
 * ends it with a point in {@link Workbench#current} and an {@link Outcome}.
 */
public abstract class Phase implements Scratch {
    protected final Workbench bench;
    protected final Space space;
    protected final Plan plan;
    protected final Terms terms = new Terms();
    protected final Allowance allowance;
    protected final Reach reach;

    protected Phase(Workbench bench) {
        this.bench = bench;
        space = bench.space;
        plan = bench.plan;
        allowance = new Allowance(bench.context.budget, plan);
        reach = new Reach(bench);
    }

    /** Forgets the run so far. */
    public void reset() {}

    public Precedence precedence() {
        return Precedence.SHARED;
    }

    /** Its claim on the budget before anything is known of its gains, or 0 if it has nothing to do now. */
    public double share() {
        return 0;
    }

    /** The evaluations that its next turn cannot do without. */
    public double commitment() {
        return 0;
    }

    /** The share of the run's budget that it leaves to all the others. */
    public double horizon() {
        return 1;
    }

    /** Returns false if the turn needs no sweep. */
    public final boolean start(Terms given) {
        accept(given);
        return start();
    }

    protected abstract boolean start();

    protected final void accept(Terms given) {
        terms.take(given);
        reach.use(given.scale());
    }

    /** Makes the best point the current one. */
    protected final void takeBest() {
        bench.take(bench.context.best);
        reach.suitBest();
    }

    public void begin() {}

    public void describe(Sweep sweep) {
        bench.describe(sweep);
    }

    /** Writes one tile of the points that were asked for. */
    public abstract void prepare(int tile);

    public void absorb(int tile) {}

    /** Sees any phase's batch, if it is among the lineup's observers. */
    public void observe(Sweep sweep) {}

    /** Ends a sweep, and returns whether the phase goes on. */
    public abstract boolean finish();

    /** Unless a phase amends it, its point goes on to a descent that must beat the best before the turn. */
    public final void report(Outcome outcome, HeldPoint bestBefore) {
        outcome.wantsDescent = true;
        outcome.isRestart = false;
        outcome.isNearMinimum = false;
        outcome.scale = reach.scale();
        outcome.rival = bestBefore;
        amend(outcome);
    }

    protected void amend(Outcome outcome) {}

    /** Hears that its turn, with any descent, has ended at the current point. */
    public void conclude() {}

    /** Saves or restores what is not in its own fields or its own part of the buffer. */
    public void transfer(StateTransfer state) {}
}
