package io.qipso.internal.plus;

import io.qipso.internal.search.HeldPoint;

/**
 * BFGS on differences, within the bounds. It learns the full curvature of a few variables, and keeps a limited memory of
 * many. Constraints, where there are too many variables for {@link SqpPhase}, go into an augmented Lagrangian.
 */
final class QuasiNewtonPhase extends Phase {
    private static final double EVALUATIONS_PER_VARIABLE = 3_000;

    /** A descent that would need this many more windows like its last to catch up with its rival is dropped. */
    private static final double HOPELESS = 20;

    /** One-sided differences serve until a step gains no more than this many rounding errors. */
    private static final double ONE_SIDED_GAIN = 1e6;

    /** Under constraints, a descent ends at a move that gains less than this share of its whole gain. */
    private static final double NEGLIGIBLE_GAIN = 1e-9;

    private static final int MOST_AXES_FIXED_SINGLY = 6;

    private final Lagrangian merit;
    final Differences differences;
    final FullCurvature full;
    private final LimitedCurvature limited;
    private final LineSearch line = new LineSearch();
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
    private int moves;
    private int failures;
    private double windowGain;
    private double totalGain;
    private double gainAtFailure;

    /** What the last full window of moves gained per evaluation. */
    double pace;

    /** The descent gives way once its pace is below this. */
    double leastPace;

    private long windowStart;

    /** The last window's gain, if the descent has come a long way down to the best point and has not finished; else 0. */
    double unfinishedGain;

    double unfinishedCost;

    QuasiNewtonPhase(Workbench bench) {
        super(bench);
        int n = bench.continuous.length;
        merit = new Lagrangian(bench.context, true);
        differences = new Differences(bench, n, merit, false);
        full = new FullCurvature(bench, Math.min(n, FullCurvature.LARGEST));
        limited = new LimitedCurvature(bench, n > FullCurvature.LARGEST ? n : 0);
        trial = bench.context.holdPoint();
        gradient = bench.context.arena.reserve(n);
        change = bench.context.arena.reserve(n);
        direction = bench.context.arena.reserve(n);
        roots = bench.context.arena.reserve(n);
        held = new int[n];
    }

    @Override
    void reset() {
        pace = 0;
        unfinishedGain = 0;
    }

    private Curvature model() {
        return differences.count > FullCurvature.LARGEST ? limited : full;
    }

    @Override
    boolean start() {
        double n = bench.dimension;
        double cap = merit.isConstrained()
                ? EVALUATIONS_PER_VARIABLE * n
                : Math.max(
                        n * (bench.isPolishing ? 25 : Math.max(200, 7 * n)),
                        Math.min(0.12, bench.budgetPerVariable() / 200_000) * bench.evaluationsInAll());
        // In many dimensions, a descent that stops short is carried on by groups.
        bench.allow(n > GroupPhase.FEW && !merit.isConstrained() ? 9 * n : cap, 1);
        return startOn(bench.continuous, bench.continuous.length);
    }

    /** Descends along some of the axes, within an allowance that the caller has set. */
    boolean startOn(int[] axes, int count) {
        merit.reset();
        differences.open(axes, count);
        fresh = true;
        canLearn = false;
        failures = 0;
        leastPace = 0;
        unfinishedGain = 0;
        pace = 0;
        startDescent();
        return count > 0 && Double.isFinite(bench.current.cost()) && startGradient(true);
    }

    private void startDescent() {
        moves = 0;
        windowGain = 0;
        windowStart = bench.spent();
        totalGain = 0;
        gainAtFailure = 0;
    }

    private boolean startGradient(boolean central) {
        searchingLine = false;
        if (merit.isScaled()) {
            merit.holdForces(bench.current.score());
        }
        return differences.start(central || merit.isConstrained());
    }

    @Override
    void prepare(int tile) {
        if (!searchingLine) {
            differences.prepare(tile);
            return;
        }
        bench.copyCurrent(0);
        for (int i = 0; i < differences.count; i++) {
            int d = differences.axes[i];
            bench.set(0, d, bench.coordinate(d) + line.length * bench.buffer()[direction + i] * differences.units[i]);
        }
    }

    @Override
    boolean finish() {
        if (searchingLine) {
            return finishTrial();
        }
        if (differences.finish()) {
            return true;
        }
        if (!merit.isScaled()) {
            merit.fixScales();
            return startGradient(true);
        }
        takeGradient();
        return startLine();
    }

    private void takeGradient() {
        double[] b = bench.buffer();
        int count = differences.count;
        if (canLearn && !fresh) {
            bench.clear(change, count);
            for (int i = 0; i < count; i++) {
                b[change + i] = held[i] == 1 ? 0 : b[differences.slopes + i] - b[gradient + i];
            }
            model().learn(direction, line.bestLength, change);
        }
        canLearn = false;
        int newlyHeld = 0;
        for (int i = 0; i < count; i++) {
            newlyHeld += held[i] == 0 && isBlocked(i, -b[differences.slopes + i]) ? 1 : 0;
        }
        fresh |= newlyHeld > MOST_AXES_FIXED_SINGLY && count <= FullCurvature.LARGEST;
        bench.copy(differences.slopes, gradient, count);
        for (int i = 0; i < count; i++) {
            boolean blocked = isBlocked(i, -b[differences.slopes + i]);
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
        int d = differences.axes[i];
        double x = bench.coordinate(d);
        return heading * bench.buffer()[differences.cliffs + i] > 0
                || (heading < 0 ? x <= space.lower(d) : heading > 0 && x >= space.upper(d));
    }

    /** Newton's step along each axis, but no farther than its reach. */
    private void resetModel() {
        double[] b = bench.buffer();
        double steepest = 0;
        for (int i = 0; i < differences.count; i++) {
            steepest = Math.max(steepest, Math.abs(b[gradient + i]) * reach(i));
        }
        bench.clear(roots, differences.count);
        for (int i = 0; i < differences.count; i++) {
            double curved = Math.sqrt(b[differences.curvatures + i]);
            double rise = curved > 0 ? Math.abs(b[gradient + i]) * reach(i) : steepest;
            double root = 1 / Math.max(curved, Math.sqrt(rise) / reach(i));
            b[roots + i] = Double.isFinite(root) && root > 0 ? root : reach(i);
        }
        model().reset(roots, differences.count);
    }

    private double reach(int i) {
        return Math.max(bench.reach(differences.axes[i]), 1e3 * differences.probe(i)) / differences.units[i];
    }

    private boolean startLine() {
        double[] b = bench.buffer();
        for (int attempt = 0, added = 1; attempt < MOST_AXES_FIXED_SINGLY && added > 0; attempt++) {
            model().direction(gradient, direction);
            added = 0;
            for (int i = 0; i < differences.count; i++) {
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
        for (int i = 0; i < differences.count; i++) {
            b[direction + i] = held[i] == 1 ? 0 : b[direction + i];
            longest = Math.max(longest, Math.abs(b[direction + i]) / reach(i));
        }
        double slope = bench.dot(gradient, direction, differences.count);
        if (!(slope < -0.1 * differences.noise()) || !Double.isFinite(longest)) {
            return afterFailure();
        }
        line.start(Math.min(1, 3 / longest), slope, differences.count);
        searchingLine = true;
        return bench.ask(1);
    }

    private boolean finishTrial() {
        if (line.record(merit.rise(bench.score(0), bench.current.score()))) {
            trial.take(bench.points, bench.scores, 0);
            clamped = false;
            for (int i = 0; i < differences.count; i++) {
                int d = differences.axes[i];
                double wanted =
                        bench.coordinate(d) + line.length * bench.buffer()[direction + i] * differences.units[i];
                clamped |= wanted < space.lower(d) || wanted > space.upper(d);
            }
        }
        if (line.bestRise > Double.NEGATIVE_INFINITY
                && line.next()
                && (line.bestLength > 0 || line.canShow(differences.noise()))) {
            return true;
        }
        if (line.bestLength == 0) {
            return afterFailure();
        }
        bench.take(trial);
        unfinishedCost = bench.current.cost();
        fresh = false;
        canLearn = !clamped;
        return bench.used() < 1 && Double.isFinite(line.bestRise) && afterMove(-line.bestRise);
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
        if (moves % 5 == 0) {
            pace = windowGain / (bench.spent() - windowStart);
            boolean hasComeFar = differences.count > GroupPhase.FEW
                    || (moves > 2 * differences.count && (windowGain < 1e-4 * totalGain || bench.ownScale));
            unfinishedGain = hasComeFar && bench.holdsBest() ? windowGain : 0;
            if (bench.current.cost() - bench.rival.cost() > HOPELESS * windowGain * (1 + differences.count / 10.0)
                    || (pace < leastPace && moves >= 20)) {
                return false;
            }
            windowGain = 0;
            windowStart = bench.spent();
        }
        if (gain < 4 * differences.noise() && differences.isCentral()) {
            canLearn = false;
            return afterFailure();
        }
        boolean precise = gain < ONE_SIDED_GAIN * differences.noise() || failures > 0 || moves % 20 == 0;
        return startGradient(precise);
    }

    /** Tries better slopes, then a fresh model, then other probes, and all again for as long as that gains. */
    private boolean afterFailure() {
        if (merit.isConstrained() && fresh) {
            return tighten();
        }
        double enough = 100 * differences.noise();
        if (!differences.isCentral()) {
            return startGradient(true);
        }
        boolean gained = totalGain - gainAtFailure > enough;
        gainAtFailure = totalGain;
        failures = gained ? 1 : failures + 1;
        boolean isBehind = bench.current.cost() - bench.rival.cost() > -enough && !bench.holdsBest();
        if (failures > (isBehind ? 1 : 3) || bench.used() >= 1) {
            pace = 0;
            unfinishedGain = differences.count > GroupPhase.FEW ? 0 : unfinishedGain;
            return merit.isConstrained() && tighten();
        }
        fresh = true;
        differences.coarseness = failures == 1 ? 1 : failures == 2 ? 30 : 0.03;
        return startGradient(true);
    }

    private boolean tighten() {
        startDescent();
        canLearn = false;
        failures = 0;
        return merit.tighten(bench.current.score())
                && merit.couldBeat(bench.current.score(), bench.rival.score())
                && bench.used() < 1
                && startGradient(true);
    }
}
