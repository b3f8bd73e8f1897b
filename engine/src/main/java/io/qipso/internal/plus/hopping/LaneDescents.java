package io.qipso.internal.plus.hopping;

import static io.qipso.internal.layout.Tiles.WIDTH;

import io.qipso.internal.kernel.Kernels;
import io.qipso.internal.kernel.WalkKernels;
import io.qipso.internal.layout.Arena;
import io.qipso.internal.plus.phase.Scratch;
import io.qipso.internal.plus.phase.Workbench;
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

    /** For each pair, a tile of steps and one of changes. */
    private final int pairs;

    /** Two rows each. */
    private final int sums;

    private final int factors;

    private final int terms;
    private final int flags;
    /** For each pair and lane, the reciprocal of the bend, or 0 if there is no pair. */
    private final double[] inverseBends = new double[PAIRS * WIDTH];

    private final double[] weights = new double[PAIRS * WIDTH];
    private final double[] scales = new double[WIDTH];
    private final double[] lengths = new double[WIDTH];

    private final int[] idle = new int[WIDTH];
    private final int[] rounds = new int[WIDTH];

    private int newest;

    LaneDescents(Workbench bench) {
        this.bench = bench;
        n = bench.dimension;
        Arena arena = bench.context.arena;
        points = arena.reserve((long) n * WIDTH);
        trialSlopes = arena.reserve((long) n * WIDTH);
        slopes = arena.reserve((long) n * WIDTH);
        direction = arena.reserve((long) n * WIDTH);
        pairs = arena.reserve(2L * PAIRS * n * WIDTH);
        sums = arena.reserve(2 * WIDTH);
        factors = arena.reserve(2 * WIDTH);
        terms = arena.reserve((long) WalkKernels.TERMS * n);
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
        for (int d = 0, at = terms; d < n; d++) {
            double range = bench.space.isInteger(d) ? 0 : bench.space.width(d);
            bench.buffer()[at++] = range;
            bench.buffer()[at++] = range == 0 ? 0 : 1 / range;
            bench.buffer()[at++] = bench.space.lower(d);
            bench.buffer()[at++] = bench.space.upper(d);
        }
    }

    boolean hasEnded(int lane) {
        return idle[lane] >= MOST_IDLE || rounds[lane] >= MOST_ROUNDS;
    }

    /** Writes the next trial of each lane into the batch. */
    void propose() {
        double[] b = bench.buffer();
        findDirections();
        bench.context.kernels.peak(b, direction, n, sums);
        for (int lane = 0; lane < WIDTH; lane++) {
            boolean hasPairs = scales[lane] < Double.MAX_VALUE;
            double limit = LONGEST_MOVE / b[sums + lane];
            b[factors + lane] = (rounds[lane] == 0 || b[sums + lane] == 0)
                    ? 0
                    : -lengths[lane] * (hasPairs ? Math.min(1, limit) : limit);
        }
        bench.context.kernels.advance(b, bench.points.offset(), points, direction, factors, terms, n, bench.grain);
    }

    private int slot(int age) {
        return (newest - age + PAIRS) % PAIRS;
    }

    private int step(int age) {
        return pairs + 2 * slot(age) * n * WIDTH;
    }

    private int change(int age) {
        return step(age) + n * WIDTH;
    }

    /** The two loops of L-BFGS. Each pass over the direction also takes the product that the next one needs. */
    private void findDirections() {
        double[] b = bench.buffer();
        Kernels kernels = bench.context.kernels;
        System.arraycopy(b, slopes, b, direction, n * WIDTH);
        kernels.dot(b, step(0), direction, n, sums);
        for (int age = 0; age < PAIRS; age++) {
            boolean isOldest = age == PAIRS - 1;
            for (int lane = 0, at = slot(age) * WIDTH; lane < WIDTH; lane++, at++) {
                weights[at] = inverseBends[at] == 0 ? 0 : b[sums + lane] * inverseBends[at];
                b[factors + lane] = -weights[at];
                b[factors + WIDTH + lane] = (isOldest && scales[lane] < Double.MAX_VALUE) ? scales[lane] : 1;
            }
            kernels.chain(b, direction, change(age), factors, isOldest ? change(age) : step(age + 1), n, sums);
        }
        for (int age = PAIRS - 1; age >= 0; age--) {
            for (int lane = 0, at = slot(age) * WIDTH; lane < WIDTH; lane++, at++) {
                b[factors + lane] = inverseBends[at] == 0 ? 0 : weights[at] - b[sums + lane] * inverseBends[at];
                b[factors + WIDTH + lane] = 1;
            }
            kernels.chain(b, direction, step(age), factors, age == 0 ? step(0) : change(age - 1), n, sums);
        }
    }

    /** Takes in the batch and its slopes. A gain under {@code negligible} counts toward a lane's end. */
    void learn(double negligible) {
        double[] b = bench.buffer();
        newest = (newest + 1) % PAIRS;
        int change = change(0);
        bench.context.kernels.pair(
                b, bench.points.offset(), points, trialSlopes, slopes, step(0), terms, n, bench.scoring.sign(), sums);
        for (int lane = 0; lane < WIDTH; lane++) {
            double gain = costs[lane] - bench.cost(lane);
            double bend = b[sums + lane];
            double squares = b[sums + WIDTH + lane];
            boolean moves = gain > 0 && Double.isFinite(squares);
            boolean bends = moves && rounds[lane] > 0 && bend > 0 && Double.isFinite(bend / squares);
            inverseBends[newest * WIDTH + lane] = bends ? 1 / bend : 0;
            scales[lane] = bends ? bend / squares : moves ? Math.min(Double.MAX_VALUE, 2 * scales[lane]) : scales[lane];
            lengths[lane] = moves ? 1 : BACKTRACK * lengths[lane];
            boolean counts = moves ? gain <= negligible : !(lengths[lane] > 1e-3) || rounds[lane] == 0;
            idle[lane] = counts ? idle[lane] + 1 : moves ? 0 : idle[lane];
            costs[lane] = moves ? bench.cost(lane) : costs[lane];
            b[flags + lane] = moves ? 1 : 0;
            rounds[lane] += moves || rounds[lane] > 0 ? 1 : 0;
            for (int d = 0; !Double.isFinite(squares) && d < n; d++) {
                b[change + d * WIDTH + lane] = 0;
            }
        }
        bench.context.kernels.keep(b, bench.points.offset(), points, n, flags);
        bench.context.kernels.keep(b, trialSlopes, slopes, n, flags);
    }
}
