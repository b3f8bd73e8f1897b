package io.qipso.internal.run;

import io.qipso.internal.search.PenaltyRanking;
import org.jspecify.annotations.Nullable;

/** The paper's penalty. {@code weighted} is true without {@code weights} when a checkpoint needs them given again. */
public record PenaltySettings(
        double coefficient, double exponent, boolean weighted, PenaltyRanking.@Nullable Factors weights) {
    public boolean lacksWeights() {
        return weighted && weights == null;
    }

    double factor(int constraint, long iteration) {
        double weight = weights == null ? 1 : weights.factor(constraint, iteration);
        if (!(weight >= 0 && Double.isFinite(weight))) {
            throw new IllegalArgumentException("the weight of constraint " + constraint + " in iteration " + iteration
                    + " must be finite and at least 0, got " + weight);
        }
        return coefficient * weight;
    }

    @Override
    public String toString() {
        return coefficient + " * p^" + exponent + (weighted ? " with weights" : "");
    }
}
