package io.qipso.internal.run;

import static io.qipso.internal.layout.Tiles.WIDTH;

import io.qipso.internal.layout.StateTransfer;
import io.qipso.internal.layout.Tiles;
import io.qipso.internal.search.Context;
import io.qipso.internal.search.Scoring;
import io.qipso.internal.search.Search;
import io.qipso.internal.search.Sweep;
import java.util.Arrays;
import java.util.function.BooleanSupplier;

/**
 * How far each unit of the sweep under way has come. Because this is kept lane by lane, a sweep can stop anywhere, for
 * a slice's end, an exception or a checkpoint, and go on under any driver with the same result.
 */
public final class SweepWork {
    // A unit's state: its scored lanes, above them its counted lanes, and two flags.
    private static final int PREPARED = 1 << (2 * WIDTH);
    private static final int DONE = PREPARED << 1;

    final Sweep sweep;
    private final Context context;
    private final Search search;
    private final BestTracker best;
    private final int[] units;
    private boolean open;
    private int firstUndone;
    private long firstEvaluation;

    SweepWork(Context context, Search search, Sweep sweep, BestTracker best) {
        this.context = context;
        this.search = search;
        this.sweep = sweep;
        this.best = best;
        units = new int[search.maxUnits()];
    }

    void open() {
        search.begin();
        search.describe(sweep);
        Arrays.fill(units, 0, sweep.units(), 0);
        firstUndone = 0;
        firstEvaluation = context.budget.evaluations;
        open = true;
    }

    void close() {
        open = false;
    }

    boolean isOpen() {
        return open;
    }

    boolean isComplete() {
        return firstUndone == sweep.units();
    }

    int maxPoints() {
        return units.length * WIDTH;
    }

    int firstUndone() {
        return firstUndone;
    }

    int firstUnscored() {
        int point = firstUndone * WIDTH;
        while (point < affordablePoints() && isScored(point)) {
            point++;
        }
        return point;
    }

    /** The units that the evaluation budget reaches. */
    int affordableUnits() {
        return sweep.points() == 0 ? sweep.units() : Tiles.count(affordablePoints());
    }

    int affordablePoints() {
        return (int) Math.max(0, Math.min(sweep.points(), context.budget.maxEvaluations - firstEvaluation));
    }

    double noise(int point) {
        return context.noise(firstEvaluation + point);
    }

    /** Takes a unit as far as it can go. Threads may do this for different units at once. */
    void process(int unit, TileEvaluator evaluator, BooleanSupplier pause, boolean discardsFailures) {
        int lanes = prepare(unit);
        if (lanes != 0) {
            evaluator.evaluate(unit, lanes, units, pause, discardsFailures);
        }
        absorbIfScored(unit);
    }

    /** Returns the lanes that still need a score. */
    int prepare(int unit) {
        if ((units[unit] & PREPARED) == 0) {
            search.prepare(unit);
            units[unit] |= PREPARED;
        }
        return Tiles.liveLanes(unit, affordablePoints()) & ~units[unit];
    }

    boolean isScored(int point) {
        return (units[point / WIDTH] >> (point % WIDTH) & 1) != 0;
    }

    /** Takes in a score that was written from outside. */
    void accept(int point) {
        int tile = point / WIDTH;
        noteScored(tile, 1 << (point % WIDTH));
        count(tile, tile + 1);
    }

    void noteScored(int tile, int lanes) {
        units[tile] |= lanes;
        absorbIfScored(tile);
    }

    private void absorbIfScored(int unit) {
        if ((units[unit] & (DONE | Tiles.ALL_LANES)) == Tiles.liveLanes(unit, sweep.points())) {
            if (sweep.points() > 0) {
                search.absorb(unit);
            }
            units[unit] |= DONE;
        }
    }

    /** Adds the new scores of some units to the budget and the best so far. Only the driving thread does this. */
    void count(int from, int to) {
        double[] b = context.buffer();
        double toBeat = best.costToBeat();
        for (int unit = from; unit < to; unit++) {
            int fresh = units[unit] & ~(units[unit] >> WIDTH) & Tiles.ALL_LANES;
            units[unit] |= fresh << WIDTH;
            context.budget.evaluations += Integer.bitCount(fresh);
            int scores = sweep.scores().tile(unit);
            for (int rest = fresh == 0 ? 0 : fresh & contenders(b, scores + Scoring.COST, toBeat);
                    rest != 0;
                    rest &= rest - 1) {
                int lane = Integer.numberOfTrailingZeros(rest);
                best.consider(unit * WIDTH + lane, scores + lane, firstEvaluation + (long) unit * WIDTH + lane);
                toBeat = best.costToBeat();
            }
        }
        best.settle();
        while (firstUndone < sweep.units() && (units[firstUndone] & DONE) != 0) {
            firstUndone++;
        }
    }

    /** The lanes that could be the best, or are NaN and must be counted. */
    private static int contenders(double[] b, int costs, double toBeat) {
        int lanes = 0;
        for (int lane = 0; lane < WIDTH; lane++) {
            double cost = b[costs + lane];
            if (cost <= toBeat || cost == Double.POSITIVE_INFINITY) {
                lanes |= 1 << lane;
            }
        }
        return lanes;
    }

    /** Has the sweep's points, which are all that the run has seen, compete again. */
    void judgeAgain() {
        best.clear();
        for (int point = 0; point < sweep.points(); point++) {
            best.consider(point, sweep.scores().point(point), firstEvaluation + point);
        }
        best.settle();
    }

    void transfer(StateTransfer state) {
        state.sync("units", units);
        open = state.sync("open", open);
        firstUndone = state.sync("firstUndone", firstUndone);
        firstEvaluation = state.sync("firstEvaluation", firstEvaluation);
        if (open) {
            search.describe(sweep);
        }
    }
}
