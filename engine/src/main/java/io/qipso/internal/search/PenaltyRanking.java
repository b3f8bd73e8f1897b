package io.qipso.internal.search;

import io.qipso.internal.layout.StateTransfer;
import io.qipso.internal.layout.Tiles;
import io.qipso.internal.math.Exponentials;

/** The paper's penalty. Old points are re-weighed at each comparison, so changing weights leave no stale best. */
public final class PenaltyRanking implements Ranking {
    /** The whole factor on a constraint's penalty in an iteration. */
    public interface Factors {
        double factor(int constraint, long iteration);
    }

    private final Scoring scoring;
    private final double exponent;
    private final Factors source;
    private final double[] factors;

    public PenaltyRanking(Scoring scoring, double exponent, Factors source) {
        this.scoring = scoring;
        this.exponent = exponent;
        this.source = source;
        factors = new double[scoring.constraints()];
    }

    @Override
    public void update(double strictness, long iteration) {
        for (int j = 0; j < factors.length; j++) {
            factors[j] = source.factor(j, iteration);
        }
    }

    @Override
    public boolean better(double[] b, int score, int other) {
        double merit = merit(b, score);
        double otherMerit = merit(b, other);
        // Guarded points all have an infinite merit, and their violation leads the way back.
        return merit == otherMerit ? Scoring.compare(b, score, other) < 0 : merit < otherMerit;
    }

    @Override
    public double merit(double[] b, int score) {
        double merit = b[score + Scoring.COST];
        for (int j = 0; j < factors.length; j++) {
            double value = b[score + Scoring.CONSTRAINTS + j * Tiles.WIDTH];
            if (!(scoring.excess(j, value) <= 0)) {
                merit += factors[j] * raise(Math.abs(value));
            }
        }
        return Double.isNaN(merit) ? Double.POSITIVE_INFINITY : merit;
    }

    @Override
    public double level(double[] b, int score) {
        return merit(b, score) < Double.POSITIVE_INFINITY
                ? 0
                : b[score + Scoring.INEQUALITY] + b[score + Scoring.EQUALITY];
    }

    private double raise(double size) {
        return exponent == 1 ? size : exponent == 2 ? size * size : Exponentials.pow(size, exponent);
    }

    @Override
    public void transfer(StateTransfer state) {
        state.sync("factors", factors);
    }
}
