package io.qipso.internal.plus.descent;

import io.qipso.internal.plus.phase.Descent;
import io.qipso.internal.plus.phase.Workbench;
import io.qipso.internal.proof.Ending;

/** The descent for constraints on too many variables for dense matrices: {@link Bfgs} on an augmented {@link Lagrangian}, again and again. */
public final class LagrangianPhase extends Descent {
    /** Each update of the multipliers needs a descent of its own. */
    private static final double EVALUATIONS_PER_VARIABLE = 3_000;

    /** Multipliers gain more from an update than from the last digits, so one follows a move that gains less than this share. */
    private static final double NEGLIGIBLE_GAIN = 1e-9;

    private final Bfgs steps;
    private int moves;
    private double totalGain;

    public LagrangianPhase(Workbench bench, int mostInFull) {
        super(bench);
        steps = new Bfgs(
                bench, reach, bench.continuous.length, bench.continuous.length > mostInFull ? 0 : mostInFull, true);
    }

    @Override
    public boolean hasExactSlopes() {
        return steps.slopes.isExact();
    }

    @Override
    protected boolean start() {
        allowance.grant(EVALUATIONS_PER_VARIABLE * Math.max(bench.dimension, bench.workers), 1);
        return steps.open(bench.continuous, bench.continuous.length) ? descend() : end(Ending.UNSUITED);
    }

    private boolean descend() {
        moves = 0;
        totalGain = 0;
        steps.canLearn = false;
        steps.dropProbesAhead();
        return follow(steps.startGradient(true));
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
        if (event == Bfgs.Event.WORKING) {
            return true;
        } else if (allowance.used() >= 1) {
            return end(Ending.SPENT);
        } else if (event == Bfgs.Event.MOVED) {
            totalGain += steps.gain();
            boolean isDone = !(steps.gain() > totalGain * NEGLIGIBLE_GAIN) || ++moves > 10 * (bench.dimension + 20);
            return isDone ? tighten() : follow(steps.startGradient(true));
        } else if (steps.fresh) {
            return tighten();
        }
        steps.fresh = true;
        steps.dropProbesAhead();
        return follow(steps.startGradient(true));
    }

    private boolean tighten() {
        Lagrangian merit = steps.merit;
        if (merit.tighten(bench.current.score(), multipliers)) {
            promise = steps.promise / merit.weightOfCost();
            noise = steps.slopes.noise() / merit.weightOfCost();
            return end(Ending.STATIONARY);
        }
        return merit.isTooStiff()
                ? end(Ending.STUCK)
                : merit.couldBeat(bench.current.score(), terms) ? descend() : end(Ending.BEATEN);
    }
}
