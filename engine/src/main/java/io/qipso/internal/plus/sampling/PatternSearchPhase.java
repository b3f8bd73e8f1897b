package io.qipso.internal.plus.sampling;

import io.qipso.internal.plus.phase.Outcome;
import io.qipso.internal.plus.phase.Phase;
import io.qipso.internal.plus.phase.Workbench;
import io.qipso.internal.search.HeldPoint;
import io.qipso.internal.search.Sweep;

/** Passes along the axes in shrinking windows, for the kinks, steps and integers that gradients cannot settle. */
public final class PatternSearchPhase extends Phase {
    private static final int SAMPLES = 16;
    private static final int MAX_PASSES = 120;
    private static final int MAX_IDLE_PASSES = 3;
    private static final double FIRST_REACH = 0.2;
    private static final double FINEST_REACH = 1e-32;

    private final AxisSamples samples;
    private final int reaches;
    private final HeldPoint passStart;
    private int axis;
    private int passes;
    private int idlePasses;
    private boolean sawSlope;
    private double before;
    private double sharpened;

    public PatternSearchPhase(Workbench bench) {
        super(bench);
        samples = new AxisSamples(bench);
        reaches = bench.context.reserveVector();
        passStart = bench.context.holdPoint();
    }

    @Override
    public void reset() {
        sharpened = Double.NaN;
    }

    /** It has work only when there is a new best point. */
    @Override
    public double share() {
        double best = bench.context.best.cost();
        return Math.abs(best - sharpened) <= 1e-9 * Math.abs(best)
                        || plan.budgetPerVariable() < 300
                        || bench.context.best.violation() > 0
                ? 0
                : 0.4;
    }

    @Override
    public double commitment() {
        return 100.0 * bench.dimension;
    }

    @Override
    public void conclude() {
        sharpened = passes < MAX_PASSES && allowance.used() >= 1 ? Double.NaN : bench.context.best.cost();
    }

    @Override
    protected void amend(Outcome outcome) {
        outcome.wantsDescent = false;
    }

    @Override
    protected boolean start() {
        takeBest();
        for (int d = 0; d < bench.dimension; d++) {
            bench.buffer()[reaches + d] = Math.max(FIRST_REACH * reach.of(d), space.isInteger(d) ? 2 : 0);
        }
        allowance.grant(Double.MAX_VALUE, 0.3);

        passes = 0;
        idlePasses = 0;
        return startPass();
    }

    private boolean startPass() {
        passStart.take(bench.current);
        sawSlope = false;
        axis = -1;
        return nextAxis();
    }

    private boolean nextAxis() {
        do {
            axis++;
        } while (axis < bench.dimension && isSettled(axis));
        if (axis == bench.dimension) {
            return false;
        }
        before = bench.coordinate(axis);
        samples.lay(axis, bench.buffer()[reaches + axis], SAMPLES);
        return true;
    }

    private boolean isSettled(int d) {
        double width = bench.space.width(d);
        double finest =
                bench.space.isInteger(d) ? 0.5 : Math.max(Math.ulp(bench.coordinate(d)) / 2, FINEST_REACH * width);
        return width == 0 || bench.buffer()[reaches + d] <= finest;
    }

    @Override
    public void describe(Sweep sweep) {
        samples.describe(sweep);
    }

    @Override
    public void prepare(int tile) {
        samples.prepare(tile);
    }

    @Override
    public boolean finish() {
        if (samples.finish()) {
            return true;
        }
        // The next window covers the plateau, or the last move, with room to spare.
        double flat = samples.spacing() * Math.max(1, samples.plateau());
        double reach = Math.max(flat, samples.plateau() > 1 ? 0 : 2 * Math.abs(bench.coordinate(axis) - before));
        bench.buffer()[reaches + axis] = Math.min(reach, bench.space.width(axis));
        sawSlope |= samples.plateau() < 2;
        if (nextAxis()) {
            return true;
        }
        boolean gained = bench.better(bench.current.score(), passStart.score());
        idlePasses = gained || sawSlope ? 0 : idlePasses + 1;

        return ++passes < MAX_PASSES && idlePasses < MAX_IDLE_PASSES && allowance.used() < 1 && startPass();
    }
}
