package io.qipso;

import io.qipso.internal.search.Context;
import io.qipso.internal.search.Findings;
import java.util.Arrays;

/** Under noise, the point with the best estimated mean, which repeated evaluations gave. Immutable. */
public final class Estimate {
    private final double[] position;
    private final double mean;
    private final double standardError;
    private final long samples;
    private final double[] constraints;
    private final double[] constraintErrors;

    Estimate(Context context) {
        Findings findings = context.findings;
        int from = findings.estimate.position();
        position = Arrays.copyOfRange(context.buffer(), from, from + context.space.dimension());
        mean = context.scoring.sign() * findings.estimateCost;
        standardError = findings.estimateError;
        samples = findings.estimateSamples;
        constraints = findings.estimateConstraints.clone();
        constraintErrors = findings.estimateConstraintErrors.clone();
    }

    /** Returns a copy of the point. */
    public double[] position() {
        return position.clone();
    }

    /** Returns the mean of the objective's values there, in its own sign. */
    public double mean() {
        return mean;
    }

    /** Returns the standard error of that mean. */
    public double standardError() {
        return standardError;
    }

    /** Returns the mean of each constraint's values there, inequalities first. */
    public double[] constraints() {
        return constraints.clone();
    }

    /** Returns the standard error of each of those means, which is 0 for a constraint without noise. */
    public double[] constraintErrors() {
        return constraintErrors.clone();
    }

    /** Returns how many values the mean is of. */
    public long samples() {
        return samples;
    }
}
