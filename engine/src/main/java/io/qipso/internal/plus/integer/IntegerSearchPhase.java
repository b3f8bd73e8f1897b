package io.qipso.internal.plus.integer;

import static io.qipso.internal.layout.Tiles.WIDTH;

import io.qipso.internal.layout.Tiles;
import io.qipso.internal.plus.phase.Phase;
import io.qipso.internal.plus.phase.Precedence;
import io.qipso.internal.plus.phase.Workbench;
import io.qipso.internal.search.Sweep;

/**
 * Iterated local search on the integers, with the continuous variables held. On a small grid it is the whole search: no
 * point is evaluated twice, and the run ends when none is left.
 */
public final class IntegerSearchPhase extends Phase {
    private static final int ATTEMPTS_PER_POINT = 4;
    public static final double SMALL_GRID = 1 << 16;
    private static final int MOST_FAILURES_PER_VARIABLE = 20;
    private static final double SHARE = 2;
    /** With the continuous variables held, nearly every move breaks an equality. */
    private static final double SHARE_UNDER_EQUALITIES = 0.2;

    private final Visited visited;

    @Shared
    private final Phase opening;

    private final Sweep firstBatch = new Sweep();
    private boolean hasLookedAtGrid;
    private boolean onGrid;
    private boolean kicking;
    private int failures;
    private long turns;

    public IntegerSearchPhase(Workbench bench, Phase opening) {
        super(bench);
        this.opening = opening;
        visited = new Visited(bench);
    }

    /** Whether the variables are all integers, with so few combinations that it pays to keep track of each. */
    private boolean coversGrid() {
        return bench.integers.length > 0
                && bench.continuous.length == 0
                && plan.isWhole()
                && visited.isExact()
                && visited.size <= Math.max(SMALL_GRID, plan.evaluationsInAll());
    }

    @Override
    public Precedence precedence() {
        if (!hasLookedAtGrid) {
            hasLookedAtGrid = true;
            onGrid = coversGrid();
            opening.describe(firstBatch);
            for (int point = 0; onGrid && point < firstBatch.points(); point++) {
                visited.add(firstBatch.positions().point(point), WIDTH);
            }
        }
        return onGrid ? Precedence.SOLE : Precedence.SHARED;
    }

    @Override
    public void reset() {
        visited.clear();
        turns = 0;
        hasLookedAtGrid = false;
    }

    @Override
    public double share() {
        return bench.integers.length == 0
                ? 0
                : bench.continuous.length > 0 && bench.scoring.equalities() > 0 ? SHARE_UNDER_EQUALITIES : SHARE;
    }

    @Override
    protected boolean start() {
        takeBest();
        if (bench.continuous.length > 0) {
            visited.clear();
        }
        visited.add(bench.current.position(), 1);
        allowance.grant(Double.MAX_VALUE, 1);
        kicking = turns++ > 0;
        failures = 0;
        return true;
    }

    /** In series, since each point depends on those before it. */
    @Override
    public void begin() {
        boolean covers = coversGrid();
        int wanted = bench.wholeRounds(kicking ? 1 : bench.integers.length > 16 ? 2 * WIDTH : WIDTH);
        int count = 0;
        for (int tile = 0; tile < Tiles.count(wanted); tile++) {
            bench.copyCurrent(tile);
        }
        for (int attempt = 0; count < wanted && attempt < ATTEMPTS_PER_POINT * wanted; attempt++) {
            bench.points.write(bench.buffer(), count, bench.buffer(), bench.current.position());
            for (int moves = kicking ? 2 + bench.dice.below(bench.integers.length) : 1; moves > 0; moves--) {
                IntegerMoves.apply(bench, count);
            }
            count += visited.add(bench.points.point(count), WIDTH) ? 1 : 0;
        }
        // Where little is left nearby, the rest of the grid fills the batch.
        for (; covers && count < wanted && !visited.isFull(); count++) {
            visited.writeUntried(count);
            visited.add(bench.points.point(count), WIDTH);
        }

        failures += wanted - count;
        plan.charge(wanted - count);
        bench.ask(count);
    }

    @Override
    public void prepare(int tile) {}

    @Override
    public boolean finish() {
        if (bench.batch() == 0) {
            bench.context.findings.exhausted = coversGrid();
            return coversGrid();
        }
        int best = bench.bestOfBatch();
        boolean gains = kicking || bench.better(bench.score(best), bench.current.score());
        failures = gains ? 0 : failures + bench.batch();
        // Moving along a plateau costs nothing, and may reach its edge.
        if (gains || !bench.better(bench.current.score(), bench.score(best))) {
            bench.take(best);
        }
        kicking = false;
        int n = bench.integers.length;
        bench.context.findings.exhausted = coversGrid() && visited.isFull();
        return failures < n * Math.min(MOST_FAILURES_PER_VARIABLE, 4 + n);
    }
}
