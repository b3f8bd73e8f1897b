package io.qipso.internal.plus.descent;

import io.qipso.internal.plus.phase.Scratch;
import io.qipso.internal.plus.phase.Workbench;

/** What the last quasi-Newton descent has left for other phases. Only that descent writes it. */
public final class Trail implements Scratch {
    private final Workbench bench;

    @Shared
    private final Slopes slopes;

    @Shared
    private final FullCurvature curvature;

    private double pace;
    private double unfinishedGain;
    private double lastCost;

    Trail(Workbench bench, Slopes slopes, FullCurvature curvature) {
        this.bench = bench;
        this.slopes = slopes;
        this.curvature = curvature;
    }

    void clear() {
        pace = 0;
        unfinishedGain = 0;
    }

    void reach(double cost) {
        lastCost = cost;
    }

    void note(double pace, double unfinishedGain) {
        this.pace = pace;
        this.unfinishedGain = unfinishedGain;
    }

    /** What its last full window of moves gained per evaluation. */
    public double pace() {
        return pace;
    }

    /** That window's gain, if it came a long way down to the best point and did not finish; else 0. */
    public double unfinishedGain() {
        return unfinishedGain;
    }

    /** Whether it stopped short at the best point, on this many axes. */
    public boolean isUnfinished(int axes) {
        return unfinishedGain > 0 && lastCost <= bench.context.best.cost() && slopes.count == axes;
    }

    /** Hears that the unfinished work has been taken over, which can happen once. */
    public void takeOver() {
        unfinishedGain = 0;
    }

    /** The length that an axis's curvature is measured in. */
    public double unit(int axis) {
        return slopes.units[axis];
    }

    /** An entry of the factor S of the inverse Hessian S S'. */
    public double factor(int row, int column) {
        return bench.buffer()[curvature.row(row) + column];
    }
}
