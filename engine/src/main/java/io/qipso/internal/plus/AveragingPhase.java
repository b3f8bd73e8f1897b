package io.qipso.internal.plus;

import io.qipso.internal.layout.Tiles;
import io.qipso.internal.search.Sweep;

/**
 * The search under noise, where no single value can be trusted. A cloud just wide enough to feel the slope drifts
 * about the minimum, and the average of its centres closes in on it. The last evaluations are spent at that average,
 * since a result must be a point that was evaluated.
 */
final class AveragingPhase extends Phase {
    private static final double FIRST_RADIUS = 0.05;
    /** The cloud is sized so that its values vary this many times as much as the noise alone. */
    private static final double SPREAD_PER_NOISE = 2;

    /** Near a bound the radius narrows, since points clamped on one side only would bias the centre. */
    private static final double RADIUS_PER_ROOM = 1.5;

    private static final double NARROWEST = 0.2;
    private static final double RESIZE = 1.05;
    private static final double GENERATIONS_WANTED = 1_000;
    private static final double AVERAGE_FROM = 0.25;
    private static final double SETTLE_FROM = 0.75;
    private static final double SETTLED_RADIUS = 1e-3;

    private final AxisDistribution cloud;
    @Shared private final NoiseTestPhase noise;
    private final int average;
    private double share;
    private long averaged;
    private boolean settled;

    AveragingPhase(Workbench bench, AxisDistribution cloud, NoiseTestPhase noise) {
        super(bench);
        this.cloud = cloud;
        this.noise = noise;
        average = bench.context.reserveVector();
    }

    @Override
    boolean start() {
        bench.horizon = 1;
        bench.allow(Double.MAX_VALUE, 1);
        int size =
                (int) Math.min(bench.capacity, Math.max(2 * Tiles.WIDTH, bench.evaluationsLeft() / GENERATIONS_WANTED));
        share = FIRST_RADIUS;
        cloud.start(Integer.highestOneBit(size), share);
        System.arraycopy(bench.buffer(), bench.context.best.position(), bench.buffer(), cloud.centre, bench.dimension);
        averaged = 0;
        settled = false;
        return true;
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
            drift();
            cloud.sampleAgain();
        } else if (!settled) {
            boolean feelsSlope = !(NoiseTestPhase.spread(bench, cloud.size()) < SPREAD_PER_NOISE * noise.deviation());
            share = feelsSlope ? Math.max(share / RESIZE, 1e-12) : Math.min(share * RESIZE, 0.5);
            cloud.weigh();
        }
        return true;
    }

    private void drift() {
        double[] b = bench.buffer();
        averaged = bench.used() < AVERAGE_FROM ? 1 : averaged + 1;
        settled = bench.used() >= SETTLE_FROM;
        for (int d = 0; d < bench.dimension; d++) {
            double centre = b[cloud.centre + d] + cloud.shift(d);
            b[average + d] = averaged == 1 ? centre : b[average + d] + (centre - b[average + d]) / (double) averaged;
            b[cloud.centre + d] = settled ? b[average + d] : centre;
            double room = Math.min(centre - bench.space.lower(d), bench.space.upper(d) - centre);
            double radius = share * bench.space.width(d);
            b[cloud.radius + d] = (settled ? SETTLED_RADIUS : 1)
                    * Math.min(radius, Math.max(room * RADIUS_PER_ROOM, radius * NARROWEST));
        }
    }


}
