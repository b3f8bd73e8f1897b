package io.qipso.internal.plus;

import io.qipso.internal.layout.StateTransfer;
import io.qipso.internal.layout.Tiles;
import io.qipso.internal.search.Scoring;
import io.qipso.internal.search.Sweep;

/** Evaluates one point several times, to learn whether the objective is noisy. */
final class NoiseTestPhase implements Phase {
    /** Smaller differences are rounding, as from a parallel sum. */
    private static final double RELATIVE_FLOOR = 1e-10;

    private final Workbench bench;
    private double deviation;

    NoiseTestPhase(Workbench bench) {
        this.bench = bench;
    }

    @Override
    public void reset() {
        deviation = 0;
    }

    /** The noise's mean absolute deviation, or 0 if there is none. */
    double deviation() {
        return deviation;
    }

    @Override
    public boolean start() {
        return Double.isFinite(bench.current.cost());
    }

    @Override
    public void describe(Sweep sweep) {
        sweep.evaluate(bench.points, bench.scores, Tiles.WIDTH);
    }

    @Override
    public void prepare(int tile) {
        bench.copyCurrent(tile);
    }

    @Override
    public boolean finish() {
        double spread = spread(bench, Tiles.WIDTH);
        deviation = Double.isFinite(spread) && spread > RELATIVE_FLOOR * Math.abs(bench.current.cost()) ? spread : 0;
        return false;
    }

    /** The mean absolute deviation of the batch's costs. Unlike the variance, it does not overflow in large units. */
    static double spread(Workbench bench, int count) {
        double[] b = bench.buffer();
        double origin = b[bench.scores.point(0) + Scoring.COST];
        double mean = 0;
        for (int i = 0; i < count; i++) {
            mean += (b[bench.scores.point(i) + Scoring.COST] - origin) / count;
        }
        double spread = 0;
        for (int i = 0; i < count; i++) {
            spread += Math.abs(b[bench.scores.point(i) + Scoring.COST] - origin - mean) / count;
        }
        return spread;
    }

    @Override
    public void transfer(StateTransfer state) {
        deviation = state.sync("deviation", deviation);
    }
}
