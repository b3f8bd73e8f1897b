package io.qipso.internal.front;

import io.qipso.internal.kernel.Streams;
import io.qipso.internal.layout.Region;
import io.qipso.internal.layout.Sections;
import io.qipso.internal.layout.Tiles;
import io.qipso.internal.plus.phase.Scratch;
import io.qipso.internal.search.Budget;
import io.qipso.internal.search.Context;
import io.qipso.internal.search.Diversity;
import io.qipso.internal.search.Scoring;
import io.qipso.internal.search.Search;
import io.qipso.internal.search.Sweep;
import java.util.List;

/**
 * The default algorithm for several objectives. A sample shows their scales. The search for one objective then solves a few
 * weighted sums, which reach the front quickly, and a population spreads along it. The numbers here and in its parts were tuned together, on ZDT, DTLZ, WFG and CEC 2009.
 */
public final class FrontSearch implements Search, Scratch {

    /** The population has this many members for the root of the budget, with two objectives; and half as many again with more. */
    private static final double SIZE_PER_ROOT = 0.33;

    private static final int FEWEST = 12;
    private static final int MOST = 104;
    private static final int MOST_FOR_TWO = 64;

    /** Scales change slowly, and measuring them costs a fifth of a generation. */
    private static final int GENERATIONS_PER_SCALING = 4;

    private enum Stage {
        SAMPLE,
        SUMS,
        SPREAD
    }

    private final Context context;
    private final Search single;
    private final Pareto front;
    private final List<double[]> starts;
    private final int m;
    private final int firstReserved;
    private final int endReserved;
    private final Population population;
    private final Breeding breeding;
    private final Region points;
    private final Region scores;
    private final WeightedSums sums;
    private final Diversity diversity;
    private final Sweep own = new Sweep();
    private final int capacity;
    private Stage stage = Stage.SAMPLE;
    private boolean isOwnLatest = true;
    private boolean keepsMembers;
    private int batch;
    private int generations;

    public FrontSearch(Context context, Search single, Pareto front, List<double[]> starts) {
        this.context = context;
        this.single = single;
        this.front = front;
        this.starts = starts;
        m = front.objectives;
        capacity = Tiles.padded(wholeRounds(Math.max(MOST, starts.size())));
        diversity = new Diversity(context, capacity);
        firstReserved = context.arena.end();
        population = new Population(context, front, MOST);
        breeding = new Breeding(context, population, capacity);
        points = context.reservePositions(capacity);
        scores = context.reserveScores(capacity);
        sums = new WeightedSums(context, front, points, scores);
        endReserved = context.arena.end();
    }

    private int wholeRounds(int count) {
        return Budget.wholeRounds(count, context.budget.workers);
    }

    @Override
    public void restart() {
        Budget budget = context.budget;
        double evaluations = Math.min((double) budget.maxEvaluations, (double) budget.maxIterations * MOST);
        double wanted = SIZE_PER_ROOT * (m == 2 ? 1 : 1.5) * Math.sqrt(evaluations);
        population.directions.spread((int) Math.max(FEWEST, Math.min(m == 2 ? MOST_FOR_TWO : MOST, wanted)));
        stage = Stage.SAMPLE;
        keepsMembers = false;
        rescore();
    }

    @Override
    public void rescore() {
        keepsMembers |= stage == Stage.SPREAD;
        stage = Stage.SAMPLE;
        isOwnLatest = true;
        batch = wholeRounds(Math.max(population.size(), starts.size()));
        breeding.reset();
        single.restart();
        sums.reset();
    }

    @Override
    public void begin() {
        switch (stage) {
            case SAMPLE -> laySample();
            case SUMS -> single.begin();
            case SPREAD -> {
                if (generations++ % GENERATIONS_PER_SCALING == 0) {
                    population.rescale();
                    aimAtCompromise();
                }
                breeding.breed(batch);
            }
        }
    }

    private void laySample() {
        double[] b = context.buffer();
        for (int tile = 0; tile < Tiles.count(batch); tile++) {
            context.kernels.uniform(
                    b, points.tile(tile), context.space.home(), context.streams(), tile * Streams.WORDS_PER_TILE);
        }
        for (int i = 0; i < (keepsMembers ? population.size() : starts.size()); i++) {
            points.write(b, i, keepsMembers ? b : starts.get(i), keepsMembers ? population.position(i) : 0);
        }
    }

    /** The run's best point then follows the compromise. */
    private void aimAtCompromise() {
        context.scoring.blend.takeLargest(true);
        for (int k = 0; k < m; k++) {
            context.scoring.blend.set(k, population.origins[k], 1 / population.ranges[k]);
        }
        reweighBest();
    }

    private void reweighBest() {
        context.scoring.forgetPrice();
        if (!Double.isNaN(context.buffer()[context.best.score() + Scoring.VALUE])) {
            context.scoring.recordSeveral(context.buffer(), context.best.score());
        }
    }

    @Override
    public void describe(Sweep sweep) {
        if (stage == Stage.SUMS) {
            single.describe(sweep);
            isOwnLatest &= sweep.points() == 0;
        } else {
            sweep.evaluateWholeTiles(points, scores, batch);
            isOwnLatest = true;
        }
    }

    @Override
    public void prepare(int unit) {
        if (stage == Stage.SUMS) {
            single.prepare(unit);
        } else if (stage == Stage.SPREAD) {
            breeding.lay(unit, batch, points);
        }
    }

    @Override
    public void absorb(int tile) {
        if (stage == Stage.SUMS) {
            single.absorb(tile);
        }
    }

    @Override
    public boolean finish(Sweep sweep) {
        switch (stage) {
            case SAMPLE -> {
                population.install(sweep);
                stage = Stage.SUMS;
                sums.openFirst(batch);
                solveSum(keepsMembers);
            }
            case SUMS -> {
                single.finish(sweep);
                if (sweep.points() > 0 && sums.isDone() && !context.findings.exhausted) {
                    if (sums.openNext()) {
                        solveSum(true);
                    } else {
                        spread();
                    }
                }
            }
            case SPREAD -> breeding.select(sweep);
        }
        return sweep.points() > 0;
    }

    private void solveSum(boolean isFromBest) {
        reweighBest();
        if (isFromBest) {
            single.rescore();
        } else {
            single.restart();
        }
    }

    private void spread() {
        stage = Stage.SPREAD;
        front.isSpreading = true;
        context.findings.clear();
        batch = wholeRounds(Tiles.padded(population.size()));
        generations = 0;
        front.dropDominated();
        population.rescale();
        population.admitFront();
    }

    @Override
    public int maxUnits() {
        return Math.max(Tiles.count(capacity), single.maxUnits());
    }

    @Override
    public Sweep latest() {
        own.evaluate(points, scores, batch);
        return isOwnLatest ? own : single.latest();
    }

    @Override
    public String phase() {
        return isOwnLatest ? "front" : single.phase();
    }

    @Override
    public double diversity() {
        return isOwnLatest ? diversity.measure(points, batch) : single.diversity();
    }

    @Override
    public boolean transfer(Sections sections) {
        boolean isKept = sections.section("front search", 1, state -> {
            state.sync("buffer", context.buffer(), firstReserved, endReserved - firstReserved);
            Scratch.transfer(this, "", state);
        });
        boolean isSingleKept = single.transfer(sections);
        return isKept && (isSingleKept || stage != Stage.SUMS);
    }
}
