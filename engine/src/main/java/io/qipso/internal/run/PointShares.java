package io.qipso.internal.run;

import static io.qipso.internal.layout.Tiles.WIDTH;

import io.qipso.internal.layout.Tiles;
import java.util.function.BooleanSupplier;

/** Shares a sweep among threads point by point, since a tile of eight slow points would leave most of them idle. */
final class PointShares {
    /** A point that takes longer than this repays the handing over, and the tile's other work done in series. */
    private static final long SLOW_NANOS = 20_000;

    private final SweepWork work;
    /** For each thread, the lanes of each tile that it has scored. Threads may share a tile, so each has its own. */
    private final int[][] scored;

    private final int[] wanted;
    /** Until a point has been timed, it may be slow. The bits are the same either way. */
    private volatile boolean isSlow = true;

    PointShares(SweepWork work, int threads) {
        this.work = work;
        wanted = new int[Tiles.count(work.maxPoints())];
        scored = new int[threads][wanted.length];
    }

    boolean isWorthIt() {
        return isSlow && work.sweep.points() > 1;
    }

    /** Hears how long some points took on one thread. */
    void time(long nanos, int points) {
        if (isSlow != nanos > SLOW_NANOS * points) {
            isSlow = nanos > SLOW_NANOS * points;
        }
    }

    void open(int from, int to) {
        for (int tile = from; tile < to; tile++) {
            wanted[tile] = work.prepare(tile);
        }
    }

    void process(int point, int thread, TileEvaluator evaluator, BooleanSupplier pause, boolean discardsFailures) {
        int lane = wanted[point / WIDTH] & (1 << (point % WIDTH));
        if (lane != 0) {
            long start = System.nanoTime();
            evaluator.evaluate(point / WIDTH, lane, scored[thread], pause, discardsFailures);
            time(System.nanoTime() - start, 1);
        }
    }

    /** Takes in whatever was scored, even after a failure. */
    void close(int from, int to) {
        for (int tile = from; tile < to; tile++) {
            int lanes = 0;
            for (int[] own : scored) {
                lanes |= own[tile];
                own[tile] = 0;
            }
            work.noteScored(tile, lanes);
        }
    }
}
