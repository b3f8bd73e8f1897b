package io.qipso.internal.plus.interior;

import io.qipso.internal.plus.phase.Workbench;
import io.qipso.internal.proof.Ending;

/**
 * A primal-dual interior-point method with a filter, after Waechter and Biegler. Where no step is acceptable, it restores the
 * constraints if they are far from met, and else softens them.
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

    private static final double LIGHTEST = 0.2;

    /** And this, where it opens again only to forget its multipliers. */
    private static final double FAINT = 1e-3;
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
    /** Residuals beyond this are restored, so many times at most. */
    private static final double FAR_FROM_MET = 1e-2;

    private static final int MOST_RESTORATIONS = 6;

    /** Steps that crawl again after so many are following a curved constraint, which softening serves better. */
    private static final int RESTORATIONS_BEFORE_SOFTENING = 1;

    /** Residuals are left at this share of the weight. Else multipliers grow without end where no point is strictly feasible. */
    private static final double KEPT_PER_WEIGHT = 0.1;

    /** Multipliers beyond this, which have called for a shift at so many moves in a row, bend the model more than the problem does. */
    private static final double OVERGROWN = 1e3;

    private static final int MOST_OVERGROWN = 10;

    /** A relaxation is only a guide to rounding, and ends at this gap. */
    private static final double RELAXED_GAP = 1e-6;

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
    private final Restoration restoration;

    private Stage stage = Stage.SLOPES;
    private double weight;
    private double shift;
    private double lastShift;
    private double length;
    private double kept;
    private double slope;
    private double merit;
    private int moves;
    private int crawls;
    private int rescalings;
    private int restorations;
    private int overgrown;
    private int tries;
    private boolean wasRetried;
    private int backtracks;
    private int jammed;
    private boolean wasTiny;

    private boolean isLast;

    public InteriorPhase(Workbench bench, SparseSystem system) {
        this(bench, system, false);
    }

    /** One that relaxes moves the integers too, within the model's limits, and leaves them unrounded in the current point. */
    InteriorPhase(Workbench bench, SparseSystem system, boolean relaxes) {
        super(bench, system, false, relaxes);
        restoration = new Restoration(model.rows);
        softening = new Softening(model.rows);
    }

    @Override
    protected boolean start() {
        isLast = false;
        moves = 0;
        rescalings = 0;
        restorations = 0;
        return open();
    }

    private boolean open() {
        return open(terms.isNearMinimum() ? LIGHTEST : HEAVIEST);
    }

    private boolean open(double total) {
        if (!(model.limits.relaxes() || Double.isFinite(bench.current.cost())) || !model.open(reach, at.point)) {
            return end(Ending.UNSUITED);
        }

        weight = total / (model.variables + model.rows);
        at.open(Math.min(PUSH, Math.sqrt(weight)), weight);
        if (model.limits.relaxes() && restorations + rescalings == 0) {
            // Rounding breaks many rows at once, and only a start far inside gets past them all.
            at.open(DEEP_PUSH, 1);
            weight = at.widen();
        }
        filter.open(at.violation);
        jammed = 0;
        lastShift = 0;
        tries = 0;
        wasRetried = false;
        softening.softness = 0;
        restoration.softness = 0;
        overgrown = 0;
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
            case SLOPES -> restoration.isOn() ? restoreFurther() : takeSlopes();
            case FACTOR -> !step.factor.work() || finishFactor();
            case TRIAL, CORRECTED -> restoration.isOn() ? finishRestoringTrial() : finishTrial();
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
        double residual = largest(at.residuals);
        overgrown = (shift > 0 && residual < NEARLY_MET && largest(at.multipliers) > OVERGROWN) ? overgrown + 1 : 0;
        if (rescalings < MOST_RESCALINGS && (overgrown > MOST_OVERGROWN || model.hasOutgrownScales())) {
            rescalings++;
            return overgrown > MOST_OVERGROWN ? open(FAINT) : open();
        }
        double unbalanced = step.takeSlopes();
        double size = Math.max(1, largest(at.multipliers) / USUAL_MULTIPLIER);
        double gap = model.limits.relaxes() ? RELAXED_GAP : GAP * Math.abs(at.cost);
        double last = Math.max(SMALLEST_WEIGHT, gap / Math.max(1, at.bounds));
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
                return model.limits.relaxes() ? end(Ending.STATIONARY) : factor(0);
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
        for (int j = bench.scoring.inequalities();
                weight < TELLING_WEIGHT && !model.limits.relaxes() && j < bench.scoring.constraints();
                j++) {
            bench.scoring.priceSlack(j, model.multiplier(j, at.multipliers[j]));
        }
    }

    private boolean factor(double curvature) {
        shift = curvature;
        step.assemble(shift, softening.softness + restoration.softness);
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
        merit = restoration.isOn()
                ? restoration.merit(at)
                : softening.isOn() ? softening.merit(at, at, step, 0, weight) : 0;
        backtracks = 0;
        return Double.isFinite(slope) ? tryStep(Stage.TRIAL) : end(Ending.STUCK);
    }

    private void aim() {
        step.aim(weight);
        kept = Math.min(1, KEPT_PER_WEIGHT * weight / largest(at.residuals));
        for (int row = 0; row < model.rows; row++) {
            trial.residuals[row] = (1 - kept) * at.residuals[row];
        }
        step.solve(restoration.isOn() ? restoration.excesses : softening.isOn() ? softening.excesses : trial.residuals);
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
                        : filter.accepts(at, trial, weight, length * slope) || gainsWithinBarrier())) {
            step.movePulls(step.longestForPulls(room()));
            step.moveMultipliers(length);
            accept();
            at.limitPulls(weight, DRIFT);
            jammed = length < JAMMED ? jammed + 1 : 0;
            crawls += Math.max(0, backtracks - 1);
            if (jammed > MOST_JAMMED && largest(at.residuals) > FAR_FROM_MET) {
                return restore();
            } else if (jammed > MOST_JAMMED && largest(at.residuals) > NEARLY_MET) {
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

    /** Residuals that were left on purpose give the filter nothing to gain on, so their multipliers price them. */
    private boolean gainsWithinBarrier() {
        double rise = trial.cost - at.cost + weight * (trial.barrier - at.barrier);
        for (int row = 0; row < model.rows; row++) {
            rise += (at.multipliers[row] + step.multiplierMove(row)) * (trial.residuals[row] - at.residuals[row]);
        }
        return rise < 0 && largest(trial.residuals) <= weight;
    }

    /** Solves again with the constraints' curvature along the step, which the trial has just shown. */
    private boolean correct() {
        if (softening.isOn()) {
            softening.correct(at, trial, step, length);
        }
        for (int row = 0; !softening.isOn() && row < model.rows; row++) {
            trial.residuals[row] += (length * (1 - kept) - kept) * at.residuals[row];
        }
        step.solve(trial.residuals);
        length = step.longest(room());
        return tryStep(Stage.CORRECTED);
    }

    private void accept() {
        at.moveTo(trial);
        if (model.limits.relaxes()) {
            bench.current.take(bench.points, bench.scores, 0);
        } else {
            bench.take(0);
        }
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
        if (largest(at.residuals) > FAR_FROM_MET && restorations < RESTORATIONS_BEFORE_SOFTENING) {
            return restore();
        }
        crawls = 0;
        softening.start(at, largest(at.residuals), largest(at.multipliers));
        return nextMove();
    }

    private boolean restore() {
        if (restorations++ >= MOST_RESTORATIONS) {
            return end(Ending.STUCK);
        }
        softening.softness = 0;
        model.drop(0);
        at.measure();
        restoration.start(at);
        length = 1;
        backtracks = 0;
        return nextMove();
    }

    private boolean restoreFurther() {
        if (restoration.isDone(at)) {
            return open();
        }
        if (!restoration.advance(at, length, backtracks) || !model.differentiate(at.point, at.multipliers)) {
            // Rounding makes many relaxations infeasible, and those must fail soon.
            return model.limits.relaxes() ? end(Ending.STUCK) : open();
        }
        weight = restoration.weight;
        step.takeSlopes();
        return factor(restoration.damping);
    }

    private boolean finishRestoringTrial() {
        trial.measure();
        if (restoration.merit(trial) < merit) {
            step.movePulls(step.longestForPulls(room()));
            accept();
            at.limitPulls(weight, DRIFT);
            return nextMove();
        }
        length /= 2;
        return ++backtracks < MOST_BACKTRACKS ? tryStep(Stage.TRIAL) : nextMove();
    }

    /** Whether it has ended near enough to a minimum to guide a rounding. */
    boolean isNearlySolved() {
        return ending() == Ending.STATIONARY
                || (ending() == Ending.STUCK
                        && !restoration.isOn()
                        && !softening.isOn()
                        && largest(at.residuals) < NEARLY_MET);
    }
}
