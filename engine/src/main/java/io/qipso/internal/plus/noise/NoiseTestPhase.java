package io.qipso.internal.plus.noise;

import static io.qipso.internal.layout.Tiles.WIDTH;

import io.qipso.internal.layout.Tiles;
import io.qipso.internal.plus.phase.Phase;
import io.qipso.internal.plus.phase.Workbench;
import io.qipso.internal.search.Findings;
import io.qipso.internal.search.Scoring;

/** Evaluates one point again, to learn whether the objective is noisy. */
public final class NoiseTestPhase extends Phase {
    /** Smaller differences are rounding, as from a parallel sum. */
    private static final double RELATIVE_FLOOR = 1e-10;

    private double deviation;
    private long samples;
    private boolean isSuspect;
    private boolean isOffered;
    private double mean;
    private double squares;

    public NoiseTestPhase(Workbench bench) {
        super(bench);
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
    protected boolean start() {
        isSuspect = false;
        return Double.isFinite(bench.current.cost()) && bench.ask(bench.workers);
    }

    /** Workers that would stand idle sample the neighbourhood, for the first model. */
    @Override
    public void begin() {
        for (int tile = 0; tile < Tiles.count(bench.batch()); tile++) {
            bench.copyCurrent(tile);
        }
        for (int point = 1; !isSuspect && point < bench.batch(); point++) {
            for (int d : bench.continuous) {
                bench.set(point, d, bench.coordinate(d) + reach.of(d) * (bench.dice.uniform() - 0.5));
            }
        }
    }

    @Override
    public void prepare(int tile) {}

    @Override
    public boolean finish() {
        double floor = RELATIVE_FLOOR * Math.abs(bench.current.cost());
        if (!isSuspect) {
            isSuspect = true;
            // One repeat is all that an exact objective pays for.
            return Math.abs(bench.cost(0) - bench.current.cost()) > floor && bench.ask(WIDTH);
        }
        double spread = spread(bench, WIDTH);
        deviation = Double.isFinite(spread) && spread > floor ? spread : 0;
        if (deviation > 0) {
            forgetSamples();
            estimate();
        }
        return false;
    }

    void forgetSamples() {
        isOffered = false;
        samples = 0;
        mean = 0;
        squares = 0;
    }

    /** Takes in a batch of repeats of the current point, and offers it as the estimate unless an earlier one is better. */
    void estimate() {
        for (int i = 0; i < bench.batch(); i++) {
            if (Double.isFinite(bench.cost(i))) {
                double offset = bench.cost(i) - mean;
                mean += offset / (double) ++samples;
                squares += offset * (bench.cost(i) - mean);
            }
        }
        Findings findings = bench.context.findings;
        bench.take(0);
        boolean replaces = findings.estimateSamples == 0
                || isOffered
                || (bench.current.violation() <= findings.estimate.violation()
                        && mean < findings.estimateCost + 2 * findings.estimateError);
        if (replaces && samples > 1) {
            isOffered = true;
            findings.estimate.take(bench.current);
            findings.estimateSamples = samples;
            findings.estimateCost = mean;
            findings.estimateError = Math.sqrt(squares / (samples - 1.0) / (double) samples);
        }
    }

    /** The mean absolute deviation of the batch's costs. Unlike the variance, it does not overflow in large units. */
    static double spread(Workbench bench, int count) {
        double[] b = bench.buffer();
        double origin = b[bench.scores.point(0) + Scoring.COST];
        double centre = 0;
        for (int i = 0; i < count; i++) {
            centre += (b[bench.scores.point(i) + Scoring.COST] - origin) / count;
        }
        double spread = 0;
        for (int i = 0; i < count; i++) {
            spread += Math.abs(b[bench.scores.point(i) + Scoring.COST] - origin - centre) / count;
        }
        return spread;
    }
}
