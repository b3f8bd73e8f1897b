package io.qipso.internal.plus;

import static io.qipso.internal.layout.Tiles.WIDTH;

import io.qipso.internal.search.Sweep;

/** One pass along every axis over its whole range, which jumps between the basins of each variable. */
final class CoordinateSearchPhase extends Phase {
    private static final double BUDGET_PER_SAMPLE = 4;

    private final AxisSamples samples;
    private int axis;
    private int count;
private double lastBest;

    CoordinateSearchPhase(Workbench bench) {
        super(bench);
        samples = new AxisSamples(bench);
    }

    @Override
double share() {
    return bench.budgetPerVariable() < 60 ? 0 : Tune.v("cs", 0.4);
}

@Override
double commitment() {
    return (samplesPerAxis() + 4.0) * bench.dimension * Tune.v("csc", 0.3);
}

private int samplesPerAxis() {
    double tiles = bench.evaluationsLeft() / bench.dimension / BUDGET_PER_SAMPLE / WIDTH;
    return (int) Math.max(WIDTH, Math.min(Workbench.SMALL_BATCH, Math.rint(tiles) * WIDTH));
}

@Override
boolean start() {
    // Another pass from a best point that the last one could not move would find the same, so it takes the latest instead.
    if (bench.context.best.cost() != lastBest || !Double.isFinite(bench.current.cost())) {
        bench.takeBest();
    }
    lastBest = bench.context.best.cost();
    count = samplesPerAxis();
    axis = -1;
        return nextAxis();
    }

    @Override
void reset() {
    lastBest = Double.NaN;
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
    void describe(Sweep sweep) {
        samples.describe(sweep);
    }

    @Override
    void prepare(int tile) {
        samples.prepare(tile);
    }

    @Override
    boolean finish() {
        return samples.finish() || nextAxis();
    }


}
