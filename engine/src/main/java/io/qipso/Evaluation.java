package io.qipso;

import io.qipso.internal.layout.Tiles;
import io.qipso.internal.search.Scoring;
import java.util.Arrays;

/** What a problem's functions gave at one point. Immutable. */
public final class Evaluation {
    private final double[] values;
    private final double violation;
    private final double[] constraints;

    Evaluation(Scoring scoring, double[] buffer, int score) {
        values = new double[scoring.objectives()];
        Arrays.setAll(values, k -> buffer[score + scoring.objectiveRow(k)]);
        violation = scoring.violation(buffer, score);
        constraints = new double[scoring.constraints()];
        Arrays.setAll(constraints, j -> buffer[score + Scoring.CONSTRAINTS + j * Tiles.WIDTH]);
    }

    /** Returns the value of the objective, or of the first of several; NaN if a guard kept the point from it. */
    public double value() {
        return values[0];
    }

    /** Returns a copy of each objective's value. */
    public double[] values() {
        return values.clone();
    }

    /** Returns the sum of how far each constraint is past its limit. */
    public double violation() {
        return violation;
    }

    /** Returns whether every constraint is met. */
    public boolean isFeasible() {
        return violation == 0;
    }

    /** Returns a copy of each constraint's value, inequalities first. */
    public double[] constraints() {
        return constraints.clone();
    }
}
