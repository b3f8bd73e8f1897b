package io.qipso.internal.search;

import static io.qipso.internal.layout.Tiles.WIDTH;

import io.qipso.internal.layout.StateTransfer;

/** Makes one cost of several objectives: a weighted sum for descents, or the largest weighted cost for the compromise. */
public final class Blend {
    /** Beside the largest cost the sum counts this much, so that no dominated point ties. */
    public static final double TIE_BREAK = 1e-3;

    private final double[] signs;
    private final double[] origins;
    private final double[] weights;
    private boolean takesLargest;

    Blend(double[] signs) {
        this.signs = signs;
        origins = new double[signs.length];
        weights = new double[signs.length];
    }

    /** Counts an objective's cost from an origin. */
    public void set(int objective, double origin, double weight) {
        origins[objective] = origin;
        weights[objective] = weight;
    }

    public void takeLargest(boolean largest) {
        takesLargest = largest;
    }

    /** The slope of the sum along an objective's value. */
    public double slope(int objective) {
        return signs[objective] * weights[objective];
    }

    /** NaN if any of the values, which lie a row apart, is not finite. */
    double of(double[] b, int values) {
        double sum = 0;
        double largest = Double.NEGATIVE_INFINITY;
        for (int k = 0; k < signs.length; k++) {
            double value = b[values + k * WIDTH];
            double cost = Double.isFinite(value) ? (signs[k] * value - origins[k]) * weights[k] : Double.NaN;
            sum += cost;
            largest = cost > largest ? cost : largest;
        }
        return takesLargest ? largest + TIE_BREAK * sum : sum;
    }

    void transfer(StateTransfer state) {
        state.sync("origins", origins);
        state.sync("weights", weights);
        takesLargest = state.sync("takesLargest", takesLargest);
    }
}
