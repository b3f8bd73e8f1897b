package io.qipso.internal.plus;

import static io.qipso.internal.layout.Tiles.WIDTH;

import io.qipso.internal.layout.Region;
import io.qipso.internal.layout.Tiles;

/**
 * Iterated local search on the integers, with the continuous variables held. On a small grid it is the whole search: no
 * point is evaluated twice, and the run ends when none is left.
 */
final class IntegerSearchPhase extends Phase {
    private static final int ATTEMPTS_PER_POINT = 4;
    private static final double SMALL_GRID = 1 << 16;

    private final Visited visited;
    private boolean kicking;
    private int failures;
    private long turns;

    IntegerSearchPhase(Workbench bench) {
        super(bench);
        visited = new Visited(bench);
    }

    /** Whether the variables are all integers, with so few combinations that it pays to keep track of each. */
    boolean coversGrid() {
        return bench.integers.length > 0
                && bench.continuous.length == 0
                && bench.horizon == 1
                && visited.isExact()
                && visited.size <= Math.max(SMALL_GRID, bench.evaluationsInAll());
    }

    void noteEvaluated(Region points, int count) {
        for (int point = 0; point < count; point++) {
            visited.add(points.point(point), WIDTH);
        }
    }

    @Override
    void reset() {
        visited.clear();
        turns = 0;
    }

    @Override
    double share() {
        return bench.integers.length == 0
                ? 0
                : 2 * (bench.continuous.length > 0 && bench.scoring.equalities() > 0 ? 0.1 : 1);
    }

    @Override
    boolean start() {
        bench.takeBest();
        if (bench.continuous.length > 0) {
            visited.clear();
        }
        visited.add(bench.current.position(), 1);
        bench.allow(Double.MAX_VALUE, 1);
        kicking = turns++ > 0;
        failures = 0;
        return propose();
    }

    private boolean propose() {
        boolean covers = coversGrid();
        int wanted = kicking ? 1 : bench.integers.length > 16 ? 2 * WIDTH : WIDTH;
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
        bench.context.findings.exhausted = covers && count == 0;
        failures += wanted - count;
        bench.effort += wanted - count;
        return bench.ask(count) && (count > 0 || covers);
    }

    @Override
    void prepare(int tile) {
        // The points were written as they were drawn, since each depends on those before it.
    }

    @Override
    boolean finish() {
        if (bench.batch() == 0) {
            return true;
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
        return failures < n * Math.min(20, 4 + n) && propose();
    }
}
