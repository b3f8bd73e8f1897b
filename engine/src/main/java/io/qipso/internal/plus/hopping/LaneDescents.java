package io.qipso.internal.plus.hopping;

import static io.qipso.internal.layout.Tiles.WIDTH;

import io.qipso.internal.layout.Arena;
import io.qipso.internal.plus.phase.Scratch;
import io.qipso.internal.plus.phase.Workbench;
import io.qipso.math.BinaryOperation;
import io.qipso.math.Rows;
import java.util.Arrays;

/** Eight L-BFGS descents abreast, one in each lane, within the bounds and in shares of the ranges. Each round is one trial for every lane. */
final class LaneDescents implements Scratch {
    /** Hops land near a minimum, where a short memory does as well as a long one. */
    private static final int PAIRS = 6;
    /** No coordinate moves by more than this share of its range in a step, so that a descent stays in its basin. */
    private static final double LONGEST_MOVE = 0.04;

    private static final double BACKTRACK = 0.25;
    /** A descent ends after this many rounds in a row that gain nothing to speak of, or this many in all. */
    private static final int MOST_IDLE = 4;

    private static final int MOST_ROUNDS = 2_000;

    /** Tiles: each lane's point, and the slopes that the caller writes for the trial. */
    final int points;

    final int trialSlopes;
    final double[] costs = new double[WIDTH];

    private final Workbench bench;
    private final int n;
    private final int slopes;
    private final int direction;
    private final int steps;
    private final int changes;
    private final int sums;
    private final int flags;
    /** For each pair and lane, the reciprocal of the bend, or 0 if there is no pair. */
    private final double[] inverseBends = new double[PAIRS * WIDTH];

    private final double[] weights = new double[PAIRS * WIDTH];
    private final double[] scales = new double[WIDTH];
    private final double[] lengths = new double[WIDTH];
    private final double[] factors = new double[WIDTH];
    private final int[] idle = new int[WIDTH];
    private final int[] rounds = new int[WIDTH];
    private final Rows source = new Rows();
    private final Rows factor = new Rows().wrap(factors, 0, 0);
    private final Rows target = new Rows();
    private int newest;

    LaneDescents(Workbench bench) {
        this.bench = bench;
        n = bench.dimension;
        Arena arena = bench.context.arena;
        points = arena.reserve((long) n * WIDTH);
        trialSlopes = arena.reserve((long) n * WIDTH);
        slopes = arena.reserve((long) n * WIDTH);
        direction = arena.reserve((long) n * WIDTH);
        steps = arena.reserve((long) PAIRS * n * WIDTH);
        changes = arena.reserve((long) PAIRS * n * WIDTH);
        sums = arena.reserve(WIDTH);
        flags = arena.reserve(WIDTH);
    }

    /** Starts a lane from the point that the caller has written. */
    void restart(int lane) {
        costs[lane] = Double.POSITIVE_INFINITY;
        rounds[lane] = 0;
        idle[lane] = 0;
        scales[lane] = Double.MAX_VALUE;
        for (int pair = 0; pair < PAIRS; pair++) {
            inverseBends[pair * WIDTH + lane] = 0;
        }
    }

    void clear() {
        Arrays.fill(bench.buffer(), slopes, sums, 0);
        newest = 0;
    }

    boolean hasEnded(int lane) {
        return idle[lane] >= MOST_IDLE || rounds[lane] >= MOST_ROUNDS;
    }

    /** Writes the next trial of each lane into the batch. */
    void propose() {
        double[] b = bench.buffer();
        findDirections();
        Arrays.fill(factors, 0);
        for (int d = 0; d < n; d++) {
            for (int lane = 0; lane < WIDTH; lane++) {
                double size = Math.abs(b[direction + d * WIDTH + lane]);
                factors[lane] = size > factors[lane] ? size : factors[lane];
            }
        }
        for (int lane = 0; lane < WIDTH; lane++) {
            boolean hasPairs = scales[lane] < Double.MAX_VALUE;
            double limit = LONGEST_MOVE / factors[lane];
            factors[lane] = rounds[lane] == 0 || factors[lane] == 0
                    ? 0
                    : -lengths[lane] * (hasPairs ? Math.min(1, limit) : limit);
        }
        for (int d = 0; d < n; d++) {
            double range = range(d);
            for (int lane = 0, at = d * WIDTH; lane < WIDTH; lane++, at++) {
                double move = factors[lane] * range * b[direction + at];
                b[bench.points.offset() + at] = bench.snap(d, b[points + at] + (Double.isNaN(move) ? 0 : move));
            }
        }
    }

    private double range(int d) {
        return bench.space.isInteger(d) ? 0 : bench.space.width(d);
    }

    private void findDirections() {
        double[] b = bench.buffer();
        System.arraycopy(b, slopes, b, direction, n * WIDTH);
        for (int age = 0; age < PAIRS; age++) {
            int pair = (newest - age + PAIRS) % PAIRS;
            dot(steps + pair * n * WIDTH, direction);
            for (int lane = 0, at = pair * WIDTH; lane < WIDTH; lane++, at++) {
                weights[at] = inverseBends[at] == 0 ? 0 : b[sums + lane] * inverseBends[at];
                factors[lane] = -weights[at];
            }
            addToDirection(changes + pair * n * WIDTH);
        }
        for (int lane = 0; lane < WIDTH; lane++) {
            factors[lane] = scales[lane] < Double.MAX_VALUE ? scales[lane] : 1;
        }
        bench.context.kernels.apply(BinaryOperation.MULTIPLY, target.wrap(b, direction, WIDTH), factor, target, n);
        for (int age = PAIRS - 1; age >= 0; age--) {
            int pair = (newest - age + PAIRS) % PAIRS;
            dot(changes + pair * n * WIDTH, direction);
            for (int lane = 0, at = pair * WIDTH; lane < WIDTH; lane++, at++) {
                factors[lane] = inverseBends[at] == 0 ? 0 : weights[at] - b[sums + lane] * inverseBends[at];
            }
            addToDirection(steps + pair * n * WIDTH);
        }
    }

    private void dot(int first, int second) {
        bench.context.kernels.dot(bench.buffer(), first, second, n, sums);
    }

    private void addToDirection(int tile) {
        target.wrap(bench.buffer(), direction, WIDTH);
        bench.context.kernels.multiplyAdd(source.wrap(bench.buffer(), tile, WIDTH), factor, target, target, n);
    }

    /** Takes in the batch and its slopes. A gain under {@code negligible} counts toward a lane's end. */
    void learn(double negligible) {
        double[] b = bench.buffer();
        newest = (newest + 1) % PAIRS;
        int step = steps + newest * n * WIDTH;
        int change = changes + newest * n * WIDTH;
        takePair(step, change);
        dot(step, change);
        System.arraycopy(b, sums, factors, 0, WIDTH);
        dot(change, change);
        for (int lane = 0; lane < WIDTH; lane++) {
            double gain = costs[lane] - bench.cost(lane);
            boolean moves = gain > 0 && Double.isFinite(b[sums + lane]);
            boolean bends =
                    moves && rounds[lane] > 0 && factors[lane] > 0 && Double.isFinite(factors[lane] / b[sums + lane]);
            inverseBends[newest * WIDTH + lane] = bends ? 1 / factors[lane] : 0;
            scales[lane] = bends
                    ? factors[lane] / b[sums + lane]
                    : moves ? Math.min(Double.MAX_VALUE, 2 * scales[lane]) : scales[lane];
            lengths[lane] = moves ? 1 : BACKTRACK * lengths[lane];
            boolean counts = moves ? gain <= negligible : !(lengths[lane] > 1e-3) || rounds[lane] == 0;
            idle[lane] = counts ? idle[lane] + 1 : moves ? 0 : idle[lane];
            costs[lane] = moves ? bench.cost(lane) : costs[lane];
            b[flags + lane] = moves ? 1 : 0;
            rounds[lane] += moves || rounds[lane] > 0 ? 1 : 0;
            for (int d = 0; !Double.isFinite(b[sums + lane]) && d < n; d++) {
                b[change + d * WIDTH + lane] = 0;
            }
        }
        bench.context.kernels.keep(b, bench.points.offset(), points, n, flags);
        bench.context.kernels.keep(b, trialSlopes, slopes, n, flags);
    }

    /** Scales the trial's slopes, and drops those that push against a bound. */
    private void takePair(int step, int change) {
        double[] b = bench.buffer();
        for (int d = 0; d < n; d++) {
            double scale = bench.scoring.sign() * range(d);
            double inverse = scale == 0 ? 0 : 1 / range(d);
            double lower = bench.space.lower(d);
            double upper = bench.space.upper(d);
            for (int at = d * WIDTH; at < (d + 1) * WIDTH; at++) {
                double x = b[bench.points.offset() + at];
                double slope = scale == 0 ? 0 : scale * b[trialSlopes + at];
                slope = (x <= lower && slope > 0) || (x >= upper && slope < 0) ? 0 : slope;
                b[trialSlopes + at] = slope;
                b[step + at] = (x - b[points + at]) * inverse;
                b[change + at] = slope - b[slopes + at];
            }
        }
    }
}
