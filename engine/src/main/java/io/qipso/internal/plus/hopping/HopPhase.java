package io.qipso.internal.plus.hopping;

import static io.qipso.internal.layout.Tiles.WIDTH;

import io.qipso.internal.plus.phase.Outcome;
import io.qipso.internal.plus.phase.Phase;
import io.qipso.internal.plus.phase.Workbench;
import io.qipso.internal.search.HeldPoint;

/** One hop for each turn, which the problem's usual descent follows. It serves constraints, kinks and black boxes. */
public final class HopPhase extends Phase {
    /** With exact slopes a descent costs a few dozen evaluations, and else that for each variable. */
    private static final double SHARE_WITH_SLOPES = 30;

    private static final double SHARE = 0.5;
    private static final double MOVES = 30;
    /** The walk goes back to the best point after this many hops without a gain. */
    private static final int LONGEST_WALK = 60;

    private final Hops hops;
    private final HeldPoint base;
    private final boolean hasSlopes;
    private int kind;
    private int idle;
    private double bestCost;

    public HopPhase(Workbench bench, boolean hasSlopes) {
        super(bench);
        this.hasSlopes = hasSlopes;
        hops = new Hops(bench);
        base = bench.context.holdPoint();
    }

    @Override
    public void reset() {
        hops.reset();
        bestCost = Double.NaN;
    }

    @Override
    public double share() {
        // Among integers, the dives are the hops that pay.
        return bench.continuous.length == 0 || bench.integers.length > 0 || bench.context.best.violation() > 0
                ? 0
                : hasSlopes ? SHARE_WITH_SLOPES : SHARE;
    }

    @Override
    public double commitment() {
        return MOVES * (hasSlopes ? 1 : bench.dimension);
    }

    @Override
    protected boolean start() {
        if (!(bench.context.best.cost() >= bestCost) || idle++ > LONGEST_WALK) {
            base.take(bench.context.best);
            idle = 0;
        }
        bestCost = bench.context.best.cost();
        reach.suitBest();
        bench.take(base);
        return bench.ask(1);
    }

    @Override
    public void begin() {
        bench.copyCurrent(0);
        kind = hops.apply(bench.points.offset(), WIDTH);
    }

    @Override
    public void prepare(int tile) {}

    @Override
    public boolean finish() {
        bench.take(0);
        return false;
    }

    @Override
    protected void amend(Outcome outcome) {
        outcome.rival = base;
        outcome.isNearMinimum = true;
    }

    @Override
    public void conclude() {
        if (hops.accepts(
                kind, base.cost(), bench.current.violation() == 0 ? bench.current.cost() : Double.POSITIVE_INFINITY)) {
            base.take(bench.current);
        }
    }
}
