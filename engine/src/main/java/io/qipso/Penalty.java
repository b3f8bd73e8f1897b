package io.qipso;

import io.qipso.internal.run.PenaltySettings;
import io.qipso.internal.run.Require;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * The paper's way with constraints: the search minimizes {@code f + coefficient * sum(weight * p^exponent)}, where p
 * is {@code max(0, g)} for an inequality and {@code |h|} for an equality that is not met. The result is still the best
 * feasible point, with its plain value. Immutable.
 */
public final class Penalty {
    /** The weight of each constraint over time. */
    @FunctionalInterface
    public interface Weights {
        /** Returns a finite weight of at least 0. Constraints count from 0, inequalities first; so do iterations. */
        double weight(int constraint, long iteration);
    }

    final PenaltySettings settings;

    private Penalty(double coefficient, double exponent, @Nullable Weights weights) {
        settings =
                new PenaltySettings(coefficient, exponent, weights != null, weights == null ? null : weights::weight);
    }

    /** Returns a penalty with every weight 1. Both numbers must be positive and finite. */
    public static Penalty of(double coefficient, double exponent) {
        Require.that(
                coefficient > 0 && Double.isFinite(coefficient),
                "the penalty's coefficient",
                "positive and finite",
                coefficient);
        Require.that(
                exponent > 0 && Double.isFinite(exponent), "the penalty's exponent", "positive and finite", exponent);
        return new Penalty(coefficient, exponent, null);
    }

    /** Returns this penalty with weights, which are read once an iteration on the thread that drives the run. */
    public Penalty withWeights(Weights weights) {
        return new Penalty(settings.coefficient(), settings.exponent(), Objects.requireNonNull(weights, "weights"));
    }

    @Override
    public String toString() {
        return settings.toString();
    }
}
