package io.qipso.internal.plus.descent;

import static io.qipso.internal.proof.Rounding.ULP;

import io.qipso.internal.plus.phase.Descent;
import io.qipso.internal.plus.phase.Workbench;
import io.qipso.internal.proof.Ending;

/**
 * Sequential quadratic programming on differences, after Han and Powell, with a second-order correction. Where the
 * linearized constraints contradict one another, its steps repair them as far as they can.
 */
public final class SqpPhase extends Descent {
    private static final int MOST_BACKTRACKS = 9;
    /** A trial is wild if it breaks the constraints by this many times the length of the whole step. */
    private static final double WILD = 30;

    private static final int MOST_STALLS = 3;
    private static final int MOST_REPAIRS = 4;

    /** Curvature is learnt about one direction at a time, so the moves that a descent is allowed grow with n. */
    private static final int MOVES = 60;

    private static final int MOVES_PER_VARIABLE = 5;
    /** Without bounds, the minimum may lie many reaches away. */
    private static final int MOVES_WITHOUT_BOUNDS = 1_000;
    /** The share of the evaluations left that one descent may take. */
    private static final double MOST_OF_REST = 0.8;

    private enum Stage {
        SLOPES,
        PROGRAM,
        TRIAL,
        EXCUSE
    }

    private final Linearization local;

    @Shared
    private final Slopes slopes;

    @Shared
    private final QuadraticProgram program;

    private final int constraints;
    private final int direction;
    private final int gradient;
    private final int change;
    private final int firstScaledStep;

    private Stage stage = Stage.SLOPES;
    private boolean fresh;
    private boolean corrected;
    private double length;
    private double weight;
    private double distance;
    private double predicted;
    private int backtracks;
    private int moves;
    private int stalls;
    private int resets;
    private int repairs;
    private int hopelessMoves;

    public SqpPhase(Workbench bench) {
        super(bench);
        int n = bench.continuous.length;
        local = new Linearization(bench, reach, n, false);
        slopes = local.slopes;
        program = local.program;
        constraints = n == 0 ? 0 : bench.scoring.constraints();
        direction = bench.context.arena.reserve(n);
        gradient = bench.context.arena.reserve(n);
        change = bench.context.arena.reserve(n);
        firstScaledStep = bench.context.arena.reserve(n);
    }

    @Override
    public boolean hasExactSlopes() {
        return slopes.isExact();
    }

    @Override
    protected boolean start() {
        if (bench.continuous.length == 0 || !Double.isFinite(bench.current.cost())) {
            return end(Ending.UNSUITED);
        }
        int n = bench.continuous.length;
        slopes.open(bench.continuous, n);
        allowance.grant(
                2.0 * slopes.cost() * (space.hasOpenSides() ? MOVES_WITHOUT_BOUNDS : MOVES + MOVES_PER_VARIABLE * n),
                MOST_OF_REST);

        fresh = true;
        moves = 0;
        stalls = 0;
        resets = 0;
        repairs = 0;
        hopelessMoves = 0;
        promise = Double.POSITIVE_INFINITY;
        return startSlopes();
    }

    private boolean startSlopes() {
        stage = Stage.SLOPES;
        return slopes.start(true);
    }

    @Override
    public void prepare(int tile) {
        if (stage == Stage.SLOPES) {
            slopes.prepare(tile);
            return;
        }
        bench.copyCurrent(0);
        for (int i = 0; stage == Stage.TRIAL && i < slopes.count; i++) {
            int d = slopes.axes[i];
            int side = length == 1 && bench.buffer()[slopes.cliffs + i] == 0 ? program.side(constraints + i) : 0;
            double x = bench.coordinate(d) + length * bench.buffer()[direction + i] * slopes.units[i];
            // What is left of a step that all but reaches a bound is rounding.
            double rounding = 1e-7 * Math.abs(x - bench.coordinate(d)) + 1e-14 * local.reach(i) * slopes.units[i];
            side = side != 0 ? side : x - space.lower(d) < rounding ? -1 : space.upper(d) - x < rounding ? 1 : 0;
            bench.set(0, d, side == 0 ? x : side > 0 ? space.upper(d) : space.lower(d));
        }
    }

    @Override
    public boolean finish() {
        return switch (stage) {
            case SLOPES -> slopes.finish() || startProgram();
            case PROGRAM -> (local.build() && program.work()) ? startTrial() : bench.pause();
            case TRIAL -> finishTrial();
            case EXCUSE -> {
                bench.take(0);
                yield endAtStall();
            }
        };
    }

    private boolean startProgram() {
        if (fresh) {
            local.resetModel(1);
            weight = 0;
        } else {
            lagrangianGradient(change);
            bench.mix(change, 1, gradient, -1, slopes.count);
            local.model.learn(direction, length, change, 0.2);
        }
        local.open();
        corrected = false;
        stage = Stage.PROGRAM;
        return bench.pause();
    }

    private void lagrangianGradient(int out) {
        bench.copy(slopes.gradient, out, slopes.count);
        for (int j = 0; j < constraints; j++) {
            if (multipliers[j] != 0) {
                bench.mix(out, 1, slopes.jacobian + j * slopes.stride, multipliers[j], slopes.count);
            }
        }
    }

    private boolean startTrial() {
        local.model.fromScaled(direction);
        length = 1;
        stage = Stage.TRIAL;
        if (corrected || repairs > 0) {
            return bench.ask(1);
        }
        distance = local.distance(bench.current.score());
        double left = local.distanceAfterStep();
        double slope = bench.dot(slopes.gradient, direction, slopes.count);
        double stepLength = Math.sqrt(bench.dot(local.model.scaledStep, local.model.scaledStep, slopes.count));
        double pull = stepLength + Math.sqrt(bench.dot(program.goal, program.goal, slopes.count));
        boolean contradictory = left > 1e-4 * distance && bench.current.violation() > 0 && left > 1e-9 * pull;
        if (moves > 1 && local.isStuck()) {
            return end(Ending.STUCK);
        }
        if (contradictory && left > 0.999 * distance) {
            return left < 1e-5 * pull ? afterStall() : end(Ending.STUCK);
        }
        double squares = 0;
        for (int j = 0; j < constraints; j++) {
            squares += program.forces[j] * program.forces[j];
            // The multipliers of contradictory rows are huge, and say nothing of the curvature.
            multipliers[j] = contradictory || program.lengths[j] == 0 ? 0 : program.forces[j] / program.lengths[j];
        }
        lagrangianGradient(gradient);
        priceEqualities();
        double needed = distance > left ? (slope + 0.5 * stepLength * stepLength) / (distance - left) : 0;
        weight = Math.max(2 * needed, contradictory ? 1e3 * Math.abs(needed) : 1.5 * Math.sqrt(squares));
        predicted = slope - weight * (distance - left);
        backtracks = 0;
        boolean hopeless = !contradictory
                && terms.isRivalFeasible()
                && bench.current.cost() - terms.rivalCost() > 10 * (Math.abs(slope) + weight * distance);
        hopelessMoves = hopeless ? hopelessMoves + 1 : 0;
        if (hopelessMoves > 2 || !Double.isFinite(predicted)) {
            return end(hopelessMoves > 2 ? Ending.BEATEN : Ending.STUCK);
        }
        promise = contradictory ? promise : Math.min(promise, stepLength * stepLength);
        if (predicted > -noise() && bench.current.violation() == 0) {
            return afterStall();
        }
        return bench.ask(1);
    }

    private void priceEqualities() {
        for (int j = bench.scoring.inequalities(); bench.current.violation() == 0 && j < constraints; j++) {
            bench.scoring.priceSlack(j, multipliers[j]);
        }
    }

    private double noise() {
        return 4 * slopes.noise();
    }

    private boolean finishTrial() {
        if (repairs > 0) {
            return finishRepair();
        }
        int score = bench.score(0);
        double rise = bench.cost(0) - bench.current.cost() + weight * (local.distance(score) - distance);
        if (isWild(score)) {
            length *= 0.4;
            return ++backtracks < MOST_BACKTRACKS || afterStall();
        }
        boolean mends = bench.current.violation() > 0
                && bench.scoring.violation(bench.buffer(), score) == 0
                && rise < 100 * noise();
        if (rise <= 1e-4 * length * predicted || mends) {
            bench.take(0);
            fresh = false;
            moves++;
            stalls = -rise < 100 * noise() + weight * ULP * distance ? stalls + 1 : 0;
            promise = stalls > 0 ? promise : Double.POSITIVE_INFINITY;
            return (stalls < MOST_STALLS && allowance.used() < 1) ? startSlopes() : afterStall();
        }
        if (backtracks++ == 0 && Double.isFinite(rise) && local.distance(score) > 0) {
            return correct(score);
        }
        if (corrected && backtracks == 2) {
            // Shorter steps go along the first direction.
            bench.copy(change, direction, slopes.count);
            bench.copy(firstScaledStep, local.model.scaledStep, slopes.count);
            length = 0.4;
            return true;
        }
        double vertex = -0.5 * predicted * length / (rise / length - predicted);
        length = vertex > 0.05 * length ? Math.min(vertex, 0.5 * length) : 0.05 * length;
        return (backtracks < MOST_BACKTRACKS && length * predicted < -noise()) || afterStall();
    }

    /** A constraint that was far off has no weight, so a step could land deep beyond it, where long probes find no way back. */
    private boolean isWild(int score) {
        return bench.context.resolution.of(0, bench.current.cost()) > 0
                && bench.current.violation() == 0
                && local.distance(score)
                        > WILD * Math.sqrt(bench.dot(local.model.scaledStep, local.model.scaledStep, slopes.count));
    }

    /** Solves again with the constraints' curvature along the step, which the trial has just shown. */
    private boolean correct(int score) {
        bench.copy(direction, change, slopes.count);
        bench.copy(local.model.scaledStep, firstScaledStep, slopes.count);
        for (int j = 0; j < constraints; j++) {
            local.limitConstraint(j, bench.constraint(score, j) - program.value(j));
        }
        program.resume();
        corrected = true;
        stage = Stage.PROGRAM;
        return bench.pause();
    }

    private boolean startRepair() {
        local.openRepair(Math.scalb(1.0, 3 * repairs++));
        stage = Stage.PROGRAM;
        return bench.pause();
    }

    private boolean finishRepair() {
        if (bench.scoring.violation(bench.buffer(), bench.score(0)) < bench.current.violation()
                && Double.isFinite(bench.cost(0))) {
            bench.take(0);
        }
        return (bench.current.violation() > 0 && repairs < MOST_REPAIRS) ? startRepair() : afterStall();
    }

    /** A fresh model, and finer probes, get another chance at a point that could be the best. */
    private boolean afterStall() {
        if (bench.current.violation() > 0 && repairs == 0) {
            return startRepair();
        }
        repairs = 0;
        boolean isBehind = terms.isRivalFeasible()
                && bench.current.cost() - terms.rivalCost() > 1e-6 * Math.abs(terms.rivalCost());
        if (resets++ >= (isBehind ? 0 : 3) || allowance.used() >= 1) {
            double[] sizes = local.sizes();
            if (bench.current.violation() == 0
                    || !bench.scoring.isExcusable(bench.buffer(), bench.current.score(), sizes)) {
                return endAtStall();
            }
            // No double may meet both sides of an equality that is written as two inequalities.
            bench.scoring.excuseNextBatch(sizes);
            stage = Stage.EXCUSE;
            return bench.ask(1);
        }
        fresh = true;
        stalls = 0;
        slopes.coarsen(resets == 1 ? 1 : resets == 2 ? 0.03 : 1e-3);
        return startSlopes();
    }

    private boolean endAtStall() {
        double[] sizes = local.sizes();
        noise = slopes.noise();
        for (int j = 0; j < constraints; j++) {
            noise += Math.abs(multipliers[j])
                    * (Linearization.MARGIN * sizes[j] + bench.context.resolution.of(1 + j, 0));
        }
        return end(
                allowance.used() >= 1
                        ? Ending.SPENT
                        : bench.current.violation() > 0 ? Ending.STUCK : Ending.STATIONARY);
    }
}
