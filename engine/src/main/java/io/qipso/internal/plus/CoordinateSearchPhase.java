package io.qipso.internal.plus;

import static io.qipso.internal.layout.Tiles.WIDTH;

import io.qipso.internal.search.Sweep;

/**
 * One pass along every axis, which jumps between the basins of each variable. It gives up early where no axis has a
 * better basin, and comes back at once, with a narrower window, where many have.
 */
final class CoordinateSearchPhase extends Phase {
    private static final double BUDGET_PER_SAMPLE = 4;
    private static final double[] REACHES = {1, 0.15, 1, 0.03};

    private final AxisSamples samples;

    @Shared
    private final QuasiNewtonPhase descent;

    private int axis;
    private int count;
    private int passes;
    private int done;
    private int jumps;
    private double before;
    private double costBefore;
    private double firstGain;
    private boolean isFruitful;

    CoordinateSearchPhase(Workbench bench, QuasiNewtonPhase descent) {
        super(bench);
        this.descent = descent;
        samples = new AxisSamples(bench);
    }

    @Override
    void reset() {
        passes = 0;
        axis = 0;
        isFruitful = false;
    }

    @Override
    double share() {
        return bench.budgetPerVariable() < 40 ? 0 : isFruitful ? 30 : 0.2;
    }

    @Override
    double commitment() {
        return descent.pace > 0 && bench.dimension > GroupPhase.FEW && !isFruitful ? bench.dimension : 0;
    }

    @Override
    boolean start() {
        bench.takeBest();
        double tiles = (bench.evaluationsLeft() + bench.reserved) / bench.dimension / BUDGET_PER_SAMPLE / WIDTH;
        count = (int) Math.max(2 * WIDTH, Math.min(Workbench.SMALL_BATCH, Math.rint(tiles) * WIDTH));
        passes++;
        bench.allow(Double.MAX_VALUE, 1);
        costBefore = bench.current.cost();
        done = 0;
        jumps = 0;
        return nextAxis();
    }

    @Override
    boolean wantsDescent() {
        return jumps > 0;
    }

    /** Where variables are separable, one pass takes nearly all there is to gain. */
    private boolean isCoupled() {
        return isFruitful
                && done > 2
                && (costBefore - bench.current.cost()) * bench.dimension / done > 0.04 * firstGain;
    }

    private boolean isOutpaced() {
        return costBefore - bench.current.cost() < descent.pace * (double) bench.spent();
    }

    private boolean nextAxis() {
        boolean isCheap = (double) count * bench.dimension
                < Math.max(0.03 * bench.evaluationsInAll(), Math.min(600, 0.1 * bench.evaluationsInAll()));
        int patience = isFruitful || isCheap ? bench.dimension : passes == 1 ? 4 : 8;
        do {
            axis = (axis + 1) % bench.dimension;
            if (isCoupled()
                    || done++ == bench.dimension
                    || (done > patience + bench.dimension / 50 && (jumps == 0 || isOutpaced()))) {
                return false;
            }
        } while (space.width(axis) == 0);
        double width = space.width(axis);
        before = bench.coordinate(axis);
        samples.lay(
                axis,
                space.isInteger(axis) ? width : REACHES[(passes - 1) % REACHES.length] * width,
                space.isInteger(axis) ? (int) Math.min(count, width) : count);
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
        if (samples.finish()) {
            return true;
        }
        jumps += Math.abs(bench.coordinate(axis) - before) > 0.5 * samples.spacing() ? 1 : 0;
        return nextAxis();
    }

    @Override
    void conclude() {
        firstGain = isFruitful ? firstGain : costBefore - bench.current.cost();
        isFruitful = !isCoupled() && jumps > (isFruitful ? 0 : 0.25 * bench.dimension);
    }
}
