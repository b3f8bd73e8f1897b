package io.qipso.internal.plus.interior;

import io.qipso.internal.model.ConvexModel;
import io.qipso.internal.model.Plane;
import io.qipso.internal.plus.phase.Scale;
import io.qipso.internal.plus.phase.Workbench;
import io.qipso.internal.proof.Ending;
import io.qipso.internal.search.Findings;

/**
 * The descent for convex models: Mehrotra's predictor and corrector, with no tolerance of its own. Each predictor is offered to
 * the judge, and the descent goes on until that proves the optimum. If it finds no feasible point, it drops the objective, and its
 * multipliers may then prove that there is none.
 */
public final class ConvexPhase extends BarrierDescent {
    /** A Newton step takes an exponential down by one, and doubles reach 700. */
    private static final int MOST_MOVES = 1_000;

    /** A step goes at most this share of the way to a bound, or as far as the predictor got, up to the second. */
    private static final double TO_BOUND = 0.99;

    private static final double NEAREST = 1 - 1e-6;

    /** The judge is asked once what is left to gain is under this share of the cost and its first slope. */
    private static final double PROMISING = 1e-5;

    /** A gap of this many tolerances ends the descent at once, and one that just passes once more than this many moves have not halved it. */
    private static final double SHARP = 1e-3;

    private static final int SHARPENINGS = 2;

    /** A step is short under this length. So many of those, less the long ones between, are a jam. */
    private static final double SHORT = 0.1;

    private static final int JAM = 40;
    private static final int JAM_WHILE_INFEASIBLE = 8;

    /** After this many moves that gain nothing but rounding, no more will come. */
    private static final int MOST_IDLE = 12;

    private static final double IDLE = 1e-15;

    /** A step is too long if the Lagrangian bends this much more than its model, whose own share is a half. */
    private static final double BEND = 0.75;

    private static final int MOST_BACKTRACKS = 40;

    /** The largest share of the residuals that a step may leave. */
    private static final double MOST_KEPT = 0.9;

    /** With no feasible point in sight, multipliers or moves beyond this suggest that there is none. */
    private static final double SUSPICIOUS = 1e7;

    /** First residuals beyond this, in reaches, show that the answer lies far outside the home range. */
    private static final double LARGE_RESIDUAL = 30;

    /** Residuals under this, in reaches, are no clash. */
    private static final double MET = 1e-12;

    /** A point beyond this many reaches has run off. */
    private static final double FAR = 1e30;

    /** The work that narrowing a clash may take: about a second. */
    private static final double NARROWING_NANOS = 1e9;

    private enum Stage {
        SLOPES,
        FACTOR,
        TRIAL,
        LANDING
    }

    private final ConvexModel convex;
    private final Plane plane;
    private final Suspects suspects;

    /** The cost and the rows at the iterate. */
    private final double[] values;

    private Stage stage = Stage.SLOPES;
    private boolean seeksClash;
    private boolean hasSoughtClash;
    private boolean isGivingUp;
    private int moves;
    private int factors;
    private int shortSteps;
    private int idleMoves;
    private int proofs;
    private double lastGap;
    private double lastError;

    public ConvexPhase(Workbench bench, SparseSystem system) {
        super(bench, system, true, false);
        convex = system.model.convexModel();
        plane = new Plane(convex.variables(), convex.rows());
        suspects = new Suspects(bench.scoring.constraints(), bench.dimension);
        values = new double[1 + model.rows];
    }

    @Override
    protected boolean start() {
        hasSoughtClash = false;
        factors = 0;
        // A start may lie a hair off 0, which says nothing of how far it has to go.
        reach.use(Scale.RANGES);
        return convex.isConvex() ? open(false) : end(Ending.UNSUITED);
    }

    private boolean open(boolean forClash) {
        seeksClash = forClash;
        if (!model.open(reach, at.point)) {
            return end(Ending.UNSUITED);
        }
        for (int row = 0; forClash && row <= multipliers.length; row++) {
            if (row == 0 || !suspects.hasConstraint(row - 1)) {
                model.drop(row);
            }
        }
        for (int i = 0; forClash && i < bench.continuous.length; i++) {
            int d = bench.continuous[i];
            model.lower[d] = suspects.hasBound(d, -1) ? model.lower[d] : Double.NEGATIVE_INFINITY;
            model.upper[d] = suspects.hasBound(d, 1) ? model.upper[d] : Double.POSITIVE_INFINITY;
        }
        at.open(DEEP_PUSH, 1);
        double residual = largest(at.residuals);
        if (model.hessian.length == 0 && residual > LARGE_RESIDUAL && residual < SUSPICIOUS / LARGE_RESIDUAL) {
            // Variables grow only by a factor a step, so on a linear model they start as large as it may need them
            // (Mehrotra).
            at.open(residual, 1);
        }
        at.widen();
        moves = 0;
        shortSteps = 0;
        idleMoves = 0;
        proofs = 0;
        lastGap = Double.POSITIVE_INFINITY;
        lastError = 0;
        stage = Stage.SLOPES;
        return bench.pause();
    }

    @Override
    public void prepare(int tile) {
        lay(stage == Stage.LANDING);
    }

    @Override
    public boolean finish() {
        return switch (stage) {
            case SLOPES -> takeSlopes();
            case FACTOR -> !step.factor.work() || predict();
            case TRIAL -> {
                if (!seeksClash && largest(at.point) < SUSPICIOUS && Double.isFinite(bench.cost(0))) {
                    bench.take(0);
                }
                stage = Stage.SLOPES;
                yield bench.pause();
            }
            case LANDING -> finishLanding();
        };
    }

    private boolean takeSlopes() {
        at.measure();
        System.arraycopy(model.values, 0, values, 0, values.length);
        if (!Double.isFinite(at.cost + at.violation)
                || !model.differentiate(at.point, at.multipliers)
                || largest(at.point) > FAR) {
            return giveUp(false);
        }

        bench.context.budget.noteSlopes(1);
        plan.charge(evaluationsPerFactor);
        factors++;
        step.takeSlopes();
        step.assemble(0, 0);
        stage = Stage.FACTOR;
        return bench.pause();
    }

    private boolean predict() {
        aimAtBounds();
        double left = step.products(0, 0) + Math.abs(step.curvature());
        if (!Double.isFinite(left + step.size())) {
            return giveUp(false);
        }
        if (seeksClash) {
            boolean isMet = largest(at.residuals) < MET
                    || (!bench.context.findings.hasClash && bench.context.best.violation() == 0);
            if (isMet || offer(true) == 0 || offer(false) == 0) {
                return endSearchForClash();
            }
        } else if (left < PROMISING * (1 + Math.abs(at.cost))) {
            double gap = offer(false);
            gap = gap <= SHARP ? gap : Math.min(gap, offer(true));
            proofs += gap <= 1 && gap > lastGap / 2 ? 1 : 0;
            lastGap = gap;
            idleMoves += left < IDLE * (Math.abs(at.cost) + model.size(0, at.point)) || step.size() == 0 ? 1 : 0;
            if (gap <= SHARP || (gap <= 1 && proofs > SHARPENINGS)) {
                isGivingUp = false;
                stage = Stage.LANDING;
                return land();
            }
        }
        return correct();
    }

    /** Offers the predictor to the judge, perhaps without the multipliers that it all but cancels. Returns the gap in tolerances, or 0 for a clash. */
    private double offer(boolean isPruned) {
        for (int d = 0; d < model.variables; d++) {
            plane.point[d] = model.coordinate(at.point, d);
            plane.step[d] = model.move(step.direction, d);
        }
        double faint = FALLEN * step.products(0, 0) / Math.max(1, at.bounds);
        for (int row = 0; row < model.rows; row++) {
            double before = at.multipliers[row];
            double after = before + step.multiplierMove(row);
            boolean isCancelled = isPruned && Math.abs(after) < Math.max(FALLEN * Math.abs(before), faint);
            plane.earlierWeights[1 + row] = model.multiplier(row, before);
            plane.weights[1 + row] = isCancelled ? 0 : model.multiplier(row, after);
        }
        return seeksClash ? (bench.judge.refute(convex, plane) ? 0 : 1) : bench.judge.bound(convex, plane);
    }

    private boolean finishLanding() {
        boolean isBetter = bench.scoring.order(bench.buffer(), bench.score(0), bench.current.score()) <= 0;
        if (isBetter) {
            bench.take(0);
        }
        if (bench.judge.isProved(bench.current) && bench.judge.isProved(bench.context.best)) {
            return end(Ending.STATIONARY);
        }
        return isGivingUp ? end(Ending.STUCK) : correct();
    }

    private boolean correct() {
        boolean isInfeasible = bench.context.best.violation() > 0 && !hasSoughtClash;
        boolean diverges = isInfeasible
                && multipliers.length > 0
                && Math.max(largest(at.multipliers), largest(at.point)) > SUSPICIOUS;
        if (diverges
                || moves++ > MOST_MOVES
                || idleMoves > MOST_IDLE
                || shortSteps > (isInfeasible ? JAM_WHILE_INFEASIBLE : JAM)) {
            return giveUp(true);
        }
        double products = step.products(0, 0);
        double fall = products > 0
                ? Math.min(1, Math.abs(step.products(step.longest(1), step.longestForPulls(1))) / products)
                : 0;
        // The barrier must not fade faster than the rows' curvature is caught up with.
        double weight = Math.max(fall * fall * fall * products, Math.min(products, lastError)) / Math.max(1, at.bounds);
        double room = Math.min(NEAREST, Math.max(TO_BOUND, 1 - fall));
        step.aimAhead(weight);
        solve(weight, products);
        if (Math.min(step.longest(room), step.longestForPulls(room)) < SHORT) {
            weight = Math.max(weight, SHORT * products / Math.max(1, at.bounds));
            step.aim(weight);
            solve(weight, products);
        }
        return move(step.longest(room), step.longestForPulls(room), products);
    }

    /** The residuals fall no faster than the barrier. Else multipliers grow without end where no point is strictly feasible, and variables where they cost nothing. */
    private void solve(double weight, double products) {
        step.solve(at.residuals, products > 0 ? Math.min(MOST_KEPT, weight * at.bounds / products) : 0);
    }

    private boolean move(double longest, double longestForPulls, double products) {
        boolean isLinear = model.hessian.length == 0;
        double length = isLinear ? longest : Math.min(longest, longestForPulls);
        double curvature = Math.abs(step.curvature());
        int backtracks = 0;
        while (!(bendAt(length) <= length * (BEND * curvature + products))) {
            length /= 2;
            if (++backtracks > MOST_BACKTRACKS) {
                return giveUp(false);
            }
        }
        lastError = isLinear ? 0 : SHORT * curvature * (1 - length);
        step.movePulls(isLinear ? longestForPulls : length);
        step.moveMultipliers(isLinear ? longestForPulls : length);
        at.moveTo(trial);
        bench.context.findings.lastHeadway = bench.context.findings.isOptimal
                ? bench.context.findings.lastHeadway
                : bench.context.budget.iterations + 1;
        shortSteps = length < SHORT ? shortSteps + 1 : Math.max(0, shortSteps - 1);
        // So far out, rounding alone could make a point feasible.
        boolean isShown = largest(at.point) < SUSPICIOUS || bench.context.best.violation() == 0;
        stage = isShown ? Stage.TRIAL : Stage.SLOPES;
        return isShown ? bench.ask(1) : bench.pause();
    }

    /** Writes the trial, and returns how far the Lagrangian there lies off its tangent plane, beyond rounding. */
    private double bendAt(double length) {
        trial.moveFrom(at, step.direction, length);
        double bend = 0;
        for (int row = 0; row <= model.rows; row++) {
            double foreseen = values[row];
            for (int k = model.rowStarts[row]; k < model.rowStarts[row + 1]; k++) {
                foreseen += model.slopes[k] * (trial.point[model.columns[k]] - at.point[model.columns[k]]);
            }
            double rounding =
                    1e3 * IDLE * (Math.abs(values[row]) + model.size(row, at.point) + model.size(row, trial.point));
            double off = Math.max(0, Math.abs(model.values[row] - foreseen) - rounding);
            bend += off * (row == 0 ? 1 : Math.abs(at.multipliers[row - 1]));
        }
        return bend;
    }

    private boolean giveUp(boolean hasStep) {
        if (seeksClash) {
            return endSearchForClash();
        } else if (!hasSoughtClash && bench.context.best.violation() > 0 && multipliers.length > 0) {
            hasSoughtClash = true;
            suspects.open();
            return open(true);
        } else if (!hasStep || idleMoves == 0) {
            return end(Ending.STUCK);
        }
        isGivingUp = true;
        stage = Stage.LANDING;
        return land();
    }

    private boolean endSearchForClash() {
        Findings findings = bench.context.findings;
        if (!findings.hasClash) {
            return open(false);
        }
        boolean hasTime = factors * evaluationsPerFactor * bench.nanosPerEvaluation < NARROWING_NANOS;
        return (hasTime && suspects.narrow(findings)) ? open(true) : end(Ending.STUCK);
    }
}
