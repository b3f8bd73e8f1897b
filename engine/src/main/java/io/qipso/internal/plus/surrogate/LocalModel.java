package io.qipso.internal.plus.surrogate;

import io.qipso.internal.math.Exponentials;
import io.qipso.internal.plus.phase.Scratch;
import io.qipso.internal.plus.phase.Workbench;
import java.util.Arrays;

/**
 * A quadratic about the current point, from the nearest points of the archive. It is the mean of a Gaussian process, which
 * interpolates near points, heeds far ones less, and needs no care over their geometry. Values that span decades are first
 * flattened, by as much as makes them likeliest.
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
    /** Values are flattened beyond these multiples of the median rise. */
    private static final double[] KNEES = {Double.POSITIVE_INFINITY, 10, 1, 0.1};

    private static final int ROWS_AT_A_TIME = 24;

    final double[] gradient;
    final double[] hessian;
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
    private final double[] rises;
    private final double[] weights;
    private final double[] covariance;
    private final double[] distances = new double[Archive.CAPACITY];
    private final double[] extents;
    private double knee;
    private double typicalRise;
    private int rowsDone;

    LocalModel(Workbench bench, Archive archive, TrustRegion region) {
        this.bench = bench;
        this.archive = archive;
        this.region = region;
        n = bench.continuous.length;
        int most = (int) Math.min(MOST_POINTS, Math.max(POINTS_PER_TERM * n * (n + 3) / 2 + 2, bench.workers));
        gradient = new double[n];
        hessian = new double[n * n];
        extents = new double[n];
        steps = new double[most * n];
        squares = new double[most * n];
        lengthsSquared = new double[most];
        rises = new double[most];
        weights = new double[most];
        covariance = new double[most * most];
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
        for (count = 0; count < rises.length; count++) {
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
        typicalRise = medianRise();
        rowsDone = 0;
    }

    private void take(int point) {
        region.stepTo(archive.points, point * n, steps, count * n);
        rises[count] = archive.costs[point] - bench.current.cost();
        for (int i = 0; i < n; i++) {
            double move = (archive.points[point * n + i] - bench.coordinate(bench.continuous[i])) / extents[i];
            squares[count * n + i] = move * move;
        }
    }

    /** Of the nearest points. */
    private double medianRise() {
        int near = Math.min(count, 2 * n + 1);
        for (int i = 0; i < near; i++) {
            int lower = 0;
            for (int j = 0; j < near; j++) {
                lower += Math.abs(rises[j]) < Math.abs(rises[i]) || (Math.abs(rises[j]) == Math.abs(rises[i]) && j < i)
                        ? 1
                        : 0;
            }
            if (lower == near / 2) {
                return Math.abs(rises[i]);
            }
        }
        return 0;
    }

    double typicalRise() {
        return typicalRise;
    }

    double distance(int point) {
        return Dense.length(steps, point * n, n);
    }

    /** Does one piece of the fit, and returns whether that was the last. */
    boolean work() {
        // A round of many points can spare the far ones.
        double misfit = MISFIT * bench.workers;
        double noise = bench.context.resolution.of(0, bench.current.cost()) / typicalRise;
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
            chooseKnee();
            takeQuadratic();
        }
        return rowsDone == count;
    }

    /** A rise as the model sees it. */
    double flattened(double rise) {
        return knee == Double.POSITIVE_INFINITY
                ? rise
                : Math.copySign(knee * Exponentials.log(1 + Math.abs(rise) / knee), rise);
    }

    private void whiten() {
        for (int i = 0; i < count; i++) {
            weights[i] = flattened(rises[i]) / typicalRise;
        }
        Dense.forward(covariance, count, weights, 0);
    }

    private void chooseKnee() {
        double best = Double.POSITIVE_INFINITY;
        double least = Double.POSITIVE_INFINITY;
        for (double multiple : KNEES) {
            knee = multiple * typicalRise;
            whiten();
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
    }

    private void takeQuadratic() {
        whiten();
        Dense.backward(covariance, count, weights);
        Arrays.fill(gradient, 0);
        Arrays.fill(hessian, 0);
        double bowl = 0;
        for (int point = 0; point < count; point++) {
            double weight = weights[point] * typicalRise;
            bowl += BOWL * weight * Dense.dot(steps, point * n, steps, point * n, n);
            addBend(steps, point * n, weight);
            for (int i = 0; i < n; i++) {
                gradient[i] += SLOPE * weight * steps[point * n + i];
            }
        }
        for (int i = 0; i < n; i++) {
            double along = 0;
            for (int point = 0; point < count; point++) {
                along += weights[point] * squares[point * n + i];
            }
            addBend(region.shape, i * n, ALONG_AXES * along * typicalRise / extents[i] / extents[i]);
            hessian[i * n + i] += 2 * bowl;
        }
    }

    private void addBend(double[] vectors, int at, double weight) {
        for (int i = 0; i < n; i++) {
            for (int j = 0; j < n; j++) {
                hessian[i * n + j] += 2 * weight * vectors[at + i] * vectors[at + j];
            }
        }
    }

    /** The flattened rise that the model expects of a step. */
    double predict(double[] step) {
        double rise = 0;
        for (int i = 0; i < n; i++) {
            rise += step[i] * (gradient[i] + 0.5 * Dense.dot(hessian, i * n, step, 0, n));
        }
        return rise;
    }
}
