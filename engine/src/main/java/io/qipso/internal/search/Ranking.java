package io.qipso.internal.search;

import io.qipso.internal.layout.Region;
import io.qipso.internal.layout.StateTransfer;

/** How a search orders points. The result is always chosen by {@link Scoring#order} instead. */
public interface Ranking {
    /** Learns the scale of the violations from a fresh sample. */
    default void calibrate(double[] b, Region scores, int points) {}

    /** Follows the schedule; {@code strictness} runs from 0 to 1. */
    default void update(double strictness, long iteration) {}

    boolean better(double[] b, int score, int other);

    /** What orders points ahead of their {@link #merit}: 0 unless they are infeasible. */
    default double level(double[] b, int score) {
        return 0;
    }

    /** The number that quadratic interpolation fits. */
    default double merit(double[] b, int score) {
        return b[score + Scoring.COST];
    }

    default void transfer(StateTransfer state) {}

    /** The index of the best of the points, the first among equals. */
    default int best(double[] b, Region scores, int points) {
        int best = 0;
        int bestScore = scores.point(0);
        for (int i = 1; i < points; i++) {
            int score = scores.point(i);
            if (better(b, score, bestScore)) {
                best = i;
                bestScore = score;
            }
        }
        return best;
    }
}
