package io.qipso.internal.plus.surrogate;

import io.qipso.internal.math.Exponentials;
import io.qipso.internal.plus.phase.Scratch;
import java.util.Arrays;

/** One function's rise over a step from the current point. Rises that span decades are flattened, by as much as makes them likeliest. */
final class Quadratic implements Scratch {
    /** Rises are flattened beyond these multiples of the typical one. */
    private static final double[] KNEES = {Double.POSITIVE_INFINITY, 10, 1, 0.1};

    /** A constraint's typical rise grows by at most this at each fit, or a few points deep in its wall would become the norm. */
    private static final double MOST_GROWTH = 1.3;

    final double[] gradient;
    final double[] hessian;
    /** At the model's points, nearest first. */
    final double[] rises;

    double typicalRise;

    private final int n;
    private double knee;

    Quadratic(int n, int points) {
        this.n = n;
        gradient = new double[n];
        hessian = new double[n * n];
        rises = new double[points];
    }

    /** Takes the median size of the first few rises for typical. */
    void measure(int near) {
        typicalRise = 0;
        for (int i = 0; i < near; i++) {
            int lower = 0;
            for (int j = 0; j < near; j++) {
                lower += Math.abs(rises[j]) < Math.abs(rises[i]) || (Math.abs(rises[j]) == Math.abs(rises[i]) && j < i)
                        ? 1
                        : 0;
            }
            typicalRise = lower == near / 2 ? Math.abs(rises[i]) : typicalRise;
        }
    }

    /** The same for a constraint, which may depend on so few variables that most rises are 0. */
    void measureConstraint(int near) {
        double before = typicalRise;
        measure(near);
        double mean = 0;
        for (int i = 0; typicalRise == 0 && i < near; i++) {
            mean += Math.abs(rises[i]) / near;
        }
        typicalRise += mean;
        typicalRise = before > 0 ? Math.min(typicalRise, MOST_GROWTH * before) : typicalRise;
    }

    /** A rise as the model sees it. */
    double flattened(double rise) {
        return knee == Double.POSITIVE_INFINITY
                ? rise
                : Math.copySign(knee * Exponentials.log(1 + Math.abs(rise) / knee), rise);
    }

    /** Chooses the flattening, and writes each point's weight under a factored covariance. */
    void weigh(double[] covariance, int count, double[] weights) {
        double best = Double.POSITIVE_INFINITY;
        double least = Double.POSITIVE_INFINITY;
        for (double multiple : KNEES) {
            knee = multiple * typicalRise;
            whiten(covariance, count, weights);
            double surprise = count * Exponentials.log(Dense.length(weights, 0, count));
            for (int i = 0; i < count; i++) {
                surprise += Exponentials.log(1 + Math.abs(rises[i]) / knee);
            }
            if (surprise < least) {
                least = surprise;
                best = knee;
            }
        }
        knee = best;
        whiten(covariance, count, weights);
        Dense.backward(covariance, count, weights);
    }

    private void whiten(double[] covariance, int count, double[] weights) {
        for (int i = 0; i < count; i++) {
            weights[i] = flattened(rises[i]) / typicalRise;
        }
        Dense.forward(covariance, count, weights, 0);
    }

    void clear() {
        Arrays.fill(gradient, 0);
        Arrays.fill(hessian, 0);
    }

    /** Adds a weight times the square of the step's product with a vector. */
    void addBend(double[] vectors, int at, double weight) {
        for (int i = 0; i < n; i++) {
            for (int j = 0; j < n; j++) {
                hessian[i * n + j] += 2 * weight * vectors[at + i] * vectors[at + j];
            }
        }
    }

    void add(Quadratic other, double weight) {
        for (int i = 0; i < n; i++) {
            gradient[i] += weight * other.gradient[i];
        }
        for (int i = 0; i < hessian.length; i++) {
            hessian[i] += weight * other.hessian[i];
        }
    }

    /** The flattened rise that it expects of a step. */
    double predict(double[] step) {
        double rise = 0;
        for (int i = 0; i < n; i++) {
            rise += step[i] * (gradient[i] + 0.5 * Dense.dot(hessian, i * n, step, 0, n));
        }
        return rise;
    }
}
