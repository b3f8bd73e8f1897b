package io.qipso.internal.plus.interior;

import io.qipso.internal.plus.phase.Scratch;

/**
 * A primal-dual augmented Lagrangian, after Forsgren, Gill and Robinson, for where Newton's steps on the hard constraints
 * get nowhere. A row may be off by the softness times its multiplier's distance from an anchor, so a step always descends.
 */
final class Softening implements Scratch {
    /** The anchors move once the steps' lengths add up to this, at the latest. */
    private static final int MOVES_PER_ANCHOR = 12;
    /** Unless the residuals have then fallen by this factor, so does the softness. */
    private static final double TIGHTENING = 5;
    /** Residuals that do not yield to this are at a least violation. */
    private static final double LEAST_SOFTNESS = 1e-12;
    /** Softer than this, the objective drags the point far from the constraints. */
    private static final double FIRST_PULL = 10;

    /** Each row's residual, less what the softness allows. */
    final double[] excesses;
    /** 0 while the constraints are hard. */
    double softness;

    private final double[] anchors;
    private double lastResidual;
    private double moves;

    Softening(int rows) {
        anchors = new double[rows];
        excesses = new double[rows];
    }

    boolean isOn() {
        return softness > 0;
    }

    /** Starts so that the largest residual pulls harder than the largest multiplier did. */
    void start(Iterate at, double residual, double multiplier) {
        softness = Math.max(LEAST_SOFTNESS, residual / (FIRST_PULL * Math.max(1, multiplier)));
        lastResidual = residual;
        moves = 0;
        System.arraycopy(at.multipliers, 0, anchors, 0, anchors.length);
    }

    /** Call before each step. Returns false once it is hopeless. */
    boolean advance(Iterate at, double residual, boolean isBalanced, double lastLength) {
        moves += lastLength;
        if (isBalanced || moves > MOVES_PER_ANCHOR) {
            softness /= residual > lastResidual / TIGHTENING ? TIGHTENING : 1;
            lastResidual = residual;
            moves = 0;
            System.arraycopy(at.multipliers, 0, anchors, 0, anchors.length);
        }
        for (int row = 0; row < anchors.length; row++) {
            excesses[row] = at.residuals[row] + softness * (anchors[row] - at.multipliers[row]);
        }
        return softness >= LEAST_SOFTNESS;
    }

    /** The merit of a point that lies {@code length} along a step from {@code at}, multipliers and all. */
    double merit(Iterate at, Iterate point, NewtonStep step, double length, double weight) {
        double merit = point.cost + weight * point.barrier;
        for (int row = 0; row < anchors.length; row++) {
            double residual = point.residuals[row];
            double excess =
                    residual + softness * (anchors[row] - at.multipliers[row] - length * step.multiplierMove(row));
            merit += residual * anchors[row] + (residual * residual + excess * excess) / (2 * softness);
        }
        return merit;
    }

    /** Adds to the excesses what the rows' curvature made a trial miss by. */
    void correct(Iterate at, Iterate trial, NewtonStep step, double length) {
        for (int row = 0; row < anchors.length; row++) {
            double foreseen = at.residuals[row] + length * (softness * step.multiplierMove(row) - excesses[row]);
            trial.residuals[row] = excesses[row] + (trial.residuals[row] - foreseen) / length;
        }
    }
}
