package io.qipso.internal.plus.descent;

import io.qipso.internal.plus.phase.Scratch;

/** Finds the least of a function of one step length, a point at a time, by parabolas. */
final class LineSearch implements Scratch {
    private static final int MOST_BACKTRACKS = 12;
    private static final int MOST_TRIALS = 200;

    /** The length to try next. */
    double length;

    double bestLength;
    double bestRise;

    private double slope;
    private double leftLength;
    private double leftRise;
    private double rightLength;
    private double rightRise;
    private int trials;
    private int refinements;
    private double tolerance;

    /** A trial is cheap beside the gradient of many variables, and BFGS learns faster from exact minima. */
    void start(double firstLength, double firstSlope, int variables) {
        length = firstLength;
        slope = firstSlope;
        bestLength = 0;
        bestRise = 0;
        leftLength = 0;
        leftRise = 0;
        rightLength = Double.POSITIVE_INFINITY;
        trials = 0;
        refinements = Math.min(5, 2 + variables / 12);
        tolerance = Math.max(0.03, Math.min(0.25, 1.5 / variables));
    }

    /** Takes the rise at {@link #length}, and returns whether it is the lowest so far. */
    boolean record(double rise) {
        trials++;
        boolean lower = rise < bestRise;
        double outerLength = lower ? bestLength : length;
        double outerRise = lower ? bestRise : Double.isNaN(rise) ? Double.POSITIVE_INFINITY : rise;
        if (lower) {
            bestLength = length;
            bestRise = rise;
        }
        if (outerLength < bestLength) {
            leftLength = outerLength;
            leftRise = outerRise;
        } else {
            rightLength = outerLength;
            rightRise = outerRise;
        }
        return lower;
    }

    /** Sets the next length, and returns whether it is worth trying. */
    boolean next() {
        if (bestLength == 0) {
            double vertex = vertexFromSlope(rightLength, rightRise);
            length = Math.max(
                    vertex > 0 ? Math.min(vertex, 0.5 * rightLength) : 0, (trials > 2 ? 0.01 : 0.05) * rightLength);
            return trials < MOST_BACKTRACKS;
        }
        if (rightLength == Double.POSITIVE_INFINITY) {
            double vertex = vertexFromSlope(bestLength, bestRise);
            length = vertex > 0 ? Math.min(vertex, 10 * bestLength) : 6 * bestLength;
            if (length > 2 * bestLength) {
                return trials < MOST_TRIALS;
            }
        } else {
            double left = (leftRise - bestRise) / (bestLength - leftLength);
            double right = (rightRise - bestRise) / (rightLength - bestLength);
            double share = left / (left + right);
            length = 0.5 * (leftLength + bestLength + (share >= 0 ? share : 0) * (rightLength - leftLength));
            // Beside a steep wall the parabola hugs the other side, where the slope says more.
            double vertex = vertexFromSlope(bestLength, bestRise);
            if (right > 20 * left && !(vertex > 0 && vertex < bestLength)) {
                length = Math.min(vertex > 0 ? vertex : rightLength, Math.sqrt(bestLength * rightLength));
            }
        }
        return refinements-- > 0 && Math.abs(length - bestLength) > tolerance * bestLength;
    }

    private double vertexFromSlope(double at, double rise) {
        return -0.5 * slope * at / (rise / at - slope);
    }

    /** Whether the next trial could gain more than rounding hides. */
    boolean canShow(double noise) {
        return -slope * length > noise;
    }
}
