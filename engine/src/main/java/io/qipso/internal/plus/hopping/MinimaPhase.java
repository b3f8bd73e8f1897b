package io.qipso.internal.plus.hopping;

import static io.qipso.internal.layout.Tiles.WIDTH;

import io.qipso.internal.model.ObjectiveSlopes;
import io.qipso.internal.plus.phase.Outcome;
import io.qipso.internal.plus.phase.Phase;
import io.qipso.internal.plus.phase.Workbench;

/**
 * A swarm of local minima: eight walks of hops, whose descents run abreast in the lanes on exact slopes. A walk that has
 * long gained nothing moves to the best point, or starts again anywhere.
 */
public final class MinimaPhase extends Phase {
    /** It makes eight descents for little more than the price of one. */
    private static final double SHARE = 100;
    /** With fewer variables than this, restarts and populations find the same minima as soon. */
    private static final int FEW = 10;

    private static final double SHARE_AMONG_FEW = 2;

    /** The rounds of a turn. Walks go on where they stood in the next. */
    private static final int ROUNDS = 250;
    /** A round with slopes and eight updates costs about this many evaluations more for each lane. */
    private static final int EXTRA_COST = 3;
    /** A step's gain is negligible under this share of what hops lose, and of the value. */
    private static final double OF_LOSS = 1e-4;

    private static final double OF_VALUE = 1e-9;
    /** The hops without a gain of its own after which a walk moves, for each root of a variable. */
    private static final int PATIENCE = 8;

    private static final int NO_HOP = -1;

    private final ObjectiveSlopes slopes;
    private final LaneDescents descents;
    private final Hops hops;
    /** A tile with the minimum that each walk stands at. */
    private final int bases;

    private final double[] baseCosts = new double[WIDTH];
    private final double[] records = new double[WIDTH];
    private final int[] idle = new int[WIDTH];
    private final int[] kinds = new int[WIDTH];
    private boolean hasWalks;
    private boolean needsSlopes;
    private int rounds;

    public MinimaPhase(Workbench bench, ObjectiveSlopes slopes) {
        super(bench);
        this.slopes = slopes;
        descents = new LaneDescents(bench);
        hops = new Hops(bench);
        bases = bench.context.arena.reserve((long) bench.dimension * WIDTH);
    }

    @Override
    public void reset() {
        hasWalks = false;
    }

    @Override
    public double share() {
        return !Double.isFinite(bench.context.best.cost())
                ? 0
                : bench.continuous.length < FEW ? SHARE_AMONG_FEW : SHARE;
    }

    @Override
    public double commitment() {
        return ROUNDS * WIDTH;
    }

    @Override
    protected boolean start() {
        if (!hasWalks) {
            hasWalks = true;
            hops.reset();
            descents.clear();
            for (int lane = 0; lane < WIDTH; lane++) {
                relocate(lane, lane % 2 == 0);
            }
        }
        rounds = 0;
        needsSlopes = false;
        return bench.ask(WIDTH);
    }

    private void relocate(int lane, boolean toBest) {
        double[] b = bench.buffer();
        for (int d = 0; d < bench.dimension; d++) {
            b[bases + d * WIDTH + lane] =
                    toBest ? b[bench.context.best.position() + d] : space.across(d, bench.dice.uniform());
        }
        baseCosts[lane] = toBest ? bench.context.best.cost() : Double.POSITIVE_INFINITY;
        records[lane] = baseCosts[lane];
        idle[lane] = 0;
        leave(lane, toBest);
    }

    private void leave(int lane, boolean hopsFirst) {
        copyLane(bases, descents.points, lane);
        kinds[lane] = hopsFirst ? hops.apply(descents.points + lane, WIDTH) : NO_HOP;
        descents.restart(lane);
    }

    private void copyLane(int from, int to, int lane) {
        for (int at = lane; at < bench.dimension * WIDTH; at += WIDTH) {
            bench.buffer()[to + at] = bench.buffer()[from + at];
        }
    }

    @Override
    public void prepare(int tile) {
        if (needsSlopes) {
            slopes.atTile(bench.buffer(), bench.points.offset(), gainingLanes(), descents.trialSlopes);
        } else {
            descents.propose();
        }
    }

    private int gainingLanes() {
        int lanes = 0;
        for (int lane = 0; lane < WIDTH; lane++) {
            lanes |= bench.cost(lane) < descents.costs[lane] && Double.isFinite(bench.cost(lane)) ? 1 << lane : 0;
        }
        return lanes;
    }

    @Override
    public boolean finish() {
        needsSlopes = !needsSlopes;
        if (needsSlopes) {
            return bench.compute();
        }
        bench.context.budget.noteSlopes(Integer.bitCount(gainingLanes()));
        plan.charge(EXTRA_COST * WIDTH);
        descents.learn(OF_LOSS * hops.usualLoss() + OF_VALUE * Math.abs(bench.context.best.cost()));
        for (int lane = 0; lane < WIDTH; lane++) {
            if (descents.hasEnded(lane)) {
                land(lane);
            }
        }
        if (++rounds < ROUNDS) {
            return bench.ask(WIDTH);
        }
        takeBest();
        return false;
    }

    private void land(int lane) {
        double cost = descents.costs[lane];
        if (Double.isFinite(cost)) {
            bench.context.findings.census.countMinimum(cost, 100 * OF_LOSS * hops.usualLoss());
        }
        if (kinds[lane] == NO_HOP || hops.accepts(kinds[lane], baseCosts[lane], cost)) {
            copyLane(descents.points, bases, lane);
            baseCosts[lane] = cost;
        }
        idle[lane] = cost < records[lane] - 100 * OF_LOSS * hops.usualLoss() ? 0 : idle[lane] + 1;
        records[lane] = Math.min(records[lane], cost);
        if (idle[lane] > PATIENCE * Math.sqrt(bench.dimension) || !Double.isFinite(baseCosts[lane])) {
            relocate(lane, lane % 2 == 0);
        } else {
            leave(lane, true);
        }
    }

    /** The walks stop short of the last digits, which a new best point deserves. */
    @Override
    protected void amend(Outcome outcome) {
        outcome.wantsDescent = bench.current.cost() < terms.rivalCost();
        outcome.isNearMinimum = true;
    }
}
