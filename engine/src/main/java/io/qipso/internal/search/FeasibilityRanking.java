package io.qipso.internal.search;

import io.qipso.internal.layout.Region;
import io.qipso.internal.layout.StateTransfer;
import io.qipso.internal.layout.Tiles;

/**
 * Feasibility first: the smaller violation wins, and cost decides between equals. Equalities get an extra
 * tolerance that shrinks to nothing, since a swarm cannot move along a set as thin as theirs. Inequalities get none:
 * slack there can draw the swarm onto an infeasible plateau that it never leaves.
 */
public final class FeasibilityRanking implements Ranking {
    /** One point in this many of the first sample starts within the tolerance. */
    private static final int ADMITTED_ONE_IN = 5;

    private static final int LARGEST_SAMPLE = 64;

    private final Scoring scoring;
    private double initialSlack;
    private double slack;

    public FeasibilityRanking(Scoring scoring) {
        this.scoring = scoring;
    }

    @Override
    public void calibrate(double[] b, Region scores, int points) {
        int sample = Math.min(points, LARGEST_SAMPLE);
        double level = -1;
        for (int admitted = 0; admitted <= sample / ADMITTED_ONE_IN; admitted++) {
            double next = Double.POSITIVE_INFINITY;
            for (int i = 0; i < sample; i++) {
                double violation = distance(b, scores.point(i));
                next = violation > level ? Math.min(next, violation) : next;
            }
            level = Double.isFinite(next) ? next : level;
        }
        initialSlack = Math.max(level, 0);
        slack = initialSlack;
    }

    @Override
    public void update(double strictness, long iteration) {
        double left = 1 - strictness;
        double cube = left * left * left;
        slack = initialSlack * cube * cube;
    }

    @Override
    public boolean better(double[] b, int score, int other) {
        double level = level(b, score);
        double otherLevel = level(b, other);
        return level == otherLevel ? b[score + Scoring.COST] < b[other + Scoring.COST] : level < otherLevel;
    }

    /** A Euclidean length, since a plain sum has creases, in which a swarm stalls. */
    private double distance(double[] b, int score) {
        double squares = 0;
        for (int j = scoring.inequalities(); j < scoring.constraints(); j++) {
            double excess = Math.max(0, scoring.excess(j, b[score + Scoring.CONSTRAINTS + j * Tiles.WIDTH]));
            squares += excess * excess;
        }
        // In extreme units the squares overflow or vanish, and the sum has to serve.
        return squares > 0 && squares < Double.POSITIVE_INFINITY ? Math.sqrt(squares) : b[score + Scoring.EQUALITY];
    }

    @Override
    public double level(double[] b, int score) {
        return b[score + Scoring.INEQUALITY] + Math.max(0, distance(b, score) - slack);
    }

    @Override
    public void transfer(StateTransfer state) {
        initialSlack = state.sync("initialSlack", initialSlack);
        slack = state.sync("slack", slack);
    }
}
