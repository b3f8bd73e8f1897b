package io.qipso.internal.plus;

import static io.qipso.internal.layout.Tiles.WIDTH;

import io.qipso.internal.kernel.Streams;
import io.qipso.internal.layout.Tiles;
import io.qipso.internal.math.Exponentials;
import io.qipso.internal.search.Context;
import io.qipso.internal.search.Sweep;

/** Points drawn around a centre, with a radius for each axis, and the weighted moments of their better half. */
final class AxisDistribution implements Scratch {
    /** The variance of the triangular draw, per squared radius. */
    static final double VARIANCE = 1 / 6.0;

    final int centre;
    final int radius;

    private final Workbench bench;
    private final int weights;
    private final int moments;
    private final double[] rankWeights;
    private final int[] order;
    private final int[] spareOrder;
    private int size;
    private double effectiveSize;
    private boolean sampling;

    AxisDistribution(Workbench bench) {
        this.bench = bench;
        centre = bench.context.reserveVector();
        radius = bench.context.reserveVector();
        weights = bench.context.arena.reserve(bench.capacity);
        moments = bench.context.arena.reserve(2L * WIDTH * bench.dimension);
        rankWeights = new double[bench.capacity];
        order = new int[bench.capacity];
        spareOrder = new int[bench.capacity];
    }

    /** Starts with {@code size} points, a power of two, and radii that are a share of each range. */
    void start(int size, double share) {
        this.size = size;
        sampling = true;
        double sum = 0;
        double squares = 0;
        for (int rank = 0; rank < size; rank++) {
            rankWeights[rank] = rank < size / 2 ? Exponentials.log((size + 1) / (2.0 * (rank + 1))) : 0;
            sum += rankWeights[rank];
            squares += rankWeights[rank] * rankWeights[rank];
        }
        for (int rank = 0; rank < size; rank++) {
            rankWeights[rank] /= sum;
        }
        effectiveSize = sum * sum / squares;
        for (int d = 0; d < bench.dimension; d++) {
            bench.buffer()[radius + d] = share * bench.space.width(d);
        }
    }

    int size() {
        return size;
    }

    /** The number of equally weighted points that would give as steady a mean. */
    double effectiveSize() {
        return effectiveSize;
    }

    /** Sweeps alternate between sampling and summing. */
    boolean isSampling() {
        return sampling;
    }

    void describe(Sweep sweep) {
        if (sampling) {
            sweep.evaluate(bench.points, bench.scores, size);
        } else {
            sweep.compute(size / WIDTH);
        }
    }

    void prepare(int unit) {
        Context context = bench.context;
        if (sampling) {
            context.kernels.scatter(
                    bench.buffer(),
                    bench.points.tile(unit),
                    centre,
                    radius,
                    bench.space.box(),
                    context.streams(),
                    unit * Streams.WORDS_PER_TILE);
            return;
        }
        int tiles = size / WIDTH;
        int from = Tiles.blockStart(unit, tiles, bench.dimension);
        int to = Tiles.blockStart(unit + 1, tiles, bench.dimension);
        if (from < to) {
            context.kernels.moments(bench.buffer(), bench.points, tiles, from, to - from, weights, centre, moments);
        }
    }

    /** Ends a sampling sweep: ranks the points, and weighs them for the sums. */
    void weigh() {
        sort();
        for (int rank = 0; rank < size; rank++) {
            bench.buffer()[weights + order[rank]] = rankWeights[rank];
        }
        sampling = false;
    }

    /** The point of a given rank, straight after {@link #weigh}. */
    int ranked(int rank) {
        return order[rank];
    }

    /** A merge sort: the JDK has no sort of indices by a comparison that does not allocate. */
    private void sort() {
        for (int i = 0; i < size; i++) {
            order[i] = i;
        }
        for (int run = 1; run < size; run *= 2) {
            System.arraycopy(order, 0, spareOrder, 0, size);
            for (int start = 0; start < size; start += 2 * run) {
                merge(start, start + run, start + 2 * run);
            }
        }
    }

    private void merge(int start, int middle, int end) {
        int left = start;
        int right = middle;
        for (int i = start; i < end; i++) {
            boolean fromRight = left == middle
                    || (right < end
                            && bench.better(
                                    bench.scores.point(spareOrder[right]), bench.scores.point(spareOrder[left])));
            order[i] = fromRight ? spareOrder[right++] : spareOrder[left++];
        }
    }

    /** The weighted mean offset from the centre, after a summing sweep. */
    double shift(int d) {
        return Tiles.sumLanes(bench.buffer(), moments + 2 * d * WIDTH);
    }

    /** The weighted mean squared offset from the centre, after a summing sweep. */
    double spread(int d) {
        return Tiles.sumLanes(bench.buffer(), moments + (2 * d + 1) * WIDTH);
    }

    void sampleAgain() {
        sampling = true;
    }


}
