package io.qipso.internal.plus.noise;

import static io.qipso.internal.layout.Tiles.WIDTH;

import io.qipso.internal.plus.phase.Phase;
import io.qipso.internal.plus.phase.Precedence;
import io.qipso.internal.plus.phase.Workbench;
import io.qipso.internal.plus.population.Generation;

/**
 * The search under noise, where no single value can be trusted. A round cloud just wide enough to feel the slope drifts
 * about the minimum, and the average of its centres closes in on it. The last evaluations are spent at that average, to
 * estimate its mean, and since a result must be a point that was evaluated.
 */
public final class AveragingPhase extends Phase {
    /** Under noise, the share of the budget that the usual turns get. */
    private static final double NOISY_HORIZON = 0.2;
    /** No further turn starts once the others have less than this share of what they have spent. */
    private static final double LAST_OF_HORIZON = 0.25;

    private static final double FIRST_RADIUS = 0.02;

    /** The cloud is sized so that its values vary this many times as much as the noise alone. */
    private static final double SPREAD_PER_NOISE = 2;

    /** Planes need less of a signal than ranks do, and a narrow cloud feels less of a constraint's curvature. */
    private static final double STEERED_SPREAD_PER_NOISE = 1.4;

    /** Near a bound the cloud narrows, since points clamped on one side only would bias a ranking. */
    private static final double RADIUS_PER_ROOM = 0.6;

    private static final double NARROWEST = 0.2;
    private static final double RESIZE = 1.05;
    private static final double GENERATIONS_WANTED = 1_000;
    private static final double AVERAGE_FROM = 0.25;
    private static final double SETTLE_FROM = 0.75;

    /** Under noisy constraints, repeats from here on move the average onto their limits. */
    private static final double CORRECT_FROM = 0.5;

    /** Noise that grows with the value is measured again this often. */
    private static final int GENERATIONS_PER_TEST = 16;

    @Shared
    private final Generation cloud;

    @Shared
    private final NoiseTestPhase noise;

    private final Steering steering;
    private final int centre;
    private final int radius;
    private final int average;
    /** The function whose noise sizes the cloud: a constraint, if the cloud is steered along those, and else the cost. */
    private int guide;

    private double share;
    private double deviation;
    private long generations;
    private long averaged;
    private boolean repeating;
    private boolean isCorrecting;
    private boolean settled;

    /** {@code cloud} is borrowed: no phase runs after this one. */
    public AveragingPhase(Workbench bench, Generation cloud, NoiseTestPhase noise) {
        super(bench);
        this.cloud = cloud;
        this.noise = noise;
        steering = new Steering(bench);
        centre = bench.context.reserveVector();
        radius = bench.context.reserveVector();
        average = bench.context.reserveVector();
    }

    @Override
    public double horizon() {
        return noise.isNoisy() ? NOISY_HORIZON : 1;
    }

    @Override
    public Precedence precedence() {
        boolean isDue = noise.isNoisy() && plan.evaluationsLeft() < LAST_OF_HORIZON * bench.context.budget.evaluations;
        return isDue ? Precedence.SOLE : Precedence.SHARED;
    }

    @Override
    protected boolean start() {

        allowance.grant(Double.MAX_VALUE, 1);
        cloud.resize(Integer.highestOneBit(
                (int) Math.min(cloud.capacity, Math.max(2 * WIDTH, plan.evaluationsLeft() / GENERATIONS_WANTED))));
        bench.take(bench.context.best);
        bench.copy(bench.current.position(), centre, bench.dimension);
        share = FIRST_RADIUS;
        guide = steering.hasRoom() ? noise.noisyConstraint() : 0;
        deviation = noise.deviation(guide);
        steering.open();
        generations = 0;
        averaged = 0;
        isCorrecting = false;
        settled = false;
        repeating = true;
        return bench.ask(cloud.size);
    }

    @Override
    public void prepare(int tile) {
        if (repeating) {
            bench.copyCurrent(tile);
            return;
        }
        cloud.drawTile(tile);
        bench.copy(cloud.draw(tile * WIDTH), cloud.step(tile * WIDTH), WIDTH * cloud.stride);
        for (int point = tile * WIDTH; point < (tile + 1) * WIDTH; point++) {
            bench.lay(cloud.step(point), point);
        }
        bench.around(tile, centre, radius);
    }

    @Override
    public boolean finish() {
        if (settled) {
            noise.estimate();
            return true;
        }
        if (isCorrecting) {
            steering.measure(average);
            steering.steer(average, radius);
        } else {
            learn();
            drift();
        }
        isCorrecting = guide > 0 && allowance.used() >= CORRECT_FROM;
        settled = allowance.used() >= SETTLE_FROM;
        repeating = settled || isCorrecting || ++generations % GENERATIONS_PER_TEST == 0;
        for (int d = 0; repeating && d < bench.dimension; d++) {
            bench.buffer()[bench.current.position() + d] = space.nearest(d, bench.buffer()[average + d]);
        }
        if (settled) {
            noise.forgetSamples();
        }
        return true;
    }

    private void learn() {
        double spread = NoiseTestPhase.spread(bench, cloud.size, guide);
        if (repeating) {
            deviation = Double.isFinite(spread) ? 0.5 * (deviation + spread) : deviation;
            return;
        }
        share = spread < (guide > 0 ? STEERED_SPREAD_PER_NOISE : SPREAD_PER_NOISE) * deviation
                ? Math.min(share * RESIZE, 0.2)
                : Math.max(share / RESIZE, 1e-13);
        if (guide > 0) {
            steering.fit(centre, radius);
            steering.steer(centre, radius);
        } else {
            cloud.rank();
            cloud.takeMeans();
        }
    }

    private void drift() {
        double[] b = bench.buffer();
        averaged = allowance.used() < (guide > 0 ? (AVERAGE_FROM + CORRECT_FROM) / 2 : AVERAGE_FROM) ? 1 : averaged + 1;
        for (int d = 0; d < bench.dimension; d++) {
            double moved = space.clamp(
                    d, b[centre + d] + (repeating || guide > 0 ? 0 : b[radius + d] * b[cloud.meanStep + d]));
            b[centre + d] = moved;
            b[average + d] = averaged == 1 ? moved : b[average + d] + (moved - b[average + d]) / (double) averaged;
            double room = Math.min(moved - space.lower(d), space.upper(d) - moved);
            double wanted = Math.max(share * space.width(d), space.isInteger(d) && space.width(d) > 0 ? 0.3 : 0);
            b[radius + d] = guide > 0 ? wanted : Math.min(wanted, Math.max(room * RADIUS_PER_ROOM, wanted * NARROWEST));
        }
    }
}
