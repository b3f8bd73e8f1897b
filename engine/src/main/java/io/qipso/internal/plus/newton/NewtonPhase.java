package io.qipso.internal.plus.newton;

import static io.qipso.internal.proof.Rounding.ULP;

import io.qipso.internal.model.Jacobian;
import io.qipso.internal.model.ObjectiveSlopes;
import io.qipso.internal.plus.phase.Descent;
import io.qipso.internal.plus.phase.Scale;
import io.qipso.internal.plus.phase.Workbench;
import io.qipso.internal.proof.Ending;
import io.qipso.internal.proof.Rounding;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * The descent for local solves with exact slopes: Newton's steps on the Lagrangian, from the curvature, multipliers and active set
 * of the last solve. It ends only on curvature that it has just measured. Where it fails, the sturdier descents follow.
 */
public final class NewtonPhase extends Descent {
    /** The damping's factor after a model with no minimum, and its divisor after a good step. A step under this length multiplies it by the third. */
    private static final double DAMPING_STEP = 30;

    private static final double SHORT = 0.3;
    private static final double TIGHTENING = 10;

    /** A step must deliver this share of what it promised, and a backtrack keeps at least this share of its length. */
    private static final double ARMIJO = 1e-4;

    private static final double LEAST_KEPT = 0.1;

    /** It ends once a step promises less than this share of the cost, by a Hessian since which the second has been gained at most. */
    private static final double LITTLE = 4e-9;

    private static final double SINCE_MEASURED = 1e-4;

    /** The least damping, and the most that is put down to the errors of differences and not to a saddle. A smaller pivot is such an error too. */
    private static final double FLOOR = 1e-12;

    private static final double FLAT = 1e-6;

    /** The damping of a first step from afar, where no multipliers give the constraints' curvature yet. */
    private static final double FIRST = 1e-2;

    /** Stiffer rows would cost the factor too many digits. */
    private static final double STIFFEST = 1e3;

    /** The moves after which the Hessian is measured again, beside one for so many variables: a move takes about as long as those. */
    private static final int MOVES_PER_HESSIAN = 3;

    private static final int VARIABLES_PER_MOVE = 6;
    private static final int MOST_MOVES = 150;
    private static final int MOST_BACKTRACKS = 12;

    private enum Stage {
        SLOPES,
        CURVATURE,
        PROGRAM,
        TRIAL,
        LANDING
    }

    private final ActiveSet program;
    private final MeasuredModel model;
    private final int n;

    /** The merit's weight on each constraint. */
    private final double[] weights;

    private final double[] firstStep;
    private Stage stage = Stage.SLOPES;
    private double damping;
    private double length;
    private double predicted;
    private double gainSinceMeasured;
    private int age;
    private int moves;
    private int backtracks;
    private boolean isCorrecting;
    private boolean hasTriedUndamped;

    public NewtonPhase(Workbench bench, ObjectiveSlopes objective, @Nullable Jacobian jacobian) {
        super(bench);
        n = bench.dimension;
        program = new ActiveSet(n, multipliers.length, false);
        model = new MeasuredModel(bench, program, objective, jacobian);
        weights = new double[multipliers.length];
        firstStep = new double[n];
    }

    @Override
    public boolean hasExactSlopes() {
        return true;
    }

    @Override
    public boolean isSecondOrder() {
        return damping == FLOOR && program.factor.leastPivot > FLAT;
    }

    @Override
    public void reset() {
        double[] known = bench.context.findings.multipliers;
        if (!plan.isWarm()) {
            forget();
            Arrays.fill(known, 0);
        }
        // The last answer may be another descent's.
        for (int j = 0; j < known.length; j++) {
            program.forces[j] = known[j];
            program.sides[n + j] = (int) Math.signum(known[j]);
        }
    }

    private void forget() {
        model.forget();
        Arrays.fill(program.factor.hessian, 0);
        Arrays.fill(program.sides, 0);
        Arrays.fill(program.forces, 0);
        program.factor.stiffness = 1;
    }

    private boolean giveUp() {
        forget();
        return end(Ending.STUCK);
    }

    @Override
    protected boolean start() {
        if (!plan.isLocal() || !Double.isFinite(bench.current.cost() + bench.current.violation())) {
            return end(Ending.UNSUITED);
        }
        reach.use(Scale.RANGES);
        Arrays.fill(weights, 0);
        damping = plan.isWarm() ? FLOOR : FIRST;
        moves = 0;
        age = 1;
        gainSinceMeasured = Double.POSITIVE_INFINITY;
        stage = Stage.SLOPES;
        return bench.compute();
    }

    @Override
    public void prepare(int tile) {
        switch (stage) {
            case SLOPES -> model.takeSlopes();
            case CURVATURE -> model.measure();
            default -> program.lay(bench, length);
        }
    }

    @Override
    public boolean finish() {
        plan.charge(model.calls + program.arithmetic / bench.nanosPerEvaluation);
        model.calls = 0;
        program.arithmetic = 0;
        return switch (stage) {
            case SLOPES -> takeSlopes();
            case CURVATURE -> solve();
            case PROGRAM -> work();
            case TRIAL -> finishTrial();
            case LANDING -> {
                if (bench.scoring.order(bench.buffer(), bench.score(0), bench.current.score()) <= 0) {
                    bench.take(0);
                }
                yield end(Ending.STATIONARY);
            }
        };
    }

    private boolean takeSlopes() {
        bench.context.budget.noteSlopes(1);
        boolean isTelling = moves > 0 && -predicted > 1e3 * noise;
        if (isTelling && (age > MOVES_PER_HESSIAN + program.factor.size / VARIABLES_PER_MOVE || !model.learn(length))) {
            measureAgain();
        }
        hasTriedUndamped = false;
        return moves > MOST_MOVES ? giveUp() : open();
    }

    private void measureAgain() {
        model.forget();
        age = 0;
        gainSinceMeasured = 0;
    }

    private boolean open() {
        program.limitVariables(bench);
        for (int j = 0; j < multipliers.length; j++) {
            limitRow(j, bench.constraint(bench.current.score(), j));
        }
        isCorrecting = false;
        return solve();
    }

    /** Aims a little inside each limit, so that the point reached is truly feasible. */
    private double band(int j) {
        return bench.scoring.band(j, false, program.factor.roundings[j]);
    }

    private void limitRow(int j, double value) {
        program.lower[n + j] = j < bench.scoring.inequalities() ? Double.NEGATIVE_INFINITY : -band(j) - value;
        program.upper[n + j] = band(j) - value;
    }

    private double penalty(int score) {
        double penalty = 0;
        for (int j = 0; j < weights.length; j++) {
            double value = bench.constraint(score, j);
            penalty += weights[j] * Math.max(0, (j < bench.scoring.inequalities() ? value : Math.abs(value)) - band(j));
        }
        return penalty;
    }

    private boolean solve() {
        FreeFactor factor = program.factor;
        stage = Stage.CURVATURE;
        program.open();
        double steepest = Double.MIN_NORMAL;
        for (int d = 0; d < n; d++) {
            if (program.lacksCurvature(d)) {
                return bench.compute();
            }
            double bend = ULP * Math.abs(factor.hessian[d * n + d]) * reach.of(d);
            steepest = Math.max(steepest, Math.max(Math.abs(program.gradient[d]), bend) * reach.of(d));
        }
        for (int d = 0; d < n; d++) {
            // A variable without curvature gets that which would move the steepest by one reach.
            double flattest = reach.of(d) > 0 ? steepest / reach.of(d) / reach.of(d) : 1;
            factor.scales[d] = Math.max(Math.abs(factor.hessian[d * n + d]), flattest);
            factor.damping[d] = damping * factor.scales[d];
        }
        factor.expire();
        return Double.isFinite(steepest) ? work() : giveUp();
    }

    private boolean work() {
        stage = Stage.PROGRAM;
        return switch (program.work()) {
            case WORKING -> bench.pause();
            case NEEDS_CURVATURE -> {
                stage = Stage.CURVATURE;
                yield bench.compute();
            }
            case INDEFINITE -> {
                boolean stiffens = program.factor.held > 0 && program.factor.stiffness < STIFFEST;
                program.factor.stiffness *= stiffens ? 10 : 1;
                damping *= stiffens ? 1 : damping < FLAT ? 100 : 4;
                yield damping < 1 / FLOOR ? solve() : giveUp();
            }
            case FAILED -> {
                // Guesses settle more easily on a rounder model.
                Arrays.fill(program.forces, 0);
                damping = Math.max(FIRST, DAMPING_STEP * damping);
                yield damping < 1 / FIRST ? open() : giveUp();
            }
            case SOLVED -> isCorrecting ? ask(Stage.TRIAL) : startTrial();
        };
    }

    private boolean ask(Stage next) {
        stage = next;
        return bench.ask(1);
    }

    private boolean startTrial() {
        double cost = Math.abs(bench.current.cost());
        double longest = 1;
        noise = ULP * cost;
        for (int d = 0; d < n; d++) {
            double error = ULP * Rounding.size(space, d, bench.coordinate(d));
            noise += error * (Math.abs(program.gradient[d]) + 4 * error * program.factor.scales[d]);
            longest = program.step[d] == 0 ? longest : Math.max(longest, Math.abs(program.step[d]) / reach.of(d) / 4);
        }
        for (int j = 0; j < multipliers.length; j++) {
            multipliers[j] = program.forces[j];
            weights[j] = Math.max(2 * Math.abs(multipliers[j]), weights[j] / 2);
            noise += Math.abs(multipliers[j]) * program.factor.roundings[j];
            if (j >= bench.scoring.inequalities() && longest == 1) {
                bench.scoring.priceSlack(j, multipliers[j]);
            }
        }
        length = 1 / longest;
        backtracks = 0;
        predicted = program.slope - penalty(bench.current.score());
        promise = Math.max(Math.abs(predicted), Math.abs(program.curvature));
        if (promise > LITTLE * cost + 4 * noise || bench.current.violation() > 0) {
            return ask(Stage.TRIAL);
        } else if (!(gainSinceMeasured <= SINCE_MEASURED * cost)) {
            measureAgain();
        } else if (damping == FLOOR || (hasTriedUndamped && damping <= 2 * FLAT)) {
            return ask(Stage.LANDING);
        } else if (hasTriedUndamped) {
            return giveUp();
        }
        hasTriedUndamped = true;
        damping = FLOOR;
        return open();
    }

    private boolean finishTrial() {
        int score = bench.score(0);
        double rise = bench.cost(0) - bench.current.cost() + penalty(score) - penalty(bench.current.score());
        if (rise <= ARMIJO * length * predicted + (bench.current.violation() > 0 ? 4 * noise : 0)) {
            model.remember();
            bench.take(0);
            moves++;
            age++;
            gainSinceMeasured += promise;
            damping = Math.max(FLOOR, length < SHORT ? TIGHTENING * damping : damping / DAMPING_STEP);
            stage = Stage.SLOPES;
            return bench.compute();
        }
        if (backtracks++ == 0 && length == 1 && Double.isFinite(rise) && penalty(score) > noise) {
            return correct(score);
        } else if (age > 0) {
            measureAgain();
            return open();
        } else if (isCorrecting) {
            System.arraycopy(firstStep, 0, program.step, 0, n);
            isCorrecting = false;
        }
        double vertex = -0.5 * predicted * length / (rise / length - predicted);
        length = vertex > LEAST_KEPT * length ? Math.min(vertex, length / 2) : LEAST_KEPT * length;
        return (backtracks < MOST_BACKTRACKS && length * predicted < -noise) ? ask(Stage.TRIAL) : giveUp();
    }

    /** Solves again with the constraints' curvature along the step, which the trial has just shown. */
    private boolean correct(int score) {
        System.arraycopy(program.step, 0, firstStep, 0, n);
        for (int j = 0; j < multipliers.length; j++) {
            limitRow(j, bench.constraint(score, j) - FreeFactor.dot(program.factor.rows, j * n, firstStep, 0, n));
        }
        isCorrecting = true;
        program.open();
        return work();
    }
}
