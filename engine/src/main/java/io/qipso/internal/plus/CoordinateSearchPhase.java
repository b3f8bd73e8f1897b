package io.qipso.internal.plus;

import io.qipso.internal.layout.StateTransfer;
import io.qipso.internal.layout.Tiles;
import io.qipso.internal.search.Sweep;

/** One pass along every axis over its whole range, which jumps between the basins of each variable. */
final class CoordinateSearchPhase implements Phase {
    private static final double BUDGET_PER_SAMPLE = 4;

    private final Workbench bench;
    private final AxisSamples samples;
    private int axis;
    private int count;

    CoordinateSearchPhase(Workbench bench) {
        this.bench = bench;
        samples = new AxisSamples(bench);
    }

    @Override
    public boolean start() {
        double tiles = bench.evaluationsLeft() / bench.dimension / BUDGET_PER_SAMPLE / Tiles.WIDTH;
        count = (int) Math.max(Tiles.WIDTH, Math.min(Workbench.SMALL_BATCH, Math.rint(tiles) * Tiles.WIDTH));
        axis = -1;
        return nextAxis();
    }

    private boolean nextAxis() {
        do {
            axis++;
        } while (axis < bench.dimension && bench.space.width(axis) == 0);
        if (axis == bench.dimension) {
            return false;
        }
        double width = bench.space.width(axis);
        samples.lay(axis, width, bench.space.isInteger(axis) ? (int) Math.min(count, width) : count);
        return true;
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
        return samples.finish() || nextAxis();
    }

    @Override
    public void transfer(StateTransfer state) {
        axis = state.sync("axis", axis);
        count = state.sync("count", count);
        samples.transfer(state);
    }
}
