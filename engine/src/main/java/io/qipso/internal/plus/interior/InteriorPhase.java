package io.qipso.internal.plus.interior;

import io.qipso.internal.plus.phase.Workbench;
import io.qipso.internal.proof.Ending;

/**
 * A primal-dual interior-point method with a filter, after Waechter and Biegler. Where no step is acceptable, it softens
 * the constraints until they are nearly met.
 */
public final class InteriorPhase extends BarrierDescent {

    private static final int MOST_MOVES = 600;
    /** A bound's multiplier is kept within this factor of what the barrier implies, so that neither runs away. */
    private static final double DRIFT = 1e10;

    private static final int MOST_RESCALINGS = 4;
    /** Slopes are balanced only as well as multipliers beyond this allow. */
    private static final double USUAL_MULTIPLIER = 100;
    /** The start moves this far inside its bounds, in reaches, or less under a light barrier. */
    private static final double PUSH = 0.01;
    /** The barrier's first weight, spread over all the bounds, lies between these. A heavy one forgets the start. */
    private static final double HEAVIEST = 10;

    private static final double LIGHTEST = 0.05;
    /** The weight falls by this factor, and later faster, once the point is within this many weights of its centre. */
    private static final double FALL = 0.2;

    private static final double CENTRED = 10;
    /** The descent ends once the barrier can cost no more than this share of the value, or this much of the first slope. */
    private static final double GAP = 1e-11;

    private static final double SMALLEST_WEIGHT = 1e-16;
    /** Slopes that are balanced to this, and residuals that are this small, count as 0. */
    private static final double BALANCED = 1e-9;

    private static final double MET = 1e-12;
    /** A step this small is rounding. */
    private static final double TINY_STEP = 1e-12;
    /** The curvature that is added to a model with no minimum: the first, the factor that it grows by, and the most. */
    private static final double FIRST_SHIFT = 1e-4;

    private static final double SHIFT_GROWTH = 8;
    private static final double SHIFT_DECAY = 3;
    private static final double LARGEST_SHIFT = 1e12;
    private static final int MOST_BACKTRACKS = 10;

    /** A step goes at most this share of the way to a bound, and more as the barrier fades. */
    private static final double TO_BOUND = 0.99;
    /** Steps of less than this length are jammed against a bound, and so many in a row call for a heavier barrier. */
    private static final double JAMMED = 0.1;
    /** The barrier grows to at most this share of the multipliers. */
    private static final double JAMMED_WEIGHT = 0.01;

    private static final int MOST_JAMMED = 4;
    /** Steps that have backtracked this many times in all are following a curved constraint too closely. */
    private static final int MOST_CRAWLS = 12;
    /** And soft constraints that crawl this much are no better. */
    private static final int MOST_SOFT_CRAWLS = 60;
    /** The constraints harden again at residuals this small. */
    private static final double NEARLY_MET = 1e-4;
    /** Under this weight, the barrier bounds what is left to gain well enough to give way to a rival. */
    private static final double TELLING_WEIGHT = 1e-5;

    private enum Stage {
        SLOPES,
        FACTOR,
        TRIAL,
        CORRECTED,
        LANDING
    }

    private final Filter filter = new Filter();
    private final Softening softening;

    private Stage stage = Stage.SLOPES;
    private double weight;
    private double shift;
    private double lastShift;
    private double length;
    private double slope;
    private double merit;
    private int moves;
    private int crawls;
    private int rescalings;
    private int tries;
    private boolean wasRetried;
    private int backtracks;
    private int jammed;
    private boolean wasTiny;

    private boolean isLast;

    public InteriorPhase(Workbench bench, SparseSystem system) {
        super(bench, system, false);
        softening = new Softening(model.rows);
    }

    @Override
    protected boolean start() {
        isLast = false;
        moves = 0;
        rescalings = 0;
        return open();
    }

    private boolean open() {
        if (!Double.isFinite(bench.current.cost()) || !model.open(reach, at.point)) {
            return end(Ending.UNSUITED);
        }
        double total = terms.isNearMinimum() ? LIGHTEST : HEAVIEST;
        weight = total / (model.variables + model.rows);
        at.open(Math.min(PUSH, Math.sqrt(weight)), weight);
        filter.open(at.violation);
        jammed = 0;
        lastShift = 0;
        tries = 0;
        wasRetried = false;
        softening.softness = 0;
        crawls = 0;
        wasTiny = false;
        return nextMove();
    }

    private boolean nextMove() {
        stage = Stage.SLOPES;
        return moves++ < MOST_MOVES ? bench.pause() : end(Ending.SPENT);
    }

    @Override
    public void prepare(int tile) {
        lay(stage == Stage.LANDING);
    }

    @Override
    public boolean finish() {
        return switch (stage) {
            case SLOPES -> takeSlopes();
            case FACTOR -> !step.factor.work() || finishFactor();
            case TRIAL, CORRECTED -> finishTrial();
            case LANDING -> {
                if (bench.better(bench.score(0), bench.current.score())) {
                    bench.take(0);
                }
                yield end(largest(at.residuals) < BALANCED ? Ending.STATIONARY : Ending.STUCK);
            }
        };
    }

    private boolean takeSlopes() {
        if (!model.differentiate(at.point, at.multipliers)) {
            return end(Ending.STUCK);
        }
        bench.context.budget.noteSlopes(1);
        if (rescalings < MOST_RESCALINGS && model.hasOutgrownScales()) {
            rescalings++;
            return open();
        }

        double unbalanced = step.takeSlopes();
        double residual = largest(at.residuals);
        double size = Math.max(1, largest(at.multipliers) / USUAL_MULTIPLIER);
        double last = Math.max(SMALLEST_WEIGHT, GAP * Math.abs(at.cost) / Math.max(1, at.bounds));
        if (softening.isOn() && (residual < NEARLY_MET || crawls > MOST_SOFT_CRAWLS)) {
            softening.softness = 0;
            crawls = 0;
            filter.open(at.violation);
        } else if (softening.isOn()
                && !softening.advance(at, residual, unbalanced <= size * CENTRED * weight, length)) {
            return end(Ending.STUCK);
        }
        if (wasTiny
                || (unbalanced <= size * Math.max(BALANCED, CENTRED * weight)
                        && residual <= Math.max(MET, CENTRED * weight)
                        && at.offCentre(weight) <= CENTRED * weight)) {
            wasTiny = false;
            priceEqualities();
            if (weight <= last) {
                isLast = true;
                return factor(0);
            }
            if (weight < TELLING_WEIGHT
                    && terms.isRivalFeasible()
                    && model.cost(at.cost - CENTRED * weight * at.bounds) > terms.rivalCost()) {
                return end(Ending.BEATEN);
            }
            weight = Math.max(last / 2, weight * Math.min(FALL, Math.sqrt(weight)));
            filter.clear();
        }
        // A matrix that has just needed more than one try would fail again without a shift.
        return factor(wasRetried ? lastShift / SHIFT_DECAY : 0);
    }

    private void priceEqualities() {
        for (int j = bench.scoring.inequalities(); weight < TELLING_WEIGHT && j < bench.scoring.constraints(); j++) {
            bench.scoring.priceSlack(j, model.multiplier(j, at.multipliers[j]));
        }
    }

    private boolean factor(double curvature) {
        shift = curvature;
        step.assemble(shift, softening.softness);
        plan.charge(evaluationsPerFactor);
        stage = Stage.FACTOR;
        return shift < LARGEST_SHIFT ? bench.pause() : end(Ending.STUCK);
    }

    private boolean finishFactor() {
        if (!step.isDescent()) {
            tries++;
            return factor(shift > 0 ? SHIFT_GROWTH * shift : lastShift > 0 ? lastShift / SHIFT_DECAY : FIRST_SHIFT);
        }
        if (isLast) {
            aimAtBounds();
            stage = Stage.LANDING;
            return land();
        }
        wasRetried = tries > 0;
        tries = 0;
        lastShift = shift > 0 ? shift : lastShift;
        aim();
        slope = step.slope();
        merit = softening.isOn() ? softening.merit(at, at, step, 0, weight) : 0;
        backtracks = 0;
        return Double.isFinite(slope) ? tryStep(Stage.TRIAL) : end(Ending.STUCK);
    }

    private void aim() {
        step.aim(weight);
        step.solve(softening.isOn() ? softening.excesses : at.residuals);
        length = step.longest(room());
    }

    private double room() {
        return Math.max(TO_BOUND, 1 - Math.max(weight, 1e-8));
    }

    private boolean tryStep(Stage next) {
        for (int i = 0; i < trial.point.length; i++) {
            trial.point[i] = at.point[i] + length * step.direction[i];
        }
        stage = next;
        return bench.ask(1);
    }

    private boolean finishTrial() {
        trial.measure();

        // Near the end the gains are lost in rounding, and no test could pass them.
        boolean isNoise = Math.abs(trial.cost - at.cost) < CENTRED * GAP * Math.abs(at.cost) + SMALLEST_WEIGHT
                && weight < BALANCED
                && length > JAMMED
                && largest(trial.residuals) < BALANCED;
        wasTiny = Double.isFinite(trial.cost + trial.barrier) && (step.size() < TINY_STEP || isNoise);
        if (wasTiny
                || (softening.isOn()
                        ? softening.merit(at, trial, step, length, weight) < merit
                        : filter.accepts(at, trial, weight, length * slope))) {
            step.movePulls(step.longestForPulls(room()));
            step.moveMultipliers(length);
            accept();
            at.limitPulls(weight, DRIFT);
            jammed = length < JAMMED ? jammed + 1 : 0;
            crawls += Math.max(0, backtracks - 1);
            if (jammed > MOST_JAMMED && largest(at.residuals) > NEARLY_MET) {
                unjam();
            }
            return (crawls > MOST_CRAWLS && canSoften()) ? soften() : nextMove();
        }
        if (backtracks++ == 0
                && (softening.isOn() || trial.violation >= at.violation)
                && Double.isFinite(trial.violation)) {
            return correct();
        }
        if (stage == Stage.CORRECTED) {
            aim();
        }
        length /= 2;
        if (backtracks < MOST_BACKTRACKS) {
            return tryStep(Stage.TRIAL);
        }
        return canSoften() ? soften() : factor(Math.max(FIRST_SHIFT, SHIFT_GROWTH * SHIFT_GROWTH * shift));
    }

    /** Solves again with the constraints' curvature along the step, which the trial has just shown. */
    private boolean correct() {
        if (softening.isOn()) {
            softening.correct(at, trial, step, length);
        }
        for (int row = 0; !softening.isOn() && row < model.rows; row++) {
            trial.residuals[row] += length * at.residuals[row];
        }
        step.solve(trial.residuals);
        length = step.longest(room());
        return tryStep(Stage.CORRECTED);
    }

    private void accept() {
        at.moveTo(trial);
        bench.take(0);
    }

    private boolean canSoften() {
        return !softening.isOn() && largest(at.residuals) > NEARLY_MET;
    }

    /** A heavier barrier opens room at the bounds. Once it is as heavy as the multipliers, the constraints are to blame. */
    private void unjam() {
        jammed = 0;
        double heaviest = JAMMED_WEIGHT * Math.max(1, largest(at.multipliers));
        crawls += weight < heaviest ? 0 : MOST_CRAWLS / 2;
        weight = Math.max(weight, Math.min(heaviest, weight / FALL / FALL));
        at.limitPulls(weight, 1 / FALL);
        filter.clear();
    }

    private boolean soften() {
        crawls = 0;
        softening.start(at, largest(at.residuals), largest(at.multipliers));
        return nextMove();
    }
}
