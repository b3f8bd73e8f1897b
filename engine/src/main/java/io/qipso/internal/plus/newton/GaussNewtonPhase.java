package io.qipso.internal.plus.newton;

import static io.qipso.internal.proof.Rounding.ULP;

import io.qipso.internal.model.Residuals;
import io.qipso.internal.plus.phase.Descent;
import io.qipso.internal.plus.phase.Workbench;
import io.qipso.internal.proof.Ending;
import io.qipso.internal.proof.Rounding;
import io.qipso.internal.search.Budget;
import java.util.Arrays;

/** The descent for sums of squares within bounds: Levenberg and Marquardt's, with Nielsen's rule for the damping. */
public final class GaussNewtonPhase extends Descent {

    /** A step that promises less than this share of the sum ends a local solve, and the second any other. */
    private static final double LITTLE = 2e-9;

    private static final double NOTHING = 1e-15;

    /** A residual is taken to be off by this many roundings of its terms. */
    private static final double ROUNDINGS = 4;

    /** The damping of a first step from afar, and the least that a diagonal gets, with and without rotations. */
    private static final double FIRST_DAMPING = 1e-3;

    private static final double FLOOR = 1e-14;
    private static final double FLOOR_IF_ROTATED = 1e-21;

    /** Under this pivot, the normal equations have lost too many digits. */
    private static final double ILL = 1e-11;

    /** Enough for the curved valleys of the NIST fits. */
    private static final int MOST_MOVES = 500;

    private static final int MOST_REJECTIONS = 12;

    /** Large residuals bend the sum in ways that the model misses. So many poor moves near the end pass the point on. */
    private static final int MOST_POOR_MOVES = 8;

    private static final double NEAR_END = 1e-6;

    /** After some moves, a descent that is this many of its steps behind its rival is dropped. */
    private static final double HOPELESS = 1e3;

    private static final int MOVES_TO_FIND_PACE = 10;

    /** Newton's steps are sooner done where so many of these keep this share of the last one's promise, within this share of the end... */
    private static final int SLOW_MOVES = 2;

    private static final double SLOW = 0.1;
    private static final double IN_SIGHT = 1e-2;

    /** ...if the pivots are above this, which differences of slopes need. If that happens solve after solve, they have so many to themselves. */
    private static final double WELL = 1e-5;

    private static final int REST = 50;

    private enum Stage {
        SLOPES,
        PROGRAM,
        TRIAL,
        LANDING
    }

    private final Residuals residuals;
    private final boolean isBeforeNewton;
    private final ActiveSet program;
    private final NormalEquations normal;
    private Stage stage = Stage.SLOPES;
    private double damping;
    private double predicted;
    private double lastSquares;
    private double lastCost;

    /** What the cost gains for each unit that the sum does. */
    private double rate;

    private double blur;
    private boolean hasTriedUndamped;
    private int moves;
    private int poorMoves;
    private int rejections;
    private int slowMoves;
    private int slowSolves;
    private boolean wasSlow;
    private int restLeft;

    public GaussNewtonPhase(Workbench bench, Residuals residuals, boolean isBeforeNewton) {
        super(bench);
        this.isBeforeNewton = isBeforeNewton;
        this.residuals = residuals;
        program = new ActiveSet(bench.dimension, 0, true);
        normal = new NormalEquations(program);
        Arrays.fill(program.known, 1);
    }

    @Override
    public boolean hasExactSlopes() {
        return false;
    }

    @Override
    public boolean isSecondOrder() {
        return true;
    }

    @Override
    public void reset() {
        slowSolves = plan.isWarm() && (wasSlow || restLeft > 0) ? slowSolves : 0;
        wasSlow = false;
        restLeft = plan.isWarm() ? Math.max(0, restLeft - 1) : 0;
    }

    @Override
    protected boolean start() {
        if (plan.isLocal() && restLeft > 0) {
            return end(Ending.UNSUITED);
        }
        slowMoves = 0;
        damping = plan.isLocal() && plan.isWarm() ? 0 : FIRST_DAMPING;
        moves = 0;
        poorMoves = 0;
        program.factor.rotates = false;
        Arrays.fill(program.factor.scales, 0);
        return Double.isFinite(bench.current.cost()) ? startSlopes() : end(Ending.UNSUITED);
    }

    private boolean startSlopes() {
        Budget budget = bench.context.budget;
        stage = Stage.SLOPES;
        return budget.maxEvaluations - budget.evaluations > residuals.mostCalls() ? bench.compute() : end(Ending.SPENT);
    }

    @Override
    public void prepare(int tile) {
        if (stage == Stage.SLOPES) {
            normal.gather(residuals, bench.buffer(), bench.current.position());
        } else {
            program.lay(bench, 1);
        }
    }

    @Override
    public boolean finish() {
        return switch (stage) {
            case SLOPES -> takeSlopes();
            case PROGRAM -> work();
            case TRIAL -> finishTrial();
            case LANDING -> {
                if (bench.cost(0) < bench.current.cost()) {
                    bench.take(0);
                }
                yield end(Ending.STATIONARY);
            }
        };
    }

    private boolean takeSlopes() {
        bench.context.budget.evaluations += residuals.account(bench.context.kernels);
        bench.context.budget.noteSlopes(residuals.mostCalls() > 1 ? 0 : 1);
        plan.charge(program.n);
        double terms = 0;
        for (int d = 0; d < program.n; d++) {
            double size = Rounding.size(space, d, bench.coordinate(d));
            terms += diagonal(d) * size * size;
            program.factor.scales[d] = Math.max(program.factor.scales[d], diagonal(d));
        }
        double squares = normal.squares;
        if (!Double.isFinite(squares + terms)) {
            return end(moves == 0 ? Ending.UNSUITED : Ending.STUCK);
        }
        double error = ROUNDINGS * ULP * Math.sqrt(terms);
        blur = error * (Math.sqrt(squares) + error);
        if (moves == 0) {
            rate = squares > 0 ? Math.abs(bench.current.cost()) / squares : 0;
        } else if (lastSquares > squares) {
            learn(lastSquares - squares);
        }
        lastSquares = squares;
        lastCost = bench.current.cost();
        rejections = 0;
        hasTriedUndamped = false;
        program.limitVariables(bench);
        // No other descent would do better on an ill-conditioned fit.
        boolean isTired = moves > MOST_MOVES && !(plan.isLocal() && program.factor.rotates);
        return (isTired || poorMoves > MOST_POOR_MOVES) ? end(Ending.STUCK) : solve();
    }

    private void learn(double gain) {
        double fit = 2 * gain / predicted - 1;
        rate = gain > 1e3 * (blur + ULP * lastSquares) ? (lastCost - bench.current.cost()) / gain : rate;
        poorMoves += Math.abs(fit - 1) > 1 && gain < NEAR_END * lastSquares ? 1 : 0;
        damping = fit < 0 ? Math.max(damping, halvingDamping() / 4) : damping;
        damping *= Math.max(0.1, 1 - fit * fit * fit);
    }

    /** The damping that would about halve the last step. */
    private double halvingDamping() {
        double length = 0;
        for (int d = 0; d < program.n; d++) {
            length += program.factor.scales[d] * program.step[d] * program.step[d];
        }
        return length > 0 ? Math.abs(program.slope) / length : FIRST_DAMPING;
    }

    private double diagonal(int d) {
        return program.factor.hessian[d * program.n + d];
    }

    private boolean solve() {
        FreeFactor factor = program.factor;
        for (int d = 0; d < program.n; d++) {
            double added = (factor.rotates ? FLOOR_IF_ROTATED : FLOOR) * diagonal(d) + damping * factor.scales[d];
            factor.damping[d] = added > 0 ? added : 1;
        }
        hasTriedUndamped |= damping == 0;
        factor.expire();
        program.open();
        stage = Stage.PROGRAM;
        return work();
    }

    private boolean work() {
        ActiveSet.Status status = program.work();
        plan.charge(program.arithmetic / bench.nanosPerEvaluation);
        program.arithmetic = 0;
        if (!program.factor.rotates && !(program.factor.leastPivot > ILL)) {
            program.factor.rotates = true;
            return startSlopes();
        }
        return status == ActiveSet.Status.WORKING
                ? bench.pause()
                : status == ActiveSet.Status.SOLVED ? startTrial() : reject();
    }

    private boolean startTrial() {
        double before = predicted;
        predicted = -2 * program.slope - program.curvature;
        for (int d = 0; d < program.n; d++) {
            predicted += program.factor.damping[d] * program.step[d] * program.step[d];
        }
        promise = Math.abs(predicted) * rate;
        noise = blur * rate + ULP * Math.abs(lastCost);
        boolean isSpent = predicted <= (plan.isLocal() ? LITTLE : NOTHING) * normal.squares + blur
                || (moves > 0 && promise <= noise);
        if (isSpent && damping > 0) {
            // Damping alone can make a promise small.
            damping = 0;
            return hasTriedUndamped ? end(Ending.STUCK) : solve();
        } else if (isSpent && predicted <= 0) {
            return end(Ending.STATIONARY);
        } else if (moves > MOVES_TO_FIND_PACE
                && lastCost - terms.rivalCost() > HOPELESS * promise + LITTLE * Math.abs(lastCost)) {
            return end(Ending.BEATEN);
        }
        slowMoves += moves > 0 && rejections == 0 && predicted > SLOW * before && predicted < IN_SIGHT * normal.squares
                ? 1
                : 0;
        if (!isSpent
                && slowMoves >= SLOW_MOVES
                && isBeforeNewton
                && plan.isLocal()
                && !program.factor.rotates
                && program.factor.leastPivot > WELL) {
            restLeft = slowSolves++ >= SLOW_MOVES ? REST : 0;
            wasSlow = true;
            return end(Ending.STUCK);
        }
        stage = isSpent ? Stage.LANDING : Stage.TRIAL;
        return bench.ask(1);
    }

    private boolean finishTrial() {
        if (bench.cost(0) < bench.current.cost()) {
            bench.take(0);
            moves++;
            return startSlopes();
        }
        if (predicted <= LITTLE * normal.squares + ROUNDINGS * blur) {
            boolean isUndamped = damping == 0;
            damping = 0;
            return isUndamped ? end(Ending.STATIONARY) : hasTriedUndamped ? end(Ending.STUCK) : solve();
        }
        return reject();
    }

    private boolean reject() {
        damping = Math.max(Math.scalb(damping, ++rejections), halvingDamping());
        return (rejections > MOST_REJECTIONS || !Double.isFinite(damping)) ? end(Ending.STUCK) : solve();
    }
}
