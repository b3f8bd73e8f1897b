package io.qipso.internal.plus;

import io.qipso.internal.layout.Tiles;
import io.qipso.internal.math.Exponentials;
import io.qipso.internal.search.Sweep;

/**
 * An evolution strategy with one adaptive radius per axis, after Ros and Hansen's separable CMA-ES. A wide cloud sees
 * the shape of a landscape through its ripples, however it is rotated. Each start doubles the population.
 */
final class SeparableCmaPhase extends Phase {
    private static final int FIRST_SIZE = 32;
    private static final double FIRST_RADIUS = 0.5;
    /** At this share of the ranges the basin is found, and gradients do the rest faster. */
    private static final double HANDOVER_RADIUS = 1e-5;
    /** A cloud that keeps finding the best point has met something that the other phases cannot refine. */
    private static final double FINEST_RADIUS = 1e-14;

    private static final int MAX_FLAT_GENERATIONS = 5;
    /** Keeps an integer's neighbours within reach. */
    private static final double INTEGER_RADIUS = 0.6;

    private final AxisDistribution cloud;
    private final int path;
    private int nextSize;
    private int generations;
    private int flatGenerations;

    SeparableCmaPhase(Workbench bench, AxisDistribution cloud) {
        super(bench);
        this.cloud = cloud;
        path = bench.context.reserveVector();
    }

    @Override
    void reset() {
        nextSize = FIRST_SIZE;
    }

    @Override
double share() {
    return 3;
}

@Override
boolean isRestart() {
    return true;
}

@Override
    boolean start() {
        double[] b = bench.buffer();
        int size = nextSize;
        while (size > 2 * Tiles.WIDTH && cost(size) > 2 * bench.evaluationsLeft()) {
            size /= 2;
        }
        nextSize = Math.min(2 * size, bench.capacity);
        cloud.start(size, FIRST_RADIUS);
        for (int d = 0; d < bench.dimension; d++) {
            b[cloud.centre + d] = space.across(d, bench.dice.uniform());
            b[path + d] = 0;
        }
        bench.allow(cost(size), 0.8);
        generations = 0;
        flatGenerations = 0;
        return true;
    }

    /** Evaluations that are ample for a cloud to converge. */
    private double cost(int size) {
        return size * (150 + 50 * bench.dimension / Math.sqrt(size));
    }

    @Override
    void describe(Sweep sweep) {
        cloud.describe(sweep);
    }

    @Override
    void prepare(int unit) {
        cloud.prepare(unit);
    }

    @Override
    boolean finish() {
        if (!cloud.isSampling()) {
            cloud.sampleAgain();
            return adapt() > (bench.holdsBest() ? FINEST_RADIUS : HANDOVER_RADIUS);
        }
        cloud.weigh();
        int leader = bench.scores.point(cloud.ranked(0));
        if (generations++ == 0 || bench.better(leader, bench.current.score())) {
            bench.take(cloud.ranked(0));
        }
        boolean flat = !bench.better(leader, bench.scores.point(cloud.ranked(cloud.size() / 2)));
        flatGenerations = flat ? flatGenerations + 1 : 0;
        return flatGenerations < MAX_FLAT_GENERATIONS && bench.used() < 1;
    }

    /** Moves the centre and adapts the radii, with Hansen's default rates. Returns the widest radius per range. */
    private double adapt() {
        double[] b = bench.buffer();
        double n = bench.dimension;
        double mass = cloud.effectiveSize();
        double pathRate = (mass + 2) / (n + mass + 5);
        double pathGain = Math.sqrt(pathRate * (2 - pathRate) * mass / AxisDistribution.VARIANCE);
        double shapeRate = Math.min(0.5, (n + 2) / 3 * 2 * (mass - 2 + 1 / mass) / ((n + 2) * (n + 2) + mass));
        double pathSquares = 0;
        int free = 0;
        for (int d = 0; d < bench.dimension; d++) {
            double radius = b[cloud.radius + d];
            if (radius > 0) {
                double inverse = 1 / radius;
                double shift = cloud.shift(d);
                b[cloud.centre + d] += shift;
                b[path + d] = (1 - pathRate) * b[path + d] + pathGain * (shift * inverse);
                pathSquares += b[path + d] * b[path + d];
                free++;
                double ratio = cloud.spread(d) * inverse * inverse * (1 / AxisDistribution.VARIANCE);
                // In extreme units the squares overflow or vanish, and only the overall size adapts.
                b[cloud.radius + d] *= ratio > 0 && ratio < 7 ? Math.sqrt(1 + shapeRate * (ratio - 1)) : 1;
            }
        }
        double damping = 1 + pathRate + 2 * Math.max(0, Math.sqrt((mass - 1) / (n + 1)) - 1);
        return rescale(Exponentials.exp(Math.min(0.5, pathRate / damping * (Math.sqrt(pathSquares / free) - 1))));
    }

    private double rescale(double factor) {
        double[] b = bench.buffer();
        double widest = 0;
        for (int d = 0; d < bench.dimension; d++) {
            double width = bench.space.width(d);
            if (width > 0) {
                double least = bench.space.isInteger(d) ? INTEGER_RADIUS : width * FINEST_RADIUS / 16;
                double radius = b[cloud.radius + d] * factor;
                b[cloud.radius + d] = radius < least ? least : radius < width ? radius : width;
                if (radius > least && radius > widest * width) {
                    widest = radius / width;
                }
            }
        }
        return widest;
    }

    @Override
    double strictness() {
        return Math.min(1, 2 * bench.used());
    }


}
