package io.qipso.internal.plus.sampling;

import static io.qipso.internal.layout.Tiles.WIDTH;

import io.qipso.internal.kernel.Streams;
import io.qipso.internal.layout.Tiles;
import io.qipso.internal.plus.phase.Phase;
import io.qipso.internal.plus.phase.Scale;
import io.qipso.internal.plus.phase.Workbench;
import io.qipso.internal.search.Swarm;
import io.qipso.internal.search.Sweep;
import java.util.Arrays;

/**
 * The first batch: the start points, or the last best point after a change of data, or else a few random ones.
 */
public final class OpeningPhase extends Phase {
    /** The share of a coordinate that takes a descent clear of a saddle, and leaves it in a minimum's basin. */
    private static final double NUDGE = 1e-3;

    private final Swarm swarm;
    private final int anchor;

    /** 1 for each point that has had its descent. */
    private final int[] taken;

    private boolean hasAnchor;
    private int starts;
    private int count;

    public OpeningPhase(Workbench bench, Swarm swarm) {
        super(bench);
        this.swarm = swarm;
        anchor = bench.context.reserveVector();
        taken = new int[Math.max(1, swarm.startPoints())];
    }

    /** Opens with the start points. */
    public void dropAnchor() {
        hasAnchor = false;
    }

    /** Opens with the best point, if there is one. */
    public void anchorAtBest() {
        double[] b = bench.buffer();
        if (!Double.isNaN(b[bench.context.best.position()])) {
            System.arraycopy(b, bench.context.best.position(), b, anchor, bench.dimension);
            hasAnchor = true;
        }
    }

    /** Opens a little way from the best point. */
    public void anchorNearBest() {
        anchorAtBest();
        double[] b = bench.buffer();
        for (int d : bench.continuous) {
            double size = Math.min(space.width(d), Math.max(1, Math.abs(b[anchor + d])));
            double nudge = (bench.dice.uniform() < 0.5 ? -NUDGE : NUDGE) * (1 + bench.dice.uniform()) * size;
            b[anchor + d] = space.clamp(
                    d, b[anchor + d] + (space.clamp(d, b[anchor + d] + nudge) == b[anchor + d] ? -nudge : nudge));
        }
    }

    /** Release 0.1.0 kept the last best point in the swarm while it scored the swarm again. */
    public void anchorAtSwarm() {
        swarm.bests.read(bench.buffer(), 0, bench.buffer(), anchor);
        hasAnchor = true;
    }

    @Override
    protected boolean start() {
        starts = hasAnchor ? 1 : swarm.startPoints();

        int random = plan.isLocal() ? 1 : (int) Math.max(1, Math.min(WIDTH, plan.evaluationsInAll() / 25));
        count = Math.min(bench.wholeRounds(starts > 0 ? starts : random), swarm.size);
        Arrays.fill(taken, 0);
        return true;
    }

    @Override
    public void begin() {
        if (hasAnchor && count == 1 && plan.isLocal()) {
            bench.context.kernels.broadcast(bench.buffer(), anchor, swarm.positions.tile(0), bench.dimension);
            return;
        }
        // In series, since the dice are shared.
        for (int tile = 0; tile < Tiles.count(count); tile++) {
            bench.context.kernels.uniform(
                    bench.buffer(),
                    swarm.positions.tile(tile),
                    space.home(),
                    bench.context.streams(),
                    tile * Streams.WORDS_PER_TILE);
        }
    }

    @Override
    public void describe(Sweep sweep) {
        sweep.evaluateWholeTiles(swarm.positions, swarm.scores, count);
    }

    @Override
    public void prepare(int tile) {
        if (!hasAnchor) {
            swarm.placeStartPoints(tile);
        } else if (tile == 0) {
            swarm.positions.write(bench.buffer(), 0, bench.buffer(), anchor);
        }
    }

    @Override
    public boolean finish() {
        bench.take(bench.context.best);
        return false;
    }

    public boolean hasStartsLeft() {
        return bestLeft() >= 0;
    }

    private int bestLeft() {
        int best = -1;
        for (int i = 0; i < Math.max(1, starts); i++) {
            if (taken[i] == 0 && (best < 0 || bench.better(swarm.scores.point(i), swarm.scores.point(best)))) {
                best = i;
            }
        }
        return best;
    }

    /** Makes the best start that is left the current point, and returns the scale of its steps. */
    Scale takeNext() {
        int best = bestLeft();
        taken[best] = 1;
        bench.current.take(
                swarm.positions,
                swarm.scores,
                starts > 0 ? best : bench.context.ranking.best(bench.buffer(), swarm.scores, count));
        bench.take(bench.current);
        return starts > 0 ? Scale.POINT : Scale.RANGES;
    }
}
