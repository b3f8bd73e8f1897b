package io.qipso.internal.plus.noise;

import static io.qipso.internal.layout.Tiles.WIDTH;

import io.qipso.internal.layout.Tiles;
import io.qipso.internal.plus.phase.Outcome;
import io.qipso.internal.plus.phase.Phase;
import io.qipso.internal.plus.phase.Precedence;
import io.qipso.internal.plus.phase.Workbench;
import io.qipso.internal.search.Findings;
import io.qipso.internal.search.Resolution;
import java.util.Arrays;

/**
 * Evaluates one point again, to learn whether the objective or a constraint is noisy. A constraint may be steady far from its
 * limit, so a black box with constraints is tested once more, after its first descent to a feasible point.
 */
public final class NoiseTestPhase extends Phase {
    /** Smaller differences are rounding, as from a parallel sum. */
    private static final double RELATIVE_FLOOR = 1e-10;

    /** For the cost and then each constraint: its noise's mean absolute deviation or 0, and its size at the first test. */
    private final double[] deviations;

    private final double[] sizes;

    /** Their means over the repeats, the squares about those, and how many values were finite. */
    private final double[] means;

    private final double[] squares;
    private final long[] samples;
    private int tests;
    private boolean isNoisy;
    private boolean isSuspect;
    private boolean isOffered;

    public NoiseTestPhase(Workbench bench) {
        super(bench);
        deviations = new double[1 + bench.scoring.constraints()];
        sizes = new double[deviations.length];
        means = new double[deviations.length];
        squares = new double[deviations.length];
        samples = new long[deviations.length];
    }

    @Override
    public void reset() {
        Arrays.fill(deviations, 0);
        isNoisy = false;
        tests = 0;
    }

    boolean isNoisy() {
        return isNoisy;
    }

    /** Of the cost, which is function 0, or of a constraint. */
    double deviation(int function) {
        return deviations[function];
    }

    /** The first noisy constraint as a function, or 0 if there is none. */
    int noisyConstraint() {
        for (int function = 1; function < deviations.length; function++) {
            if (deviations[function] > 0) {
                return function;
            }
        }
        return 0;
    }

    @Override
    public Precedence precedence() {
        return Precedence.URGENT;
    }

    @Override
    public double share() {
        boolean isDue = tests == 1 && deviations.length > 1 && !bench.hasSlopes && bench.context.best.violation() == 0;
        return isDue && noisyConstraint() == 0 ? 1 : 0;
    }

    @Override
    protected void amend(Outcome outcome) {
        outcome.wantsDescent = false;
    }

    private double value(int score, int function) {
        return bench.buffer()[score + Resolution.row(function)];
    }

    @Override
    protected boolean start() {
        takeBest();
        for (int function = 0; function < sizes.length; function++) {
            sizes[function] =
                    Math.max(tests == 0 ? 0 : sizes[function], Math.abs(value(bench.current.score(), function)));
        }
        tests++;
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
        if (!isSuspect) {
            for (int function = 0; function < sizes.length; function++) {
                double change = value(bench.score(0), function) - value(bench.current.score(), function);
                isSuspect |= Math.abs(change) > RELATIVE_FLOOR * sizes[function];
            }
            // One repeat is all that exact functions pay for.
            return isSuspect && bench.ask(WIDTH);
        }
        for (int function = 0; function < sizes.length; function++) {
            double spread = spread(bench, WIDTH, function);
            deviations[function] = Double.isFinite(spread) && spread > RELATIVE_FLOOR * sizes[function] ? spread : 0;
            isNoisy |= deviations[function] > 0;
        }
        if (isNoisy) {
            forgetSamples();
            estimate();
        }
        return false;
    }

    void forgetSamples() {
        isOffered = false;
        Arrays.fill(samples, 0);
        Arrays.fill(means, 0);
        Arrays.fill(squares, 0);
    }

    /** Takes in a batch of repeats of the current point, and offers it as the estimate unless an earlier one is better. */
    void estimate() {
        for (int function = 0; function < means.length; function++) {
            for (int i = 0; i < bench.batch(); i++) {
                double offset = value(bench.score(i), function) - means[function];
                if (Double.isFinite(offset)) {
                    means[function] += offset / (double) ++samples[function];
                    squares[function] += offset * (value(bench.score(i), function) - means[function]);
                }
            }
        }
        Findings findings = bench.context.findings;
        bench.take(0);
        boolean replaces = findings.estimateSamples == 0
                || isOffered
                || noisyConstraint() > 0
                || (bench.current.violation() <= findings.estimate.violation()
                        && means[0] < findings.estimateCost + 2 * findings.estimateError);
        if (replaces && samples[0] > 1) {
            isOffered = true;
            findings.estimate.take(bench.current);
            findings.estimateSamples = samples[0];
            findings.estimateCost = means[0];
            findings.estimateError = standardError(0);
            for (int j = 0; j + 1 < means.length; j++) {
                findings.estimateConstraints[j] = samples[1 + j] > 0 ? means[1 + j] : Double.NaN;
                findings.estimateConstraintErrors[j] = standardError(1 + j);
            }
        }
    }

    private double standardError(int function) {
        return Math.sqrt(squares[function] / (samples[function] - 1.0) / (double) samples[function]);
    }

    /** The mean absolute deviation of a function over the batch. Unlike the variance, it does not overflow in large units. */
    static double spread(Workbench bench, int count, int function) {
        double[] b = bench.buffer();
        double origin = b[bench.scores.point(0) + Resolution.row(function)];
        double centre = 0;
        for (int i = 0; i < count; i++) {
            centre += (b[bench.scores.point(i) + Resolution.row(function)] - origin) / count;
        }
        double spread = 0;
        for (int i = 0; i < count; i++) {
            spread += Math.abs(b[bench.scores.point(i) + Resolution.row(function)] - origin - centre) / count;
        }
        return spread;
    }
}
