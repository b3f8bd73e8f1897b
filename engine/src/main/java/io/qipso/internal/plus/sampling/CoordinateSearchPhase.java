package io.qipso.internal.plus.sampling;

import static io.qipso.internal.layout.Tiles.WIDTH;

import io.qipso.internal.plus.descent.GroupPhase;
import io.qipso.internal.plus.descent.Trail;
import io.qipso.internal.plus.phase.Outcome;
import io.qipso.internal.plus.phase.Phase;
import io.qipso.internal.plus.phase.Workbench;
import io.qipso.internal.search.Sweep;

/**
 * One pass along every axis, which jumps between the basins of each variable. It gives up early where no axis has a
 * better basin, and comes back at once, with a narrower window, where many have.
 */
public final class CoordinateSearchPhase extends Phase {
    private static final double BUDGET_PER_SAMPLE = 4;
    private static final double[] REACHES = {1, 0.15, 1, 0.03};
    /** Evaluations for each variable below which one pass would take most of the budget. */
    private static final double LEAST_BUDGET = 40;
    /** Few problems are separable, but on those nothing else comes near. */
    private static final double SHARE = 0.2;

    private static final double FRUITFUL_SHARE = 30;
    /** Variables are coupled if a later pass gains more than this share of the first one's gain. */
    private static final double COUPLED = 0.04;
    /** A pass is finished whatever it finds if it takes under this share of the budget... */
    private static final double CHEAP_SHARE = 0.03;
    /** ...or under both of these. */
    private static final double FEW_EVALUATIONS = 600;

    private static final double FEW_SHARE = 0.1;

    private final AxisSamples samples;

    @Shared
    private final Trail trail;

    private int axis;
    private int count;
    private int passes;
    private int done;
    private int jumps;
    private double before;
    private double costBefore;
    private double firstGain;
    private boolean isFruitful;

    public CoordinateSearchPhase(Workbench bench, Trail trail) {
        super(bench);
        this.trail = trail;
        samples = new AxisSamples(bench);
    }

    @Override
    public void reset() {
        passes = 0;
        axis = 0;
        isFruitful = false;
    }

    @Override
    public double share() {
        return plan.budgetPerVariable() < LEAST_BUDGET * Math.max(1, bench.workers / WIDTH)
                ? 0
                : isFruitful ? FRUITFUL_SHARE : SHARE;
    }

    @Override
    public double commitment() {
        return trail.pace() > 0 && bench.dimension > GroupPhase.FEW && !isFruitful ? bench.dimension : 0;
    }

    @Override
    protected boolean start() {
        takeBest();
        double tiles = (plan.evaluationsLeft() + plan.reserved()) / bench.dimension / BUDGET_PER_SAMPLE / WIDTH;
        count = bench.wholeRounds((int) Math.max(2 * WIDTH, Math.min(Workbench.SMALL_BATCH, Math.rint(tiles) * WIDTH)));
        passes++;
        allowance.grant(Double.MAX_VALUE, 1);
        costBefore = bench.current.cost();
        done = 0;
        jumps = 0;
        return nextAxis();
    }

    @Override
    protected void amend(Outcome outcome) {
        outcome.wantsDescent = jumps > 0;
    }

    /** Where variables are separable, one pass takes nearly all there is to gain. */
    private boolean isCoupled() {
        return isFruitful
                && done > 2
                && (costBefore - bench.current.cost()) * bench.dimension / done > COUPLED * firstGain;
    }

    private boolean isOutpaced() {
        return costBefore - bench.current.cost() < trail.pace() * (double) allowance.spent();
    }

    private boolean nextAxis() {
        boolean isCheap = (double) count * bench.dimension
                < Math.max(
                        CHEAP_SHARE * plan.evaluationsInAll(),
                        Math.min(FEW_EVALUATIONS, FEW_SHARE * plan.evaluationsInAll()));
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
        jumps += Math.abs(bench.coordinate(axis) - before) > 0.5 * samples.spacing() ? 1 : 0;
        return nextAxis();
    }

    @Override
    public void conclude() {
        firstGain = isFruitful ? firstGain : costBefore - bench.current.cost();
        isFruitful = !isCoupled() && jumps > (isFruitful ? 0 : 0.25 * bench.dimension);
    }
}
