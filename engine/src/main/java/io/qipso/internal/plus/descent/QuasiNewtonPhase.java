package io.qipso.internal.plus.descent;

import io.qipso.internal.plus.phase.Descent;
import io.qipso.internal.plus.phase.Scale;
import io.qipso.internal.plus.phase.Terms;
import io.qipso.internal.plus.phase.Workbench;
import io.qipso.internal.proof.Ending;

/** The descent without constraints: {@link Bfgs} for as long as it gains, and may yet beat its rival. */
public final class QuasiNewtonPhase extends Descent {
    /** A move costs about n evaluations, and curvature is learnt in a few moves for each variable. */
    private static final double MOVES_PER_VARIABLE = 7;
    /** Enough for a curved valley in a few variables. */
    private static final double FEWEST_MOVES = 200;

    private static final double POLISHING_MOVES = 25;
    /** In many dimensions, a descent that stops short is carried on by groups. */
    private static final double MOVES_BEFORE_GROUPS = 9;
    /** With fewer evaluations than this for each variable, finding the groups would not pay. */
    private static final double BUDGET_FOR_GROUPS = 100;

    /** A large budget affords longer descents: its share is the evaluations per variable over this... */
    private static final double LAVISH_BUDGET = 200_000;
    /** ...up to this, which leaves room for several more. */
    private static final double LARGEST_SHARE = 0.12;
    /** The moves over which the pace is taken. */
    private static final int WINDOW = 5;
    /** A fresh model needs this many moves before its pace says anything. */
    private static final int MOVES_TO_FIND_PACE = 20;
    /** A descent has come far once a window gains less than this share of its whole gain. */
    private static final double FAR_DOWN = 1e-4;
    /** Cheap slopes lean on the curvatures that precise ones measure, which go stale. */
    private static final int MOVES_PER_PRECISE = 20;

    /** A descent that would need this many more windows like its last to catch up with its rival is dropped. */
    private static final double HOPELESS = 20;

    /** One-sided differences serve until a step gains no more than this many rounding errors. */
    private static final double ONE_SIDED_GAIN = 1e6;

    /** A sum of several objectives only leads to the front. Once its descent has had this share of the budget, a window must gain this share of the whole gain. */
    private static final double SHARE_FOR_A_SUM = 0.02;

    private static final double WORTHWHILE_FOR_A_SUM = 0.01;

    /** A minimum of 0 at the origin has no rounding to end at, so a local solve ends at this share of its gain. */
    private static final double VANISHED = 1e-40;

    private final Bfgs steps;

    @Shared
    private final Slopes slopes;

    private final Trail trail;
    private int moves;
    private int failures;
    private double windowGain;
    private double totalGain;
    private double gainAtFailure;

    /** The descent gives way once its pace is below this. */
    private double leastPace;

    private long windowStart;

    /** Under constraints it has no room, and only its empty trail is used. */
    public QuasiNewtonPhase(Workbench bench, int mostInFull) {
        super(bench);
        steps = new Bfgs(
                bench, reach, bench.scoring.constraints() == 0 ? bench.continuous.length : 0, mostInFull, false);
        slopes = steps.slopes;
        trail = new Trail(bench, slopes, steps.full);
    }

    @Override
    public boolean hasExactSlopes() {
        return slopes.isExact();
    }

    public Trail trail() {
        return trail;
    }

    @Override
    public void reset() {
        trail.clear();
    }

    @Override
    protected boolean start() {
        double n = bench.dimension;
        double usual = n * (terms.isPolishing() ? POLISHING_MOVES : Math.max(FEWEST_MOVES, MOVES_PER_VARIABLE * n));
        double lavish = Math.min(LARGEST_SHARE, plan.budgetPerVariable() / LAVISH_BUDGET) * plan.evaluationsInAll();
        boolean yieldsToGroups =
                n > GroupPhase.FEW && !slopes.isExact() && plan.budgetPerVariable() >= BUDGET_FOR_GROUPS;
        double evaluations = yieldsToGroups ? MOVES_BEFORE_GROUPS * n : Math.max(usual, lavish);
        double perMove = Math.max(1, bench.workers / n);
        allowance.grant(perMove * evaluations, 1);
        leastPace = 0;
        return startOn(bench.continuous, bench.continuous.length);
    }

    /** Descends along some of the axes for another phase, within a share of the evaluations left. */
    boolean startOn(int[] axes, int count, Terms given, Scale scale, double share) {
        accept(given);
        reach.use(scale);
        allowance.grant(MOVES_PER_VARIABLE * count * count, share);
        return startOn(axes, count);
    }

    void giveWayBelow(double pace) {
        leastPace = pace;
    }

    long spent() {
        return allowance.spent();
    }

    private boolean startOn(int[] axes, int count) {
        trail.clear();
        promise = Double.POSITIVE_INFINITY;
        failures = 0;
        moves = 0;
        windowGain = 0;
        windowStart = allowance.spent();
        totalGain = 0;
        gainAtFailure = 0;
        return steps.open(axes, count) ? follow(steps.startGradient(true)) : end(Ending.UNSUITED);
    }

    @Override
    public void prepare(int tile) {
        steps.prepare(tile);
    }

    @Override
    public boolean finish() {
        return follow(steps.finish());
    }

    private boolean follow(Bfgs.Event event) {
        return switch (event) {
            case WORKING -> true;
            case MOVED -> afterMove(steps.gain());
            case FAILED -> afterFailure();
        };
    }

    private boolean afterMove(double gain) {
        trail.reach(bench.current.cost());
        if (allowance.used() >= 1 || !Double.isFinite(gain)) {
            return end(Ending.SPENT);
        }
        promise = gain > 100 * slopes.noise() ? Double.POSITIVE_INFINITY : promise;
        windowGain += gain;
        totalGain += gain;
        if (++moves % WINDOW == 0) {
            if (isNearEnough() || (plan.isLocal() && Math.abs(bench.current.cost()) <= VANISHED * totalGain)) {
                trail.clear();
                promise = 0;
                return end(Ending.STATIONARY);
            }
            double pace = windowGain / (allowance.spent() - windowStart);
            boolean hasComeFar = slopes.count > GroupPhase.FEW
                    || (moves > 2 * slopes.count && (windowGain < FAR_DOWN * totalGain || reach.followsPoint()));
            trail.note(pace, hasComeFar && bench.holdsBest() ? windowGain : 0);
            if (bench.current.cost() - terms.rivalCost() > HOPELESS * windowGain * (1 + slopes.count / 10.0)
                    || (pace < leastPace && moves >= MOVES_TO_FIND_PACE)) {
                return end(Ending.BEATEN);
            }
            windowGain = 0;
            windowStart = allowance.spent();
        }
        if (gain < 4 * slopes.noise() && slopes.isPrecise()) {
            steps.canLearn = false;
            return afterFailure();
        }
        steps.needsPrecision = gain < ONE_SIDED_GAIN * slopes.noise() || failures > 0;
        return follow(steps.startGradient(
                !steps.hasProbesAhead() && (steps.needsPrecision || moves % MOVES_PER_PRECISE == 0)));
    }

    private boolean isNearEnough() {
        return bench.scoring.objectives() > 1
                && (double) allowance.spent() > SHARE_FOR_A_SUM * plan.evaluationsInAll()
                && windowGain < WORTHWHILE_FOR_A_SUM * totalGain;
    }

    /** Tries better slopes, then a fresh model, then other probes, and all again for as long as that gains. */
    private boolean afterFailure() {
        steps.dropProbesAhead();
        if (!slopes.isPrecise()) {
            return follow(steps.startGradient(true));
        }
        noise = slopes.noise();
        promise = Math.min(promise, steps.promise);
        double enough = 100 * noise;
        boolean gained = totalGain - gainAtFailure > enough;
        gainAtFailure = totalGain;
        failures = gained ? 1 : failures + 1;
        steps.needsPrecision = true;
        boolean isBehind = bench.current.cost() - terms.rivalCost() > -enough && !bench.holdsBest();
        if (failures > (isBehind ? 1 : 3) || allowance.used() >= 1) {
            trail.note(0, slopes.count > GroupPhase.FEW ? 0 : trail.unfinishedGain());
            return end(allowance.used() < 1 ? Ending.STATIONARY : Ending.SPENT);
        }
        steps.fresh = true;
        slopes.coarsen(failures == 1 ? 1 : failures == 2 ? 30 : 0.03);
        return follow(steps.startGradient(true));
    }
}
