package io.qipso.internal.search;

import static io.qipso.internal.layout.Tiles.WIDTH;

import io.qipso.internal.layout.Region;
import io.qipso.internal.layout.StateTransfer;
import io.qipso.internal.layout.Tiles;
import java.util.Arrays;

/** The mean distance of points from their centroid, in pieces that can be spread over time and threads. */
public final class Diversity {
    private final Context context;
    private final int dimension;
    private final int weights;
    private final int origin;
    private final int centroid;
    private final int moments;
    private final int squares;
    private final int distances;
    private final int end;

    public Diversity(Context context, int maxPoints) {
        this.context = context;
        dimension = context.space.dimension();
        weights = context.arena.reserve(maxPoints);
        origin = context.reserveVector();
        centroid = context.reserveVector();
        squares = context.reserveVector();
        moments = context.arena.reserve(2L * WIDTH * dimension);
        distances = context.arena.reserve(maxPoints);
        end = context.arena.end();
    }

    /** Measures in one go. */
    public double measure(Region points, int count) {
        begin(points, count);
        for (int block = 0; block < Tiles.count(count); block++) {
            sumBlock(points, count, block);
        }
        for (int tile = 0; tile < Tiles.count(count); tile++) {
            measureTile(points, tile);
        }
        return mean(count);
    }

    /** Sums are taken relative to the first point, which keeps their precision in a collapsed swarm. */
    void begin(Region points, int count) {
        double[] b = context.buffer();
        points.read(b, 0, b, origin);
        Arrays.fill(b, weights, weights + count, 1);
        Arrays.fill(b, weights + count, weights + Tiles.count(count) * WIDTH, 0);
    }

    /**
     * A bound from below, from the first tile alone and straight after {@link #begin}: two points are no farther apart
     * than the sum of their distances from the centroid.
     */
    double atLeast(Region points, int count) {
        double[] b = context.buffer();
        context.kernels.distances(b, points.offset(), dimension, origin, distances);
        double farthest = 0;
        for (int lane = 0; lane < Math.min(count, WIDTH); lane++) {
            farthest = Math.max(farthest, b[distances + lane]);
        }
        return farthest / count;
    }

    /** Finds a share of the centroid's coordinates. There are as many blocks as tiles. */
    void sumBlock(Region points, int count, int block) {
        double[] b = context.buffer();
        int tiles = Tiles.count(count);
        int from = Tiles.blockStart(block, tiles, dimension);
        int to = Tiles.blockStart(block + 1, tiles, dimension);
        if (from < to) {
            context.kernels.moments(b, points, tiles, from, to - from, weights, origin, moments);
        }
        for (int d = from; d < to; d++) {
            b[centroid + d] = b[origin + d] + Tiles.sumLanes(b, moments + 2 * d * WIDTH) / count;
            b[squares + d] = Tiles.sumLanes(b, moments + (2 * d + 1) * WIDTH);
        }
    }

    /** A bound from above, once all blocks are summed: the root mean square distance from any one point. */
    double atMost(int count) {
        return Math.sqrt(sum(squares, dimension) / count);
    }

    void measureTile(Region points, int tile) {
        context.kernels.distances(context.buffer(), points.tile(tile), dimension, centroid, distances + tile * WIDTH);
    }

    double mean(int count) {
        return sum(distances, count) / count;
    }

    private double sum(int from, int count) {
        double[] b = context.buffer();
        double sum = 0;
        for (int i = from; i < from + count; i++) {
            sum += b[i];
        }
        return sum;
    }

    void transfer(StateTransfer state) {
        state.sync("diversity", context.buffer(), weights, end - weights);
    }
}
