package io.qipso.internal.plus;

import static io.qipso.internal.layout.Tiles.WIDTH;

import io.qipso.internal.search.Scoring;

/** Evaluates one point again, to learn whether the objective is noisy. */
final class NoiseTestPhase extends Phase {
    /** Smaller differences are rounding, as from a parallel sum. */
    private static final double RELATIVE_FLOOR = 1e-10;

    private double deviation;

    NoiseTestPhase(Workbench bench) {
        super(bench);
    }

    @Override
    void reset() {
        deviation = 0;
    }

    /** The noise's mean absolute deviation, or 0 if there is none. */
    double deviation() {
        return deviation;
    }

@Override
boolean start() {
    return Double.isFinite(bench.current.cost()) && bench.ask(1);
}



    @Override
    void prepare(int tile) {
        bench.copyCurrent(tile);
    }

@Override
boolean finish() {
    double floor = RELATIVE_FLOOR * Math.abs(bench.current.cost());
    if (bench.batch() == 1) {
        // One repeat is all that an exact objective pays for.
        return Math.abs(bench.cost(0) - bench.current.cost()) > floor && bench.ask(WIDTH);
    }
    double spread = spread(bench, WIDTH);
    deviation = Double.isFinite(spread) && spread > floor ? spread : 0;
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


}
