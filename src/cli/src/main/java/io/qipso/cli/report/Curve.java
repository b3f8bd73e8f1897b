package io.qipso.cli.report;

import io.qipso.Progress;
import io.qipso.ProgressListener;

/** A run's best feasible value and its diversity, sampled at set shares of its budget, more densely at the start. */
public final class Curve implements ProgressListener {
    static final int SAMPLES = 60;

    private final double[] evaluations = new double[SAMPLES + 1];
    private final double[] values = new double[SAMPLES + 1];
    private final double[] diversities = new double[SAMPLES + 1];
    private int taken;

    @Override
    public void onIteration(Progress progress) {
        if (progress.fraction() * SAMPLES * SAMPLES >= taken * taken) {
            sample(progress, (int) (Math.sqrt(progress.fraction()) * SAMPLES));
        }
    }

    /** A run that stopped early stays where it ended. */
    public Curve complete(Progress progress) {
        taken = Math.min(taken, SAMPLES);
        sample(progress, SAMPLES);
        return this;
    }

    private void sample(Progress progress, int last) {
        double diversity = progress.diversity();
        for (; taken <= last; taken++) {
            evaluations[taken] = (double) progress.evaluations();
            values[taken] = progress.bestViolation() == 0 ? progress.bestValue() : Double.NaN;
            diversities[taken] = diversity;
        }
    }

    double evaluations(int sample) {
        return evaluations[sample];
    }

    double value(int sample) {
        return values[sample];
    }

    double diversity(int sample) {
        return diversities[sample];
    }
}
