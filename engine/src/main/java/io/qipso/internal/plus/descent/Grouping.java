package io.qipso.internal.plus.descent;

import static io.qipso.internal.layout.Tiles.WIDTH;

import io.qipso.internal.plus.phase.Reach;
import io.qipso.internal.plus.phase.Scratch;
import io.qipso.internal.plus.phase.Workbench;
import io.qipso.internal.search.HeldPoint;

/**
 * Finds groups of variables that interact, by second differences, after Omidvar and others' differential grouping. The
 * variable with the most weight seeds each group, and one that two groups share stays with the heavier.
 */
final class Grouping implements Scratch {
    private static final double STEP_PER_REACH = 0.1;
    private static final double ROUNDING = 1e-14;

    /** The continuous variables: the groups in turn, and then those that have none yet. */
    final int[] variables;

    /** How many of them have a group. */
    int grouped;

    /** Where the group being found ends so far. */
    int end;

    private final Workbench bench;

    @Shared
    private final Reach reach;

    private final HeldPoint base;

    /** For each variable, the cost with it alone moved. */
    private final double[] movedCosts;

    private boolean weighed;
    private int tested;

    Grouping(Workbench bench, Reach reach, int count) {
        this.reach = reach;
        this.bench = bench;
        variables = new int[count];
        movedCosts = new double[count == 0 ? 0 : bench.dimension];
        base = bench.context.holdPoint();
    }

    void reset() {
        System.arraycopy(bench.continuous, 0, variables, 0, variables.length);
        grouped = 0;
        weighed = false;
    }

    /** The change of cost that the next seed makes alone. */
    double nextWeight() {
        return grouped == variables.length ? 0 : weighed ? weight(heaviest()) : 1;
    }

    private double weight(int place) {
        return Math.abs(movedCosts[variables[place]] - base.cost());
    }

    private int heaviest() {
        int heaviest = grouped;
        for (int place = grouped; place < variables.length; place++) {
            heaviest = weight(place) > weight(heaviest) ? place : heaviest;
        }
        return heaviest;
    }

    double seedWeight() {
        return weight(grouped);
    }

    /** Asks for the first batch of the search for one more group. Returns false if the seed is all that is left. */
    boolean start() {
        if (weighed) {
            swap(grouped, heaviest());
            end = grouped + 1;
            tested = end;
        } else {
            base.take(bench.current);
            tested = 0;
        }
        return askBatch();
    }

    private boolean askBatch() {
        return tested < variables.length && bench.ask(Math.min(Workbench.SMALL_BATCH, variables.length - tested));
    }

    void prepare(int tile) {
        bench.context.kernels.broadcast(bench.buffer(), base.position(), bench.points.tile(tile), bench.dimension);
        for (int point = tile * WIDTH; point < Math.min(bench.batch(), (tile + 1) * WIDTH); point++) {
            move(point, variables[tested + point]);
            if (weighed) {
                move(point, variables[grouped]);
            }
        }
    }

    private void move(int point, int d) {
        double x = bench.buffer()[base.position() + d];
        double step = STEP_PER_REACH
                * (reach.followsPoint() && x != 0 ? Math.min(Math.abs(x), bench.space.width(d)) : bench.space.width(d));
        bench.set(point, d, x + step <= bench.space.upper(d) ? x + step : x - step);
    }

    /** Takes in a batch, and returns whether it has asked for another. It stops once the group has passed {@code largest}. */
    boolean finish(int largest) {
        for (int point = 0; point < bench.batch(); point++, tested++) {
            double cost = bench.cost(point);
            if (!weighed) {
                movedCosts[variables[tested]] = cost;
                continue;
            }
            double seed = movedCosts[variables[grouped]];
            double other = movedCosts[variables[tested]];
            double size = Math.abs(cost) + Math.abs(seed) + Math.abs(other) + Math.abs(base.cost());
            if (Math.abs((cost - seed) - (other - base.cost())) > ROUNDING * size) {
                swap(tested, end++);
            }
        }
        if (!weighed && tested == variables.length) {
            weighed = true;
            return start();
        }
        return (!weighed || end - grouped <= largest) && askBatch();
    }

    private void swap(int first, int second) {
        int variable = variables[first];
        variables[first] = variables[second];
        variables[second] = variable;
    }
}
