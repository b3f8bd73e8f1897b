package io.qipso.internal.plus.interior;

import io.qipso.internal.plus.phase.Descent;
import io.qipso.internal.plus.phase.Workbench;
import io.qipso.internal.proof.Rounding;

/** What the interior-point descents share: their model, iterates and step, and the landing on the bounds that ends them. */
abstract class BarrierDescent extends Descent {
    /** A landing aims this share of each inequality's size inside it, so that it is seldom in need of an excuse. */
    private static final double MARGIN = 0x1p-49;

    /** What a step cuts to this share is on its way to 0. */
    static final double FALLEN = 1e-3;

    /** The same for a coordinate that has no bound there, which must show it more clearly. */
    private static final double CANCELLED = 1e-12;

    /** A start that is not to be trusted moves this far inside its bounds, in reaches. */
    static final double DEEP_PUSH = 0.3;

    final ScaledModel model;
    final Iterate at;
    final Iterate trial;
    final NewtonStep step;
    final double evaluationsPerFactor;
    private final Rounding rounding;
    private final double[] landing;

    BarrierDescent(Workbench bench, SparseSystem system, boolean isWide, boolean relaxes) {
        super(bench);
        model = new ScaledModel(bench, system.model, isWide, relaxes);
        at = new Iterate(model);
        trial = new Iterate(model);
        step = new NewtonStep(model, at, isWide ? new WideFactor(system.pattern) : new PlainFactor(system.pattern));
        evaluationsPerFactor = system.evaluationsPerFactor;
        rounding = new Rounding(space, bench.scoring, bench.context.structure);
        landing = new double[bench.dimension];
    }

    @Override
    public final boolean hasExactSlopes() {
        return true;
    }

    /** Writes the batch's one point: the landing, or else the trial. */
    final void lay(boolean isLanding) {
        bench.copyCurrent(0);
        for (int d : bench.continuous) {
            bench.set(0, d, isLanding ? landing[d] : model.coordinate(trial.point, d));
        }
        for (int i = 0; model.limits.relaxes() && i < bench.integers.length; i++) {
            bench.set(0, bench.integers[i], model.coordinate(trial.point, bench.integers[i]));
        }
    }

    /** Solves for the step that would end the barrier. */
    final void aimAtBounds() {
        for (int row = 0; row < model.rows; row++) {
            boolean isInequality = model.lower[model.variables + row] == Double.NEGATIVE_INFINITY;
            trial.residuals[row] = at.residuals[row] + (isInequality ? MARGIN * model.size(1 + row, at.point) : 0);
        }
        step.aim(0);
        step.solve(trial.residuals);
    }

    /** Asks for the end of that step, and takes the evidence from it. */
    final boolean land() {
        for (int d = 0; d < bench.dimension; d++) {
            double move = step.direction[d];
            // An infeasible point has nothing to lose, and a row whose terms all vanish excuses no rounding.
            double zero = Math.max(CANCELLED * Math.abs(move), bench.current.violation() > 0 ? MARGIN : 0);
            trial.point[d] = Math.abs(at.point[d] + move) < zero ? 0 : at.point[d] + move;
            double x = model.coordinate(trial.point, d);
            landing[d] = -move > (1 - FALLEN) * at.lowerGap(d)
                    ? space.lower(d)
                    : move > (1 - FALLEN) * at.upperGap(d) ? space.upper(d) : x;
            landing[d] = model.isFixed(d)
                    ? x
                    : bench.snap(d, Double.isFinite(move) ? landing[d] : model.coordinate(at.point, d));
        }
        promise = model.cost(Math.abs(step.curvature()));
        noise = model.cost(MARGIN * (Math.abs(at.cost) + model.size(0, at.point)));
        for (int j = 0; j < multipliers.length; j++) {
            double after = at.multipliers[j] + step.multiplierMove(j);
            int slack = model.variables + j;
            // Of a row's slack and its multiplier, the one that falls further is 0.
            double room = Math.min(
                    1 + step.direction[slack] / at.lowerGap(slack), 1 - step.direction[slack] / at.upperGap(slack));
            multipliers[j] = !model.isFixed(slack) && after / at.multipliers[j] < Math.max(room, 0)
                    ? 0
                    : model.multiplier(j, after);
            noise += model.cost(Math.abs(after) * MARGIN * model.size(1 + j, at.point));
            if (j >= bench.scoring.inequalities()) {
                bench.scoring.priceSlack(j, multipliers[j]);
            }
        }
        bench.scoring.excuseNextBatch(rounding.measure(landing, 0).sizes);
        return bench.ask(1);
    }

    static double largest(double[] values) {
        double largest = 0;
        for (double value : values) {
            largest = Math.max(largest, Math.abs(value));
        }
        return largest;
    }
}
