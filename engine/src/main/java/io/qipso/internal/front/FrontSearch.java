package io.qipso.internal.front;

import io.qipso.internal.kernel.Streams;
import io.qipso.internal.layout.Region;
import io.qipso.internal.layout.Sections;
import io.qipso.internal.layout.Tiles;
import io.qipso.internal.math.Exponentials;
import io.qipso.internal.plus.phase.Scratch;
import io.qipso.internal.search.Budget;
import io.qipso.internal.search.Context;
import io.qipso.internal.search.Diversity;
import io.qipso.internal.search.HeldPoint;
import io.qipso.internal.search.Scoring;
import io.qipso.internal.search.Search;
import io.qipso.internal.search.Sweep;
import java.util.Arrays;
import java.util.List;

/**
 * The default algorithm for several objectives. A sample shows their scales. The search for one objective then solves a few
 * weighted sums, which reach the front quickly, and a population spreads along it. The numbers here and in its parts were tuned together, on ZDT, DTLZ, WFG and CEC 2009.
 */
public final class FrontSearch implements Search, Scratch {
    /** The shares of the run for the balanced sum, and for each that favours one objective. */
    private static final double BALANCED = 0.2;

    /** The balanced sum goes on while each such share of the run gains this many of the sample's typical gaps, up to a limit. */
    private static final double WINDOW = 0.1;

    private static final double WORTHWHILE = 0.006;
    private static final double LONGEST_BALANCED = 0.6;

    private static final double EACH_END = 0.02;
    /** Beside the favoured objective, the others weigh this much. */
    private static final double SLIGHTED = 0.01;
    /** A population cannot keep to curved equalities, so under any there are this many more sums, in this share of the run. */
    private static final int MORE_SUMS = 40;

    private static final double MORE = 0.5;
    /** A sum is solved once this many restarts agree. */
    private static final int AGREEMENT = 2;
    /** Or once a descent has converged and this many points have had their slopes taken. */
    private static final int MOST_SLOPES = 300;

    /** The population has this many members for the root of the budget, with two objectives; and half as many again with more. */
    private static final double SIZE_PER_ROOT = 0.33;

    private static final int FEWEST = 12;
    private static final int MOST = 104;
    private static final int MOST_FOR_TWO = 64;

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
    private final HeldPoint balanced;
    private final Diversity diversity;
    private final Sweep own = new Sweep();
    private final int capacity;
    private final double[] scales;
    private Stage stage = Stage.SAMPLE;
    private boolean isOwnLatest = true;
    private boolean keepsMembers;
    private int batch;
    private int sum;
    private long slopesBeforeSum;
    private double deadline;
    private double windowEnd;
    private double costAtWindow;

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
        balanced = context.holdPoint();
        endReserved = context.arena.end();
        scales = new double[m];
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
        Arrays.fill(scales, 1);
        context.scoring.blend.takeLargest(false);
        for (int k = 0; k < m; k++) {
            context.scoring.blend.set(k, 0, 1);
        }
    }

    @Override
    public void begin() {
        switch (stage) {
            case SAMPLE -> laySample();
            case SUMS -> single.begin();
            case SPREAD -> {
                population.rescale();
                aimAtCompromise();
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
                measureScales();
                sum = 0;
                openSum();
            }
            case SUMS -> {
                single.finish(sweep);
                if (sweep.points() > 0 && isSumDone()) {
                    closeSum();
                }
            }
            case SPREAD -> breeding.select(sweep);
        }
        return sweep.points() > 0;
    }

    /** The geometric mean of the gaps between sampled values, which a few wild ones hardly move. */
    private void measureScales() {
        for (int k = 0; k < m; k++) {
            double logarithms = 0;
            int gaps = 0;
            for (int i = 1; i < batch; i++) {
                int row = context.scoring.objectiveRow(k);
                double gap =
                        Math.abs(context.buffer()[scores.point(i) + row] - context.buffer()[scores.point(i - 1) + row]);
                if (gap > Double.MIN_NORMAL && gap < Double.POSITIVE_INFINITY) {
                    logarithms += Exponentials.log(gap);
                    gaps++;
                }
            }
            scales[k] = gaps == 0 ? 1 : Exponentials.exp(logarithms / gaps);
        }
    }

    private void openSum() {
        slopesBeforeSum = context.budget.slopeEvaluations;
        stage = Stage.SUMS;
        for (int k = 0; k < m; k++) {
            double weight = sum == 0 || sum == k + 1
                    ? 1
                    : sum <= m ? SLIGHTED : Exponentials.pow(SLIGHTED, context.dice.uniform());
            context.scoring.blend.set(k, 0, weight / scales[k]);
        }
        double share = sum == 0 ? BALANCED : sum <= m ? EACH_END : MORE / MORE_SUMS;
        deadline = context.budget.fraction() + share;
        windowEnd = deadline - WINDOW;
        costAtWindow = Double.POSITIVE_INFINITY;
        // The balanced sum may be given more, so it plans as if it had all.
        context.budget.portion = sum == 0 ? 1 : Math.min(1, deadline);
        context.findings.clear();
        if (sum > 0) {
            context.best.take(balanced);
        }
        reweighBest();
        if (sum > 0 || keepsMembers) {
            single.rescore();
        } else {
            single.restart();
        }
    }

    private boolean isSumDone() {
        double now = context.budget.fraction();
        if (sum == 0 && now >= windowEnd) {
            double cost = context.best.violation() > 0 ? Double.POSITIVE_INFINITY : context.best.cost();
            deadline = now >= deadline && now + WINDOW < LONGEST_BALANCED && costAtWindow - cost > WORTHWHILE
                    ? now + WINDOW
                    : deadline;
            costAtWindow = cost;
            windowEnd = deadline;
        }
        // With slopes a descent takes few evaluations, and further ones would cost more time than the population does.
        long spent = context.budget.slopeEvaluations - slopesBeforeSum;
        return now >= deadline
                || (spent > MOST_SLOPES && context.findings.leastMinimum < Double.POSITIVE_INFINITY)
                || context.findings.confirmations() >= AGREEMENT;
    }

    private void closeSum() {
        if (sum == 0) {
            balanced.take(context.best);
        }
        if (context.findings.exhausted) {
            return;
        }
        if (++sum <= m + (context.scoring.equalities() > 0 ? MORE_SUMS : 0)) {
            openSum();
            return;
        }
        stage = Stage.SPREAD;
        front.isSpreading = true;
        context.findings.clear();
        batch = wholeRounds(population.size());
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
