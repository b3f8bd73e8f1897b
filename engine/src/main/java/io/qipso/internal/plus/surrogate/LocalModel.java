package io.qipso.internal.plus.surrogate;

import io.qipso.internal.plus.phase.Scratch;
import io.qipso.internal.plus.phase.Workbench;
import io.qipso.internal.search.Resolution;
import java.util.Arrays;
import java.util.stream.Stream;

/**
 * Quadratics of the cost and the constraints about the current point, from the nearest points of the archive. Each is the mean of a
 * Gaussian process, which interpolates near points, heeds far ones less, and needs no care over their geometry.
 */
final class LocalModel implements Scratch {
    /** Fitting takes the cube of this, in operations. */
    private static final int MOST_POINTS = 120;

    private static final double POINTS_PER_TERM = 1.5;
    /** The prior variances, beside that of a general bend: of a slope, of a round bowl, and of bends along the axes. */
    private static final double SLOPE = 200;

    private static final double BOWL = 30;
    private static final double ALONG_AXES = 6;
    /** What a point misses the quadratic by, for the cube of its distance. */
    private static final double MISFIT = 1e-4;

    private static final double CUBIC = 5e-4;
    /** The variance of a rounded value, in squares of its step: that of a uniform error. */
    private static final double ROUNDING = 1.0 / 12;
    /** A constraint is in play within this many typical rises of its limit. */
    private static final double IN_PLAY = 3;

    private static final int ROWS_AT_A_TIME = 24;

    final Quadratic cost;

    final Quadratic[] constraints;

    /** The steps to the points in use, nearest first. */
    final double[] steps;

    int count;

    private final Workbench bench;
    private final int n;

    @Shared
    private final Archive archive;

    @Shared
    private final TrustRegion region;

    /** For each point, the squares of its moves along the axes, in shares of the region's extents. */
    private final double[] squares;

    private final double[] lengthsSquared;

    private final double[] weights;
    private final double[] covariance;
    private final double[] distances = new double[Archive.CAPACITY];
    private final double[] extents;

    private int rowsDone;

    LocalModel(Workbench bench, Archive archive, TrustRegion region) {
        this.bench = bench;
        this.archive = archive;
        this.region = region;
        n = bench.continuous.length;
        int most = (int) Math.min(MOST_POINTS, Math.max(POINTS_PER_TERM * n * (n + 3) / 2 + 2, bench.workers));
        cost = new Quadratic(n, most);
        constraints = Stream.generate(() -> new Quadratic(n, most))
                .limit(bench.scoring.constraints())
                .toArray(Quadratic[]::new);
        extents = new double[n];
        steps = new double[most * n];
        squares = new double[most * n];
        lengthsSquared = new double[most];

        weights = new double[most];
        covariance = new double[most * most];
    }

    /** Forgets the sizes that earlier fits have seen. */
    void reset() {
        for (Quadratic constraint : constraints) {
            constraint.typicalRise = 0;
        }
    }

    /** Picks the points. */
    void open() {
        for (int point = 0; point < archive.count; point++) {
            region.stepTo(archive.points, point * n, steps, 0);
            double distance = Dense.length(steps, 0, n);
            distances[point] = distance > 0 ? distance : Double.POSITIVE_INFINITY;
        }
        for (int i = 0; i < n; i++) {
            extents[i] = region.extent(i);
        }
        for (count = 0; count < weights.length; count++) {
            int nearest = 0;
            for (int point = 1; point < archive.count; point++) {
                nearest = distances[point] < distances[nearest] ? point : nearest;
            }
            if (!(distances[nearest] < 1e6)) {
                break;
            }
            distances[nearest] = Double.POSITIVE_INFINITY;
            take(nearest);
        }
        int near = Math.min(count, 2 * n + 1);
        cost.measure(near);
        for (Quadratic constraint : constraints) {
            constraint.measureConstraint(near);
        }
        rowsDone = 0;
    }

    private void take(int point) {
        region.stepTo(archive.points, point * n, steps, count * n);
        cost.rises[count] = archive.value(point, 0) - bench.current.cost();
        for (int j = 0; j < constraints.length; j++) {
            constraints[j].rises[count] = archive.value(point, j + 1) - bench.constraint(bench.current.score(), j);
        }
        for (int i = 0; i < n; i++) {
            double move = (archive.points[point * n + i] - bench.coordinate(bench.continuous[i])) / extents[i];
            squares[count * n + i] = move * move;
        }
    }

    /** The coarsest resolution of a function in play, in its typical rises. */
    private double noise() {
        Resolution resolution = bench.context.resolution;
        double noise = resolution.of(0, bench.current.cost()) / cost.typicalRise;
        for (int j = 0; j < constraints.length; j++) {
            double value = bench.constraint(bench.current.score(), j);
            if (Math.abs(value) < IN_PLAY * constraints[j].typicalRise) {
                noise = Math.max(noise, resolution.of(j + 1, value) / constraints[j].typicalRise);
            }
        }
        return noise;
    }

    double distance(int point) {
        return Dense.length(steps, point * n, n);
    }

    /** Does one piece of the fit, and returns whether that was the last. */
    boolean work() {
        // A round of many points can spare the far ones.
        double misfit = MISFIT * bench.workers;
        double noise = noise();
        for (int end = Math.min(count, rowsDone + ROWS_AT_A_TIME); rowsDone < end; rowsDone++) {
            int i = rowsDone;
            double own = Dense.dot(steps, i * n, steps, i * n, n);
            lengthsSquared[i] = own;
            for (int j = 0; j <= i; j++) {
                double product = Dense.dot(steps, i * n, steps, j * n, n);
                covariance[i * count + j] = product * (SLOPE + product * (1 + CUBIC * bench.workers * product))
                        + BOWL * own * lengthsSquared[j]
                        + ALONG_AXES * Dense.dot(squares, i * n, squares, j * n, n);
            }
            covariance[i * count + i] *= 1 + 1e-13;
            covariance[i * count + i] +=
                    misfit * own * own * own * Math.max(1, own) + (noise < 1e6 ? ROUNDING * noise * noise : 0);
            if (!Dense.factorRow(covariance, count, i)) {
                // The point says nothing that nearer ones have not.
                Arrays.fill(covariance, i * count, i * count + i, 0);
                covariance[i * count + i] = 1e100;
            }
        }
        if (rowsDone == count) {
            fit(cost);
            for (Quadratic constraint : constraints) {
                fit(constraint);
            }
        }
        return rowsDone == count;
    }

    private void fit(Quadratic model) {
        model.clear();
        double typicalRise = model.typicalRise;
        if (typicalRise == 0) {
            return;
        }
        model.weigh(covariance, count, weights);
        double bowl = 0;
        for (int point = 0; point < count; point++) {
            double weight = weights[point] * typicalRise;
            bowl += BOWL * weight * Dense.dot(steps, point * n, steps, point * n, n);
            model.addBend(steps, point * n, weight);
            for (int i = 0; i < n; i++) {
                model.gradient[i] += SLOPE * weight * steps[point * n + i];
            }
        }
        for (int i = 0; i < n; i++) {
            double along = 0;
            for (int point = 0; point < count; point++) {
                along += weights[point] * squares[point * n + i];
            }
            model.addBend(region.shape, i * n, ALONG_AXES * along * typicalRise / extents[i] / extents[i]);
            model.hessian[i * n + i] += 2 * bowl;
        }
    }
}
