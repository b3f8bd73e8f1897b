package io.qipso.internal.plus.interior;

import io.qipso.internal.plus.phase.Scratch;

/**
 * Damped Newton steps on the residuals alone, under a barrier that fades with them. They serve where the steps that follow the
 * cost are jammed against the bounds, far from any feasible point.
 */
final class Restoration implements Scratch {
    /** It ends once the residuals have fallen to this share. */
    private static final double GOAL = 0.1;

    /** The damping at first, and its factors after a step that backtracked and after one of a useful length. */
    private static final double FIRST_DAMPING = 1e-3;

    private static final double TIGHTER = 10;
    private static final double LOOSER = 0.3;
    private static final double USEFUL_LENGTH = 0.1;

    /** Residuals that have not fallen to this share in so many steps are at their least. */
    private static final double HEADWAY = 0.95;

    private static final int MOST_IDLE = 15;

    /** A step this long that makes no headway is held back by the barrier, which then falls by this factor. */
    private static final double LONG = 0.5;

    private static final double FALL = 0.2;

    /** The residuals' norm, by which each is divided to give its multiplier. 0 while the descent follows the cost. */
    double softness;

    double weight;
    double damping;

    /** The rows' excesses, which such multipliers make 0. */
    final double[] excesses;

    private double goal;
    private double record;
    private double barrierShare;
    private int idleMoves;

    Restoration(int rows) {
        excesses = new double[rows];
    }

    boolean isOn() {
        return softness > 0;
    }

    void start(Iterate at) {
        goal = GOAL * norm(at);
        record = Double.POSITIVE_INFINITY;
        damping = FIRST_DAMPING;
        barrierShare = 1;
        advance(at, 1, 0);
        at.centrePulls(weight);
    }

    boolean isDone(Iterate at) {
        return norm(at) < goal;
    }

    /** Call before each step. Returns false once the residuals are at their least. */
    boolean advance(Iterate at, double lastLength, int backtracks) {
        softness = Math.max(Double.MIN_NORMAL, norm(at));
        damping *= backtracks > 1 ? TIGHTER : lastLength < USEFUL_LENGTH ? 1 : LOOSER;
        idleMoves = softness < HEADWAY * record ? 0 : idleMoves + 1;
        record = idleMoves == 0 ? softness : record;
        barrierShare *= (idleMoves > 0 && lastLength > LONG) ? FALL : 1;
        weight = barrierShare * softness / Math.max(1, at.bounds);
        for (int row = 0; row < at.residuals.length; row++) {
            at.multipliers[row] = at.residuals[row] / softness;
        }
        return idleMoves < MOST_IDLE;
    }

    double merit(Iterate point) {
        double norm = norm(point);
        return weight * point.barrier + norm * norm / (2 * softness);
    }

    private static double norm(Iterate point) {
        double sum = 0;
        for (double residual : point.residuals) {
            sum += residual * residual;
        }
        return Math.sqrt(sum);
    }
}
