package io.qipso.internal.plus.surrogate;

import static io.qipso.internal.layout.Tiles.WIDTH;

import io.qipso.internal.layout.Tiles;
import io.qipso.internal.math.Exponentials;
import io.qipso.internal.plus.phase.Descent;
import io.qipso.internal.plus.phase.Workbench;
import io.qipso.internal.proof.Ending;
import io.qipso.internal.search.Budget;
import io.qipso.internal.search.Scope;
import io.qipso.internal.search.Sweep;
import java.util.Arrays;

/**
 * A descent that spends about one evaluation on each step, in the manner of Powell's BOBYQA and COBYLA. Its steps are as long as the
 * region, so rounded values do not blind it. With workers, a round also samples around the step, for the next model. The numbers here and in its parts were tuned together, on BBOB instances 1 to 15.
 */
public final class TrustRegionPhase extends Descent {

    /** With more rounds than this for each variable, points are cheap enough for differences. */
    private static final double SMALL_BUDGET = 60;
    /** Rounding hurts differences more. */
    private static final double SMALL_BUDGET_IF_ROUNDED = 200;
    /** Under a budget of time, a round must take this long, or the fits themselves would be what makes the points few. */
    private static final double COSTLY_NANOS = 5e6;
    /** The first region, as a share of the reach. */
    private static final double FIRST = 0.75;

    private static final double FIRST_IN_POLISH = 0.05;
    /** The power of an axis's first change by which it is narrowed; a half would be right for a quadratic. */
    private static final double BALANCE = 0.35;

    private static final double NARROWEST = 0.01;
    /** A step that gains this share of its promise widens the region, and one under this narrows it. */
    private static final double GOOD = 0.45;

    private static final double POOR = 0.1;
    private static final double WIDEN = 2.2;
    /** Their longest step already reaches beyond it. */
    private static final double WIDEN_WITH_WORKERS = 1.6;

    private static final double NARROW = 0.9;
    /** A round that fails has brought many points, so the region is to blame and not the model. */
    private static final double NARROW_WITH_WORKERS = 0.45;
    /** After a good step that stops short, the region shrinks toward it by at most this. */
    private static final double CLOSE_IN = 0.37;
    /** A direction is covered if the points within this many radii reach this far along it, in squares. */
    private static final double NEAR = 1.8;

    private static final double COVERED = 0.05;
    /** With workers, samples lie this many radii from the step. */
    private static final double SPREAD = 0.7;
    /** The shares of the region that several workers try steps in. */
    private static final double[] RADII = {1, 0.4, 2.5, 0.15, 6};

    private static final int WORKERS_PER_STEP = 4;
    /** The descent ends once nearby values differ by no more than this many times their resolution. */
    private static final double FLAT = 0.7;
    /** Or once it is this many such differences behind its rival. */
    private static final double HOPELESS = 300;

    private enum Stage {
        AXES,
        FIT,
        SOLVE,
        STEP,
        COVER
    }

    private final int n;
    private final Archive archive;
    private final TrustRegion region;
    private final LocalModel model;
    private final ModelStep solver;
    private final Headway headway;
    private final double[] step;
    private final double[] sample;
    private final double[] coverage;
    private Stage stage = Stage.AXES;

    private boolean hasFailed;

    private double predicted;
    private double stepLength;

    public TrustRegionPhase(Workbench bench) {
        super(bench);
        n = bench.continuous.length;
        archive = new Archive(bench);
        region = new TrustRegion(bench);
        model = new LocalModel(bench, archive, region);
        solver = new ModelStep(bench, model, region);
        headway = new Headway(bench);
        step = new double[n];
        sample = new double[n];
        coverage = new double[n * n];
    }

    @Override
    public boolean hasExactSlopes() {
        return false;
    }

    @Override
    public void reset() {
        archive.clear();
    }

    private boolean isCalledFor() {
        boolean isRounded = bench.context.resolution.share(bench.buffer(), bench.current.score()) > 0;
        Budget budget = bench.context.budget;
        boolean isCostly = budget.isTimeOnly()
                ? (double) budget.nanos > COSTLY_NANOS * (double) budget.evaluations / bench.workers
                : budget.maxEvaluations != Budget.UNLIMITED;
        // A control loop has a small budget for lack of time, and not because its points are dear.
        boolean isLoop = budget.scope != Scope.GLOBAL || (plan.isWarm() && bench.scoring.objectives() == 1);
        return isCostly
                && (budget.hasCostlyPoints || !isLoop)
                && plan.isWhole()
                && plan.budgetPerVariable()
                        <= (isRounded ? SMALL_BUDGET_IF_ROUNDED : SMALL_BUDGET) * bench.workers * budget.portion;
    }

    @Override
    public void observe(Sweep sweep) {
        if (isCalledFor() || bench.context.budget.evaluations <= bench.wholeRounds(WIDTH)) {
            archive.add(sweep);
        }
    }

    @Override
    protected boolean start() {
        if (!isCalledFor() || !archive.isUsable(bench.current.score())) {
            return end(Ending.UNSUITED);
        }
        region.open(reach, terms.isPolishing() ? FIRST_IN_POLISH : FIRST);
        hasFailed = false;
        model.reset();
        headway.open();
        stage = Stage.AXES;
        return bench.ask(bench.wholeRounds(2 * n));
    }

    @Override
    public void begin() {
        for (int tile = 0; tile < Tiles.count(bench.batch()); tile++) {
            bench.copyCurrent(tile);
        }
        int steps = stage == Stage.AXES
                ? 0
                : stage == Stage.STEP && model.constraints.length == 0
                        ? Math.min(RADII.length, 1 + bench.workers / WORKERS_PER_STEP)
                        : 1;
        for (int point = 0; point < bench.batch(); point++) {
            if (stage == Stage.AXES && point < 2 * n) {
                layOnAxis(point);
            } else if (point > 0 && point < steps) {
                region.minimize(model.cost.gradient, model.cost.hessian, RADII[point], sample);
                // Steps that stop short of two radii are the same.
                lay(
                        point,
                        Dense.length(sample, 0, n) < 0.9 * Math.min(1, RADII[point])
                                        || (RADII[point] > 1 && stepLength < 0.9)
                                ? scatter()
                                : sample);
            } else {
                lay(point, point < steps ? step : scatter());
            }
        }
    }

    /** One on each side, or two on one side near a bound. */
    private void layOnAxis(int point) {
        int d = bench.continuous[point / 2];
        double move = (point % 2 == 0 ? 1 : -1) * region.extent(point / 2);
        double x = space.clamp(d, bench.coordinate(d) + move);
        bench.set(
                point, d, Math.abs(x - bench.coordinate(d)) < Math.abs(move) / 4 ? bench.coordinate(d) - 2 * move : x);
    }

    private double[] scatter() {
        for (int i = 0; i < n; i++) {
            sample[i] = bench.dice.normal();
        }
        double size =
                (stage == Stage.STEP ? SPREAD * Math.max(stepLength, CLOSE_IN / 2) : 1) / Dense.length(sample, 0, n);
        for (int i = 0; i < n; i++) {
            sample[i] = (stage == Stage.STEP ? step[i] : 0) + size * sample[i];
        }
        return sample;
    }

    private void lay(int point, double[] move) {
        for (int i = 0; i < n; i++) {
            bench.set(point, bench.continuous[i], region.after(i, move));
        }
    }

    @Override
    public void prepare(int tile) {}

    @Override
    public boolean finish() {
        if (stage == Stage.FIT) {
            return !model.work() || propose();
        }
        if (stage == Stage.SOLVE) {
            return solve();
        }
        boolean usesMerit = stage != Stage.AXES && model.constraints.length > 0;
        int best = usesMerit ? leastInMerit() : bench.bestOfBatch();
        if (usesMerit && !archive.isUsable(bench.score(best))) {
            // The models cannot learn where a guard or a failure lies, and differences can.
            return end(Ending.STUCK);
        }
        boolean hasGained = usesMerit
                ? solver.rise(bench.score(best)) < 0
                : bench.better(bench.score(best), bench.current.score()) && archive.isUsable(bench.score(best));
        if (stage == Stage.STEP) {
            judge(best, solver.rise(bench.score(best)) / predicted);
        } else if (stage == Stage.AXES) {
            balanceAxes();
        }
        if (hasGained) {
            bench.take(best);
        }
        if (usesMerit && headway.isLacking()) {
            return end(Ending.STUCK);
        }
        model.open();
        stage = Stage.FIT;
        double resolution =
                Math.max(bench.context.resolution.of(0, bench.current.cost()), 4 * Math.ulp(bench.current.cost()));
        double typicalRise = model.cost.typicalRise;
        boolean isHopeless =
                terms.isRivalFeasible() && bench.current.cost() - terms.rivalCost() > HOPELESS * typicalRise;
        if (typicalRise > FLAT * resolution && !isHopeless && !hasShrunkAway()) {
            return bench.pause();
        }
        // It has no multipliers, so under constraints it cannot show that it has converged.
        promise = model.constraints.length > 0 ? Double.POSITIVE_INFINITY : typicalRise;
        noise = resolution;
        return end(isHopeless ? Ending.BEATEN : bench.current.violation() > 0 ? Ending.STUCK : Ending.STATIONARY);
    }

    private int leastInMerit() {
        int best = 0;
        for (int point = 1; point < bench.batch(); point++) {
            boolean isLess = !archive.isUsable(bench.score(best))
                    || solver.rise(bench.score(point)) < solver.rise(bench.score(best));
            best = isLess && archive.isUsable(bench.score(point)) ? point : best;
        }
        return best;
    }

    /** Narrows the region along the axes on which the cost changes far more than on most. */
    private void balanceAxes() {
        double logarithm = 0;
        for (int i = 0; i < n; i++) {
            step[i] = Math.abs(bench.cost(2 * i) - bench.current.cost())
                    + Math.abs(bench.cost(2 * i + 1) - bench.current.cost());
            logarithm += Exponentials.log(step[i]) / n;
        }
        for (int i = 0; Double.isFinite(logarithm) && i < n; i++) {
            double by = Exponentials.exp(BALANCE * (logarithm - Exponentials.log(step[i])));
            region.narrow(i, Math.max(NARROWEST, Math.min(1 / FIRST, by)));
        }
    }

    private boolean hasShrunkAway() {
        for (int i = 0; i < n; i++) {
            if (region.extent(i) > 16 * Math.ulp(bench.coordinate(bench.continuous[i])) + bench.grain) {
                return false;
            }
        }
        return true;
    }

    private void judge(int best, double ratio) {
        for (int i = 0; i < n; i++) {
            step[i] = bench.get(best, bench.continuous[i]);
        }
        region.stepTo(step, 0, sample, 0);
        double length = Dense.length(sample, 0, n);
        hasFailed = !(ratio > POOR);
        region.learn(model.cost.gradient, solver.lagrangian.hessian, ratio > GOOD);
        double by = hasFailed
                ? NARROW
                : ratio > GOOD
                        ? Math.max(CLOSE_IN, (bench.workers > 1 ? WIDEN_WITH_WORKERS : WIDEN) * length)
                        : Math.max(NARROW, Math.min(1, length));
        if (hasFailed && bench.workers > 1) {
            by *= NARROW_WITH_WORKERS;
        }
        for (int i = 0; i < n; i++) {
            by = Math.min(
                    by, Math.max(1, Math.max(space.width(bench.continuous[i]), Math.abs(step[i])) / region.extent(i)));
        }
        region.resize(by);
    }

    private boolean propose() {
        if (hasFailed && bench.workers < n && findGap()) {
            hasFailed = false;
            stage = Stage.COVER;
            return bench.ask(bench.workers);
        }
        stage = Stage.SOLVE;
        solver.open(step);
        return solve();
    }

    private boolean solve() {
        if (!solver.work(step)) {
            return bench.pause();
        }
        predicted = solver.conclude(step);
        stepLength = Dense.length(step, 0, n);
        stage = Stage.STEP;
        if (!(predicted < 0 && stepLength > 1e-4)) {
            // The model sees its minimum here, which only nearer points can bear out.
            region.resize(CLOSE_IN);
            findGap();
            stage = Stage.COVER;
        }
        return bench.ask(bench.workers);
    }

    /** Writes a step along the direction that near points cover least, and returns whether that is too little. */
    private boolean findGap() {
        Arrays.fill(coverage, 0);
        for (int point = 0; point < model.count && model.distance(point) < NEAR; point++) {
            double weight = 1 / Math.max(1, model.distance(point) * model.distance(point));
            for (int i = 0; i < coverage.length; i++) {
                coverage[i] += weight * model.steps[point * n + i / n] * model.steps[point * n + i % n];
            }
        }
        for (int i = 0; i < n; i++) {
            coverage[i * n + i] += COVERED / 10;
            step[i] = bench.dice.normal();
        }
        Dense.factor(coverage, n);
        double growth = 1;
        for (int round = 0; round < 4; round++) {
            Dense.forward(coverage, n, step, 0);
            Dense.backward(coverage, n, step);
            growth = Dense.length(step, 0, n);
            double downhill = Dense.dot(step, 0, model.cost.gradient, 0, n) > 0 ? -1 : 1;
            for (int i = 0; i < n; i++) {
                step[i] *= downhill / growth;
            }
        }
        return growth * COVERED > 1;
    }
}
