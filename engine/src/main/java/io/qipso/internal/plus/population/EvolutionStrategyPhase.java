package io.qipso.internal.plus.population;

import static io.qipso.internal.layout.Tiles.WIDTH;

import io.qipso.internal.math.Exponentials;
import io.qipso.internal.plus.descent.Trail;
import io.qipso.internal.plus.phase.Outcome;
import io.qipso.internal.plus.phase.Phase;
import io.qipso.internal.plus.phase.Precedence;
import io.qipso.internal.plus.phase.Scale;
import io.qipso.internal.plus.phase.Workbench;

/**
 * Runs of an evolution strategy, in turns like Hansen's BIPOP: ever larger populations from anywhere in the box, which see
 * the shape of a landscape through its ripples, and small ones around the best point.
 */
public final class EvolutionStrategyPhase extends Phase {
    private static final double FINEST_SHARE = 2e-16;
    private static final int MOST_FLAT_GENERATIONS = 8;

    private static final double POPULATION_GROWTH = 2.5;

    /** A run is hopeless when it lies this many of its own spreads, times the root of n, behind the best point. */
    private static final double HOPELESS_SPREADS = 300;

    private static final double SHARE = 5;
    /** What is left of the share there: the full shape costs n² a point, and the limited one a few n. */
    private static final double COSTLY_FULL = 0.08;

    private static final double COSTLY_LIMITED = 0.3;
    /** A run shows nothing in fewer evaluations for each variable... */
    private static final double RUN_PER_VARIABLE = 30;
    /** ...or in fewer than these, as long as they are a small share of the budget. */
    private static final double SHORT_RUN = 2_000;

    private static final double SHORT_RUN_SHARE = 0.03;
    /** With fewer evaluations for each variable, a run from anywhere could not catch up with the best point. */
    private static final double BUDGET_FOR_RESTARTS = 300;
    /** The first population is the usual one for each this many evaluations a variable. */
    private static final double BUDGET_PER_POPULATION = 330;

    private final Strategy strategy;

    @Shared
    private final Trail trail;

    private final AdaptivePenalty penalty;
    private boolean isLearning;
    private int runs;
    private int largeSize;
    private boolean isLarge;
    private boolean fromBest;

    /** Whether a run has crawled to its end, which a limited shape does where many variables are coupled. */
    private boolean hasCrawled;

    private double largeSpent;
    private double smallSpent;
    private int generations;
    private int flatGenerations;
    private int hopelessGenerations;
    private int lastGain;
    private double bestMedian;

    public EvolutionStrategyPhase(Workbench bench, Trail trail) {
        super(bench);
        this.trail = trail;
        strategy = new Strategy(bench);
        penalty = new AdaptivePenalty(bench);
    }

    public Generation generation() {
        return strategy.generation;
    }

    @Override
    public void reset() {
        hasCrawled = false;
        runs = 0;
        largeSize = 0;
        largeSpent = 0;
        smallSpent = 0;
    }

    @Override
    public double share() {

        return SHARE
                * (bench.dimension < LimitedShape.SMALLEST
                        ? 1
                        : bench.dimension <= FullShape.LARGEST ? COSTLY_FULL : COSTLY_LIMITED);
    }

    @Override
    public Precedence precedence() {
        return canInherit() ? Precedence.URGENT : Precedence.SHARED;
    }

    @Override
    public double commitment() {
        if (bench.hasSlopes) {
            // Beside descents on exact slopes, a run repays only if it is seen through.
            return longestRun();
        }
        return Math.max(
                RUN_PER_VARIABLE * bench.dimension, Math.min(SHORT_RUN, SHORT_RUN_SHARE * plan.evaluationsInAll()));
    }

    @Override
    protected void amend(Outcome outcome) {
        outcome.isRestart = !fromBest;
    }

    @Override
    protected boolean start() {
        double[] b = bench.buffer();
        int usual = 4 + (int) (3 * Exponentials.log(bench.dimension));
        boolean inherits = canInherit();
        takeBest();
        isLarge = !inherits
                && !(runs == 0
                        ? reach.followsPoint()
                        : smallSpent < (reach.followsPoint() ? 1 : 0.1) * largeSpent && runs > 1);
        if (isLarge) {
            reach.use(Scale.RANGES);
        }
        fromBest = !isLarge || (runs == 0 && plan.budgetPerVariable() < BUDGET_FOR_RESTARTS);
        for (int d = 0; d < bench.dimension; d++) {
            b[strategy.units + d] = inherits ? trail.unit(d) : reach.of(d);
            b[strategy.centre + d] = fromBest ? bench.coordinate(d) : space.across(d, 0.1 + 0.8 * bench.dice.uniform());
        }
        int size = usual;
        if (isLarge) {
            double wanted = largeSize == 0
                    ? usual
                            * Math.max(
                                    1,
                                    Math.min(
                                            bench.dimension < LimitedShape.SMALLEST ? 12 : 6,
                                            plan.budgetPerVariable() / BUDGET_PER_POPULATION))
                    : POPULATION_GROWTH * largeSize;
            while (wanted > usual && evaluationsToConverge(wanted) > plan.evaluationsLeft()) {
                wanted *= 0.8;
            }
            size = (int) Math.max(usual, Math.min(wanted, strategy.generation.capacity));
            largeSize = size;
        }
        size = Math.min(
                bench.wholeRounds(size > 2 * WIDTH ? size / WIDTH * WIDTH : size), strategy.generation.capacity);
        strategy.start(size, isLarge ? 0.7 : 0.5 * Exponentials.exp(-4 * bench.dice.uniform()), inherits || hasCrawled);
        if (inherits) {
            strategy.stepSize = 50 * Math.sqrt(trail.unfinishedGain() / bench.dimension);
            strategy.inherit(trail);
            trail.takeOver();
        }
        allowance.grant(Math.max(4 * evaluationsToConverge(size), longestRun()), 0.95);
        runs++;
        generations = 0;
        flatGenerations = 0;
        hopelessGenerations = 0;
        lastGain = 0;
        bestMedian = Double.POSITIVE_INFINITY;
        penalty.reset();
        isLearning = false;
        return bench.ask(size);
    }

    /** A long descent that stopped short has met kinks or ripples, and its curvature is still a good guide. */
    private boolean canInherit() {
        return trail.isUnfinished(bench.dimension)
                && bench.dimension <= FullShape.LARGEST
                && bench.scoring.constraints() == 0;
    }

    /** Learning a shape takes about n² evaluations, until a limited one takes over. */
    private double longestRun() {
        return 100.0 * bench.dimension * Math.min(bench.dimension, 30);
    }

    private double evaluationsToConverge(double size) {
        return size * (60 + 40 * bench.dimension / Math.sqrt(size));
    }

    @Override
    public void prepare(int tile) {
        strategy.prepare(tile);
    }

    @Override
    public boolean finish() {
        if (!isLearning) {
            if (bench.scoring.constraints() > 0) {
                penalty.update();
                strategy.generation.rank(penalty);
            } else {
                strategy.generation.rank();
            }
            if (!judge()) {
                return end();
            }
            strategy.select();
        }
        isLearning = !strategy.learn();
        if (isLearning) {
            return bench.pause();
        }
        return strategy.widest() > (bench.integers.length > 0 ? 1e-3 : FINEST_SHARE)
                ? bench.ask(strategy.generation.size)
                : end();
    }

    private boolean end() {
        largeSpent += isLarge ? allowance.spent() : 0;
        smallSpent += isLarge ? 0 : allowance.spent();
        reach.suitBest();
        return false;
    }

    /** Keeps the best point of the run, and returns whether the run is worth another generation. */
    private boolean judge() {
        int size = strategy.generation.size;
        int leader = bench.bestOfBatch();
        if (generations++ == 0 || bench.better(bench.score(leader), bench.current.score())) {
            bench.take(leader);
            lastGain = generations;
        }
        double leadingCost = strategy.generation.merit(0);
        double median = strategy.generation.merit(size / 2);
        if (median < bestMedian) {
            bestMedian = median;
            lastGain = generations;
        }
        double spread = Math.abs(median - leadingCost);
        boolean feasible = bench.current.violation() == 0;
        flatGenerations =
                spread <= 1e-14 * Math.abs(leadingCost) || (feasible && Double.isNaN(spread)) ? flatGenerations + 1 : 0;
        boolean hopeless = terms.isRivalFeasible()
                && leadingCost - terms.rivalCost() > HOPELESS_SPREADS * Math.sqrt(bench.dimension) * spread;
        hopelessGenerations = hopeless ? hopelessGenerations + 1 : 0;
        boolean crawls = generations - lastGain >= 100 + 30.0 * bench.dimension / size + 0.2 * generations
                || allowance.used() >= 1;
        hasCrawled |= crawls;
        return flatGenerations < MOST_FLAT_GENERATIONS && hopelessGenerations < 10 && !crawls;
    }
}
