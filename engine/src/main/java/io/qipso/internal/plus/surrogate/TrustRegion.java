package io.qipso.internal.plus.surrogate;

import io.qipso.internal.math.Exponentials;
import io.qipso.internal.plus.phase.Reach;
import io.qipso.internal.plus.phase.Scratch;
import io.qipso.internal.plus.phase.Workbench;
import java.util.Arrays;

/** An ellipsoid about the current point, whose shape follows the models' curvature. In its own coordinates it is the unit ball. */
final class TrustRegion implements Scratch {
    /** The weight of the latest model in the shape. */
    private static final double LEARNING = 0.2;

    private static final double LEARNING_WHEN_RIGHT = 0.4;
    private static final double LEAST_RATE = 0.01;
    /** How much a slope counts beside the bends. */
    private static final double SLOPE_WEIGHT = 0.07;
    /** A bound that a step would cross holds it this much harder than the model pulls. */
    private static final double WALL = 1e6;

    private static final int BISECTIONS = 12;

    /** Row i gives axis i's move for a step. It is upper triangular. */
    final double[] shape;

    private final Workbench bench;
    private final int n;
    private final double[] bends;
    private final double[] slopes;
    private final double[] factor;
    private final double[] vector;

    TrustRegion(Workbench bench) {
        this.bench = bench;
        n = bench.continuous.length;
        shape = new double[n * n];
        bends = new double[n * n];
        factor = new double[n * n];
        slopes = new double[n];
        vector = new double[n];
    }

    void open(Reach reach, double share) {
        Arrays.fill(shape, 0);
        for (int i = 0; i < n; i++) {
            shape[i * n + i] = share * reach.of(bench.continuous[i]);
        }
    }

    void narrow(int i, double by) {
        shape[i * n + i] *= by;
    }

    void resize(double by) {
        for (int i = 0; i < shape.length; i++) {
            shape[i] *= by;
        }
    }

    /** How far it reaches along an axis. */
    double extent(int i) {
        return Dense.length(shape, i * n, n);
    }

    /** Writes the step that leads to a point of the archive. */
    void stepTo(double[] points, int from, double[] out, int at) {
        for (int i = n - 1; i >= 0; i--) {
            double move = points[from + i] - bench.coordinate(bench.continuous[i]);
            out[at + i] = (move - Dense.dot(shape, i * n + i + 1, out, at + i + 1, n - i - 1)) / shape[i * n + i];
        }
    }

    /** An axis's coordinate after a step. */
    double after(int i, double[] step) {
        return bench.coordinate(bench.continuous[i]) + Dense.dot(shape, i * n, step, 0, n);
    }

    /** Writes the step to a model's least value within the bounds and a share of the region. */
    void minimize(double[] gradient, double[] hessian, double share, double[] step) {
        System.arraycopy(hessian, 0, bends, 0, bends.length);
        System.arraycopy(gradient, 0, slopes, 0, n);
        double scale = Dense.length(gradient, 0, n) / share + Dense.length(hessian, 0, n * n);
        for (int held = 0; held <= n; held++) {
            withinBall(share, scale, step);
            int worst = -1;
            double most = 10 / WALL;
            for (int i = 0; i < n; i++) {
                double excess =
                        Math.abs(after(i, step) - bench.space.clamp(bench.continuous[i], after(i, step))) / extent(i);
                worst = excess > most ? i : worst;
                most = Math.max(most, excess);
            }
            if (worst < 0) {
                return;
            }
            hold(worst, bench.space.clamp(bench.continuous[worst], after(worst, step)), WALL * scale);
        }
    }

    private void hold(int i, double bound, double stiffness) {
        double weight = stiffness / extent(i) / extent(i);
        for (int j = 0; j < n; j++) {
            slopes[j] -= weight * (bound - bench.coordinate(bench.continuous[i])) * shape[i * n + j];
            for (int k = 0; k < n; k++) {
                bends[j * n + k] += weight * shape[i * n + j] * shape[i * n + k];
            }
        }
    }

    /** Bisects on the logarithm of the shift that More and Sorensen solve for. */
    private void withinBall(double radius, double scale, double[] step) {
        Arrays.fill(step, 0);
        double low = 1e-12 * scale;
        double high = 1e3 * scale;
        if (!fits(low, radius, step)) {
            for (int i = 0; i < BISECTIONS; i++) {
                double middle = Math.sqrt(low) * Math.sqrt(high);
                if (fits(middle, radius, step)) {
                    high = middle;
                } else {
                    low = middle;
                }
            }
        }
    }

    private boolean factorShifted(double[] matrix, double weight, double shift) {
        for (int i = 0; i < factor.length; i++) {
            factor[i] = weight * matrix[i] + (i % (n + 1) == 0 ? shift : 0);
        }
        return Dense.factor(factor, n);
    }

    /** Writes the step for a shift, if that makes the model convex and the step short enough. */
    private boolean fits(double shift, double radius, double[] step) {
        if (!factorShifted(bends, 1, shift)) {
            return false;
        }
        for (int i = 0; i < n; i++) {
            vector[i] = -slopes[i];
        }
        Dense.forward(factor, n, vector, 0);
        Dense.backward(factor, n, vector);
        boolean fits = Dense.length(vector, 0, n) <= radius;
        if (fits) {
            System.arraycopy(vector, 0, step, 0, n);
        }
        return fits;
    }

    /** Narrows where a model bends most and widens elsewhere, keeping its volume. A steep slope says that the bends matter little. */
    void learn(double[] gradient, double[] hessian, boolean wasRight) {
        double size = Dense.length(hessian, 0, n * n) / Math.sqrt(n) + SLOPE_WEIGHT * Dense.length(gradient, 0, n);
        double rate = (wasRight ? LEARNING_WHEN_RIGHT : LEARNING) * Math.sqrt(bench.batch());
        // A model that bends downward could make the shape indefinite, or nearly so.
        while (rate > LEAST_RATE && !factorShifted(hessian, 2 * rate / size, 1)) {
            rate /= 2;
        }
        if (!(size > 0) || !factorShifted(hessian, rate / size, 1)) {
            return;
        }
        double logarithm = 0;
        for (int i = 0; i < n; i++) {
            Dense.forward(factor, n, shape, i * n);
            logarithm += Exponentials.log(factor[i * n + i]);
        }
        resize(Exponentials.exp(logarithm / n));
    }
}
