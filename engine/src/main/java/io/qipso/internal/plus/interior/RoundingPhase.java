package io.qipso.internal.plus.interior;

import io.qipso.internal.plus.phase.Outcome;
import io.qipso.internal.plus.phase.Phase;
import io.qipso.internal.plus.phase.Scale;
import io.qipso.internal.plus.phase.Terms;
import io.qipso.internal.plus.phase.Workbench;
import io.qipso.internal.search.HeldPoint;

/**
 * Solves the model with its integers relaxed, rounds a few of them, and solves it again, until all are whole. A rounding that
 * the constraints cannot bear is turned the other way. Once there is a feasible point, a turn keeps some of its integers, and so
 * searches a neighbourhood too wide for moves.
 */
public final class RoundingPhase extends Phase {
    /** A relaxation is solved loosely, so a value this near a whole number is one. */
    private static final double WHOLE = 1e-3;

    /** Where dense dives are affordable they gain as much for less work. */
    private static final double SHARE = 30;

    private static final double SHARE_BESIDE_DIVES = 4;

    /** A round takes at most one in this many of the fractions, since the later ones depend on the earlier. */
    private static final int ROUNDED_ONE_IN = 3;

    /** After the first turn, chance adds up to this to each fraction's claim to be next. */
    private static final double CHANCE = 0.5;

    /** The share of the best point's integers that a turn frees at first, and its factor after a turn that ends soon or late. */
    private static final double FIRST_FREED = 0.3;

    private static final double ADAPTION = 1.3;
    private static final int USUAL_ROUNDS = 6;

    /** The dead ends that a turn gets past by freeing a part of what it has rounded, while no point is feasible. */
    private static final int MOST_REPAIRS = 8;

    private static final double FREED_BY_REPAIR = 0.3;

    /** In a wide range, roundings could creep on a unit at a time. */
    private static final int ROUNDS_PER_INTEGER = 3;

    private static final int SPARE_ROUNDS = 10;

    private final InteriorPhase solver;
    private final Terms solverTerms = new Terms();

    @Shared
    private final IntegerLimits limits;

    private final double share;

    /** The last relaxation that was solved, and its point. */
    private final IntegerLimits solvedLimits;

    private final HeldPoint solved;

    private final HeldPoint rival;
    private boolean hasSolved;
    private boolean isTurned;
    private double freed;
    private double chance;
    private int turns;
    private int rounds;
    private int repairs;

    /** How many the last round took, the first of them, and whether that one went up. */
    private int count;

    private int first;
    private boolean wentUp;

    private boolean isLanding;

    public RoundingPhase(Workbench bench, SparseSystem system, boolean hasDives) {
        super(bench);
        solver = new InteriorPhase(bench, system, true);
        limits = solver.model.limits;
        solvedLimits = new IntegerLimits(bench.dimension);
        solved = bench.context.holdPoint();
        rival = bench.context.holdPoint();
        share = hasDives ? SHARE_BESIDE_DIVES : SHARE;
    }

    @Override
    public void reset() {
        turns = 0;
        freed = FIRST_FREED;
    }

    @Override
    public double share() {
        return bench.context.best.violation() > 0 ? SHARE : share;
    }

    @Override
    protected boolean start() {
        bench.take(bench.context.best);
        rival.take(bench.context.best);
        boolean keepsSome = turns > 0 && rival.violation() == 0;
        // Variables that are declared together often belong together, so a run of them is freed half of the time.
        int n = bench.integers.length;
        int from = bench.dice.below(2) == 0 ? bench.dice.below(n) : -1;
        for (int i = 0; i < n; i++) {
            int d = bench.integers[i];
            boolean isFree =
                    !keepsSome || (from < 0 ? bench.dice.uniform() : (double) Math.floorMod(i - from, n) / n) < freed;
            limits.lower[d] = isFree ? space.bound(d, -1) : bench.coordinate(d);
            limits.upper[d] = isFree ? space.bound(d, 1) : bench.coordinate(d);
        }
        chance = turns++ == 0 ? 0 : CHANCE * bench.dice.uniform();
        hasSolved = false;
        isLanding = false;
        rounds = 0;
        repairs = 0;
        count = n;
        return solve() || land();
    }

    private boolean solve() {
        if (rounds > SPARE_ROUNDS + ROUNDS_PER_INTEGER * bench.integers.length) {
            return false;
        }
        for (int d : bench.integers) {
            bench.buffer()[bench.current.position() + d] =
                    Math.max(limits.lower[d], Math.min(limits.upper[d], bench.coordinate(d)));
        }
        rounds++;
        solverTerms.set(Scale.RANGES, false, hasSolved, rival);
        return solver.start(solverTerms);
    }

    @Override
    public void prepare(int tile) {
        if (isLanding) {
            bench.copyCurrent(tile);
        } else {
            solver.prepare(tile);
        }
    }

    @Override
    public boolean finish() {
        if (isLanding) {
            bench.take(0);
            return false;
        } else if (solver.finish()) {
            return true;
        } else if (solver.isNearlySolved()) {
            hasSolved = true;
            solved.take(bench.current);
            solvedLimits.take(limits);
            return (round(2 * count) && solve()) || land();
        }
        return (hasSolved && retreat() && solve()) || land();
    }

    /** Rounds the fractions that are nearest to the next whole number up, which seldom leaves too little of anything. */
    private boolean round(int most) {
        int fractions = 0;
        for (int d : bench.integers) {
            fractions += isFraction(d) ? 1 : 0;
        }
        count = Math.min(most, Math.max(1, fractions / ROUNDED_ONE_IN));
        isTurned = false;
        for (int taken = 0; fractions > 0 && taken < count; taken++) {
            int next = -1;
            double strongest = 0;
            for (int d : bench.integers) {
                double claim = isFraction(d) ? fraction(d) + chance * bench.dice.uniform() : 0;
                next = claim > strongest ? d : next;
                strongest = Math.max(strongest, claim);
            }
            boolean up = bench.dice.uniform() >= chance * (1 - fraction(next));
            first = taken == 0 ? next : first;
            wentUp = taken == 0 ? up : wentUp;
            limit(next, up);
        }
        return fractions > 0;
    }

    private double fraction(int d) {
        return bench.coordinate(d) - Math.floor(bench.coordinate(d));
    }

    private boolean isFraction(int d) {
        double x = bench.coordinate(d);
        return Math.abs(x - Math.rint(x)) > WHOLE && x > limits.lower[d] && x < limits.upper[d];
    }

    private void limit(int d, boolean up) {
        if (up) {
            limits.lower[d] = Math.ceil(bench.coordinate(d));
        } else {
            limits.upper[d] = Math.floor(bench.coordinate(d));
        }
    }

    /** Takes the last round back, and tries less of it or its opposite. Returns false if nothing is left to try. */
    private boolean retreat() {
        bench.current.take(solved);
        limits.take(solvedLimits);
        if (count > 1) {
            return round(Math.max(1, count / 4));
        } else if (!isTurned) {
            isTurned = true;
            limit(first, !wentUp);
            return true;
        } else if (rival.violation() == 0 || repairs++ >= MOST_REPAIRS) {
            return false;
        }
        for (int d : bench.integers) {
            if (bench.dice.uniform() < FREED_BY_REPAIR) {
                limits.lower[d] = space.bound(d, -1);
                limits.upper[d] = space.bound(d, 1);
            }
        }
        // The variable that could go neither way now goes first.
        isTurned = false;
        wentUp = bench.dice.below(2) == 0;
        limit(first, wentUp);
        return true;
    }

    private boolean land() {
        freed = Math.min(
                1, Math.max(1.0 / bench.integers.length, rounds < USUAL_ROUNDS ? freed * ADAPTION : freed / ADAPTION));
        isLanding = true;
        return bench.ask(1);
    }

    @Override
    protected void amend(Outcome outcome) {
        outcome.isNearMinimum = true;
        outcome.wantsDescent = solver.isNearlySolved() || rival.violation() > 0;
    }
}
