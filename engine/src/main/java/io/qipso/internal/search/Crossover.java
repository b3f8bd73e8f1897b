package io.qipso.internal.search;

import static io.qipso.internal.layout.Tiles.WIDTH;

import io.qipso.internal.layout.Region;
import io.qipso.internal.layout.StateTransfer;

/** Quadratic interpolation: offspring of the leader and two other particles. */
public final class Crossover {
    private final Context context;
    private final Swarm swarm;
    private final int count;
    private final double grain;
    private final Region offspring;
    private final Region mates;
    private final Region scores;
    private final Region gaps;
    private final int[] parents;

    /** A swarm of n has room for at most n - 2 offspring, so one of fewer than three breeds none. */
    public Crossover(Context context, Swarm swarm, int wanted) {
        this.context = context;
        this.swarm = swarm;
        grain = context.space.grain();
        count = Math.max(0, Math.min(wanted, swarm.size - 2));
        offspring = context.reservePositions(count);
        mates = context.reservePositions(count);
        scores = context.reserveScores(count);
        gaps = context.arena.reserveTiles(count, 2);
        parents = new int[2 * count];
    }

    public boolean canBreed() {
        return count > 0;
    }

    public void chooseParents() {
        swarm.electLeader();
        for (int child = 0; child < count; child++) {
            parents[2 * child] = context.dice.except(swarm.size, swarm.leader(), swarm.leader());
            parents[2 * child + 1] = context.dice.except(swarm.size, swarm.leader(), parents[2 * child]);
        }
    }

    public void describe(Sweep sweep) {
        sweep.evaluate(offspring, scores, count);
    }

    public void breed(int tile) {
        double[] b = context.buffer();
        double leaderMerit = context.ranking.merit(b, swarm.bestScores.point(swarm.leader()));
        for (int child = tile * WIDTH; child < Math.min(count, (tile + 1) * WIDTH); child++) {
            int first = parents[2 * child];
            int second = parents[2 * child + 1];
            swarm.positions.copy(b, first, offspring, child);
            swarm.positions.copy(b, second, mates, child);
            double firstGap = context.ranking.merit(b, swarm.scores.point(first)) - leaderMerit;
            double secondGap = context.ranking.merit(b, swarm.scores.point(second)) - leaderMerit;
            // Only their ratio matters, and tiny gaps times tiny distances would underflow.
            double scale = Math.max(Math.abs(firstGap), Math.abs(secondGap));
            b[gaps.point(child)] = firstGap / scale;
            b[gaps.point(child) + WIDTH] = secondGap / scale;
        }
        context.kernels.crossover(
                b,
                swarm.leaderPosition(),
                offspring.tile(tile),
                mates.tile(tile),
                gaps.tile(tile),
                grain,
                context.space.box());
    }

    public void replaceWorst() {
        int worst = swarm.worst();
        for (int child = 0; child < count; child++) {
            if (context.ranking.better(context.buffer(), scores.point(child), swarm.scores.point(worst))) {
                swarm.replace(worst, offspring, scores, child);
                worst = swarm.worst();
            }
        }
    }

    public void transfer(StateTransfer state) {
        state.sync("parents", parents);
        state.sync("offspring", context.buffer(), offspring, count);
        state.sync("offspringScores", context.buffer(), scores, count);
    }
}
