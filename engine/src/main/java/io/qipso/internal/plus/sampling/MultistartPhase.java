package io.qipso.internal.plus.sampling;

import static io.qipso.internal.layout.Tiles.WIDTH;

import io.qipso.internal.kernel.Streams;
import io.qipso.internal.model.Census;
import io.qipso.internal.plus.phase.Outcome;
import io.qipso.internal.plus.phase.Phase;
import io.qipso.internal.plus.phase.Precedence;
import io.qipso.internal.plus.phase.Scale;
import io.qipso.internal.plus.phase.Workbench;
import io.qipso.internal.search.Magnitudes;
import java.util.stream.IntStream;

/** A few random points, the best of which starts a descent. They are drawn evenly, or else by magnitude. */
public final class MultistartPhase extends Phase {
    private static final int POINTS_BY_MAGNITUDE = 32;
    /** Where populations do badly: under constraints, and where ranges are no guide. */
    private static final double HIGH_SHARE = 3;
    /** With nothing to descend on, a restart is only a random point. */
    private static final double WITHOUT_DESCENT = 0.1;
    /** With no sign that magnitudes matter they get a token share, or a spare one of a large budget. */
    private static final double TOKEN_SHARE = 0.02;

    private static final double SPARE_SHARE = 0.3;
    private static final double LARGE_BUDGET = 10_000;
    /** The moves that a restart's descent is expected to take. */
    private static final double MOVES = 10;

    private static final double MOVES_BY_MAGNITUDE = 30;

    /** Restarts get this many times their share while one in this many ends at the best value. */
    private static final double TESTING_SHARE = 30;

    private static final int TRIES_PER_RETURN = 2;

    private static final int URGENT_RESTARTS = 16;

    private final boolean byMagnitude;
    private final boolean applies;
    private boolean aroundBest;

    public MultistartPhase(Workbench bench, boolean byMagnitude) {
        super(bench);
        this.byMagnitude = byMagnitude;
        applies = !byMagnitude || IntStream.range(0, bench.dimension).anyMatch(d -> Magnitudes.spansDecades(space, d));
    }

    @Override
    public double share() {
        return (isTesting() ? TESTING_SHARE : 1) * usualShare();
    }

    /** A run that ends when it has settled learns most from restarts, for as long as they agree. */
    private boolean isTesting() {
        Census census = bench.context.findings.census;
        return isCheap() && census.restarts < TRIES_PER_RETURN * (1 + census.returns);
    }

    /** While all have agreed, a few more may end the run before a long turn of another phase begins. */
    @Override
    public Precedence precedence() {
        Census census = bench.context.findings.census;
        return (isCheap()
                        && census.restarts < URGENT_RESTARTS
                        && census.returns == census.restarts
                        && byMagnitude == (census.restarts % 2 == 0 && space.hasOpenSides()))
                ? Precedence.URGENT
                : Precedence.SHARED;
    }

    private boolean isCheap() {
        return bench.context.budget.endsWhenSettled && bench.hasSlopes && bench.integers.length == 0;
    }

    private double usualShare() {
        if (!byMagnitude) {
            return (bench.scoring.constraints() > 0 ? HIGH_SHARE : 1)
                    * (bench.continuous.length > 0 ? 1 : WITHOUT_DESCENT);
        }
        return !applies
                ? 0
                : space.hasOpenSides() || reach.isBestSmall() || !Double.isFinite(bench.context.best.cost())
                        ? HIGH_SHARE
                        : plan.budgetPerVariable() > LARGE_BUDGET ? SPARE_SHARE : TOKEN_SHARE;
    }

    @Override
    public double commitment() {
        return (byMagnitude ? MOVES_BY_MAGNITUDE : MOVES) * (isCheap() ? 1 : bench.dimension);
    }

    @Override
    protected boolean start() {
        aroundBest = byMagnitude && bench.dice.below(3) == 0;
        reach.use(byMagnitude ? Scale.POINT : Scale.RANGES);
        return bench.ask(bench.wholeRounds(byMagnitude && !aroundBest ? POINTS_BY_MAGNITUDE : WIDTH));
    }

    @Override
    protected void amend(Outcome outcome) {
        outcome.isRestart = !aroundBest;
    }

    @Override
    public void begin() {
        for (int point = 0; byMagnitude && point < bench.batch(); point++) {
            Magnitudes.draw(space, bench.dice, bench.buffer(), bench.points.point(point));
            if (aroundBest) {
                keepMostOfBest(point);
            }
        }
    }

    private void keepMostOfBest(int point) {
        int redrawn = bench.dice.below(bench.dimension);
        for (int d = 0; d < bench.dimension; d++) {
            double best = bench.buffer()[bench.context.best.position() + d];
            if (d != redrawn && bench.dice.below(bench.dimension) > 0) {
                bench.set(point, d, best * (0.5 + bench.dice.uniform()));
            }
        }
    }

    @Override
    public void prepare(int tile) {
        if (!byMagnitude) {
            bench.context.kernels.uniform(
                    bench.buffer(),
                    bench.points.tile(tile),
                    space.home(),
                    bench.context.streams(),
                    tile * Streams.WORDS_PER_TILE);
        }
    }

    @Override
    public boolean finish() {
        // Under constraints the least violating point is seldom the best start, and always much the same one.
        bench.take(bench.scoring.constraints() > 0 && bench.dice.below(2) == 0 ? 0 : bench.bestOfBatch());
        return false;
    }
}
