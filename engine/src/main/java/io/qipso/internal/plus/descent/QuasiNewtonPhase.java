package io.qipso.internal.plus.descent;

import static io.qipso.internal.layout.Tiles.WIDTH;

import io.qipso.internal.plus.phase.Phase;
import io.qipso.internal.plus.phase.Scale;
import io.qipso.internal.plus.phase.Terms;
import io.qipso.internal.plus.phase.Workbench;
import io.qipso.internal.search.HeldPoint;

/**
 * BFGS on differences, within the bounds. It learns the full curvature of a few variables, and keeps a limited memory of
 * many. Constraints, where there are too many variables for {@link SqpPhase}, go into an augmented Lagrangian.
 */
public final class QuasiNewtonPhase extends Phase {
    /** Under constraints, each update of the multipliers needs a descent of its own. */
    private static final double EVALUATIONS_PER_VARIABLE = 3_000;
    /** A move costs about n evaluations, and curvature is learnt in a few moves for each variable. */
    private static final double MOVES_PER_VARIABLE = 7;
    /** Enough for a curved valley in a few variables. */
    private static final double FEWEST_MOVES = 200;

    private static final double POLISHING_MOVES = 25;
    /** In many dimensions, a descent that stops short is carried on by groups. */
    private static final double MOVES_BEFORE_GROUPS = 9;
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

    /** Under constraints, a descent ends at a move that gains less than this share of its whole gain. */
    private static final double NEGLIGIBLE_GAIN = 1e-9;

    private static final int MOST_AXES_FIXED_SINGLY = 6;
    private static final int MOST_FANS = 3;

    /** A sum of several objectives only leads to the front. Once its descent has had this share of the budget, a window must gain this share of the whole gain. */
    private static final double SHARE_FOR_A_SUM = 0.02;

    private static final double WORTHWHILE_FOR_A_SUM = 0.01;

    private final Lagrangian merit;
    private final Slopes slopes;
    private final FullCurvature full;
    private final Trail trail;
    private final LimitedCurvature limited;
    private final LineSearch line = new LineSearch();
    private final Fan fan;
    private final HeldPoint trial;
    private final int gradient;
    private final int change;
    private final int direction;
    private final int roots;

    /** 1 for each axis that is held on a bound. */
    private final int[] held;

    private boolean searchingLine;
    private boolean fresh;
    private boolean canLearn;
    private boolean clamped;
    /** The first of the probes that the last round took ahead around the current point, or 0. */
    private int ahead;

    private int fans;
    private int moves;
    private int failures;
    private double lastGain;
    private double windowGain;
    private double totalGain;
    private double gainAtFailure;

    /** The descent gives way once its pace is below this. */
    private double leastPace;

    private long windowStart;

    public QuasiNewtonPhase(Workbench bench) {
        super(bench);
        int n = bench.continuous.length;
        merit = new Lagrangian(bench.context, true);
        slopes = Slopes.of(bench, reach, n, merit, false);
        full = new FullCurvature(bench, Math.min(n, FullCurvature.LARGEST));
        limited = new LimitedCurvature(bench, n > FullCurvature.LARGEST ? n : 0, slopes.isExact());
        trial = bench.context.holdPoint();
        fan = new Fan(bench);
        gradient = bench.context.arena.reserve(n);
        change = bench.context.arena.reserve(n);
        direction = bench.context.arena.reserve(n);
        roots = bench.context.arena.reserve(n);
        held = new int[n];
        trail = new Trail(bench, slopes, full);
    }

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

    private Curvature model() {
        return slopes.count > FullCurvature.LARGEST ? limited : full;
    }

    @Override
    protected boolean start() {
        double n = bench.dimension;
        double usual = n * (terms.isPolishing() ? POLISHING_MOVES : Math.max(FEWEST_MOVES, MOVES_PER_VARIABLE * n));
        double lavish = Math.min(LARGEST_SHARE, plan.budgetPerVariable() / LAVISH_BUDGET) * plan.evaluationsInAll();
        double unconstrained =
                n > GroupPhase.FEW && !slopes.isExact() ? MOVES_BEFORE_GROUPS * n : Math.max(usual, lavish);
        double perMove = Math.max(1, bench.workers / n);
        allowance.grant(perMove * (merit.isConstrained() ? EVALUATIONS_PER_VARIABLE * n : unconstrained), 1);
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
        merit.reset();
        slopes.open(axes, count);
        fresh = true;
        canLearn = false;
        failures = 0;
        trail.clear();
        startDescent();
        return count > 0 && Double.isFinite(bench.current.cost()) && startGradient(true);
    }

    private void startDescent() {
        lastGain = Double.POSITIVE_INFINITY;
        ahead = 0;
        moves = 0;
        windowGain = 0;
        windowStart = allowance.spent();
        totalGain = 0;
        gainAtFailure = 0;
    }

    private boolean startGradient(boolean central) {
        searchingLine = false;
        if (merit.isScaled()) {
            merit.holdForces(bench.current.score());
        }
        int first = ahead;
        ahead = 0;
        if (first > 0 && (slopes.isPrecise() || !central)) {
            return slopes.finishAhead(first, fan.probes) || finishGradient();
        }
        return slopes.start(central || merit.isConstrained());
    }

    @Override
    public void prepare(int tile) {
        if (!searchingLine) {
            slopes.prepare(tile);
            return;
        }
        bench.copyCurrent(tile);
        for (int point = tile * WIDTH; point < Math.min(bench.batch(), (tile + 1) * WIDTH); point++) {
            double length = bench.workers == 1 ? line.length : fan.length(point);
            for (int i = 0; i < slopes.count; i++) {
                bench.set(point, slopes.axes[i], along(i, length));
            }
            if (bench.workers > 1 && fan.probe(point) >= 0) {
                slopes.shift(point, fan.probe(point));
            }
        }
    }

    private double along(int i, double length) {
        return bench.coordinate(slopes.axes[i]) + length * bench.buffer()[direction + i] * slopes.units[i];
    }

    @Override
    public boolean finish() {
        if (searchingLine) {
            return bench.workers == 1 ? finishTrial() : finishFan();
        }
        return slopes.finish() || finishGradient();
    }

    private boolean finishGradient() {
        if (!merit.isScaled()) {
            merit.fixScales();
            return startGradient(true);
        }
        takeGradient();
        return startLine();
    }

    private void takeGradient() {
        double[] b = bench.buffer();
        int count = slopes.count;
        if (canLearn && !fresh) {
            bench.clear(change, count);
            for (int i = 0; i < count; i++) {
                b[change + i] = held[i] == 1 ? 0 : b[slopes.gradient + i] - b[gradient + i];
            }
            model().learn(direction, line.bestLength, change);
        }
        canLearn = false;
        int newlyHeld = 0;
        for (int i = 0; i < count; i++) {
            newlyHeld += held[i] == 0 && isBlocked(i, -b[slopes.gradient + i]) ? 1 : 0;
        }
        fresh |= newlyHeld > MOST_AXES_FIXED_SINGLY && count <= FullCurvature.LARGEST;
        bench.copy(slopes.gradient, gradient, count);
        for (int i = 0; i < count; i++) {
            boolean blocked = isBlocked(i, -b[slopes.gradient + i]);
            if (blocked) {
                hold(i);
            }
            held[i] = blocked ? 1 : 0;
        }
        if (fresh) {
            resetModel();
        }
    }

    private void hold(int i) {
        if (held[i] == 0 && !fresh) {
            model().fix(i);
        }
        held[i] = 1;
        bench.buffer()[gradient + i] = 0;
    }

    private boolean isBlocked(int i, double heading) {
        int d = slopes.axes[i];
        double x = bench.coordinate(d);
        return heading * bench.buffer()[slopes.cliffs + i] > 0
                || (heading < 0 ? x <= space.lower(d) : heading > 0 && x >= space.upper(d));
    }

    /** Newton's step along each axis, but no farther than its reach. */
    private void resetModel() {
        double[] b = bench.buffer();
        double steepest = 0;
        for (int i = 0; i < slopes.count; i++) {
            steepest = Math.max(steepest, Math.abs(b[gradient + i]) * reach(i));
        }
        bench.clear(roots, slopes.count);
        for (int i = 0; i < slopes.count; i++) {
            double curved = Math.sqrt(b[slopes.curvatures + i]);
            double rise = curved > 0 ? Math.abs(b[gradient + i]) * reach(i) : steepest;
            double root = 1 / Math.max(curved, Math.sqrt(rise) / reach(i));
            b[roots + i] = Double.isFinite(root) && root > 0 ? root : reach(i);
        }
        model().reset(roots, slopes.count);
    }

    private double reach(int i) {
        return Math.max(reach.of(slopes.axes[i]), 1e3 * slopes.resolution(i)) / slopes.units[i];
    }

    private boolean startLine() {
        double[] b = bench.buffer();
        for (int attempt = 0, added = 1; attempt < MOST_AXES_FIXED_SINGLY && added > 0; attempt++) {
            model().direction(gradient, direction);
            added = 0;
            for (int i = 0; i < slopes.count; i++) {
                if (held[i] == 0
                        && added == 0
                        && !fresh
                        && attempt + 1 < MOST_AXES_FIXED_SINGLY
                        && isBlocked(i, b[direction + i])) {
                    hold(i);
                    added++;
                }
            }
        }
        double longest = 0;
        for (int i = 0; i < slopes.count; i++) {
            b[direction + i] = held[i] == 1 ? 0 : b[direction + i];
            longest = Math.max(longest, Math.abs(b[direction + i]) / reach(i));
        }
        double slope = bench.dot(gradient, direction, slopes.count);
        if (!(slope < -0.1 * slopes.noise()) || !Double.isFinite(longest)) {
            return afterFailure();
        }
        line.start(Math.min(1, 3 / longest), slope, slopes.cost());
        searchingLine = true;
        fans = 0;
        return bench.workers == 1 ? bench.ask(1) : startFan(line.length);
    }

    private boolean startFan(double length) {
        fan.open(length, slopes, merit.isConstrained() || needsPrecision());
        return bench.ask(bench.workers);
    }

    private boolean finishFan() {
        int point = fan.choose(merit);
        if (point < 0) {
            line.length = fan.shorter();
            return (++fans < MOST_FANS && line.canShow(slopes.noise())) ? startFan(line.length) : afterFailure();
        }
        line.length = fan.length(point);
        line.record(merit.rise(bench.score(point), bench.current.score()));
        keepTrial(point);
        ahead = fan.hasSlopes(point) ? point + 1 : 0;
        return move();
    }

    private void keepTrial(int point) {
        trial.take(bench.points, bench.scores, point);
        clamped = false;
        for (int i = 0; i < slopes.count; i++) {
            clamped |= along(i, line.length) < space.lower(slopes.axes[i])
                    || along(i, line.length) > space.upper(slopes.axes[i]);
        }
    }

    private boolean finishTrial() {
        if (line.record(merit.rise(bench.score(0), bench.current.score()))) {
            keepTrial(0);
        }
        if (line.bestRise > Double.NEGATIVE_INFINITY
                && line.next()
                && (line.bestLength > 0 || line.canShow(slopes.noise()))) {
            return true;
        }
        return line.bestLength == 0 ? afterFailure() : move();
    }

    private boolean move() {
        bench.take(trial);
        trail.reach(bench.current.cost());
        fresh = false;
        canLearn = !clamped;
        return allowance.used() < 1 && Double.isFinite(line.bestRise) && afterMove(-line.bestRise);
    }

    private boolean afterMove(double gain) {
        windowGain += gain;
        totalGain += gain;
        moves++;
        if (merit.isConstrained()) {
            // Multipliers gain more from an update than from the last digits of a descent.
            boolean spent = gain < totalGain * NEGLIGIBLE_GAIN || moves > 10 * (bench.dimension + 20);
            return spent ? tighten() : startGradient(true);
        }
        if (moves % WINDOW == 0) {
            if (isNearEnough()) {
                trail.clear();
                bench.context.findings.noteMinimum(bench.current);
                return false;
            }
            double pace = windowGain / (allowance.spent() - windowStart);
            boolean hasComeFar = slopes.count > GroupPhase.FEW
                    || (moves > 2 * slopes.count && (windowGain < FAR_DOWN * totalGain || reach.followsPoint()));
            trail.note(pace, hasComeFar && bench.holdsBest() ? windowGain : 0);
            if (bench.current.cost() - terms.rivalCost() > HOPELESS * windowGain * (1 + slopes.count / 10.0)
                    || (pace < leastPace && moves >= MOVES_TO_FIND_PACE)) {
                return false;
            }
            windowGain = 0;
            windowStart = allowance.spent();
        }
        if (gain < 4 * slopes.noise() && slopes.isPrecise()) {
            canLearn = false;
            return afterFailure();
        }
        lastGain = gain;
        return startGradient(ahead == 0 && (needsPrecision() || moves % MOVES_PER_PRECISE == 0));
    }

    private boolean isNearEnough() {
        return bench.scoring.objectives() > 1
                && (double) allowance.spent() > SHARE_FOR_A_SUM * plan.evaluationsInAll()
                && windowGain < WORTHWHILE_FOR_A_SUM * totalGain;
    }

    private boolean needsPrecision() {
        return lastGain < ONE_SIDED_GAIN * slopes.noise() || failures > 0;
    }

    /** Tries better slopes, then a fresh model, then other probes, and all again for as long as that gains. */
    private boolean afterFailure() {
        ahead = 0;
        if (merit.isConstrained() && fresh) {
            return tighten();
        }
        double enough = 100 * slopes.noise();
        if (!slopes.isPrecise()) {
            return startGradient(true);
        }
        boolean gained = totalGain - gainAtFailure > enough;
        gainAtFailure = totalGain;
        failures = gained ? 1 : failures + 1;
        boolean isBehind = bench.current.cost() - terms.rivalCost() > -enough && !bench.holdsBest();
        if (failures > (isBehind ? 1 : 3) || allowance.used() >= 1) {
            trail.note(0, slopes.count > GroupPhase.FEW ? 0 : trail.unfinishedGain());
            if (!merit.isConstrained() && allowance.used() < 1) {
                bench.context.findings.noteMinimum(bench.current);
            }
            return merit.isConstrained() && tighten();
        }
        fresh = true;
        slopes.coarsen(failures == 1 ? 1 : failures == 2 ? 30 : 0.03);
        return startGradient(true);
    }

    private boolean tighten() {
        startDescent();
        canLearn = false;
        failures = 0;
        return merit.tighten(bench.current.score())
                && merit.couldBeat(bench.current.score(), terms)
                && allowance.used() < 1
                && startGradient(true);
    }
}
