package io.qipso.internal.plus.population;

import static io.qipso.internal.layout.Tiles.WIDTH;

import io.qipso.internal.layout.Tiles;
import io.qipso.internal.math.Exponentials;
import io.qipso.internal.plus.phase.Order;
import io.qipso.internal.plus.phase.Scratch;
import io.qipso.internal.plus.phase.Workbench;

/** One generation of an evolution strategy: each point's normal draw and its step, as vectors, and its weight. */
public final class Generation implements Scratch {
    private static final int LARGEST_IN_MANY_DIMENSIONS = 32;
    private static final int MANY_DIMENSIONS = 2_000;

    public final int stride;
    public final int capacity;

    /** By rank. Those of the better half add up to 1, and those of the worse half to -1. */
    final double[] weights;

    /** The points, best first. */
    final int[] ranked;

    /** The weighted means of the better half. */
    final int meanDraw;

    public final int meanStep;
    public int size;

    /** How many equally weighted points would give as steady a mean, for each half. */
    double mass;

    double worseMass;

    private final Workbench bench;
    private final Order order;
    private final int draws;
    private final int steps;

    Generation(Workbench bench) {
        this.bench = bench;
        stride = Tiles.padded(bench.dimension);
        capacity = bench.dimension > MANY_DIMENSIONS ? LARGEST_IN_MANY_DIMENSIONS : bench.capacity;
        // One more, for a path that joins the update as if it were a point.
        draws = bench.context.arena.reserve((capacity + 1L) * stride);
        steps = bench.context.arena.reserve((capacity + 1L) * stride);
        meanDraw = bench.context.reserveVector();
        meanStep = bench.context.reserveVector();
        weights = new double[capacity];
        ranked = new int[capacity];
        order = new Order(bench.context, capacity);
    }

    public int draw(int point) {
        return draws + point * stride;
    }

    public int step(int point) {
        return steps + point * stride;
    }

    public void resize(int points) {
        size = points;
        for (int rank = 0; rank < size; rank++) {
            weights[rank] = Exponentials.log((size + 1) / (2.0 * (rank + 1)));
        }
        mass = normalize(0, size / 2);
        worseMass = normalize(size / 2, size);
    }

    private double normalize(int from, int to) {
        double sum = 0;
        double squares = 0;
        for (int rank = from; rank < to; rank++) {
            sum += Math.abs(weights[rank]);
            squares += weights[rank] * weights[rank];
        }
        for (int rank = from; rank < to; rank++) {
            weights[rank] /= sum;
        }
        return sum * sum / squares;
    }

    public void drawTile(int tile) {
        bench.normals(draw(tile * WIDTH), stride, tile);
        for (int point = tile * WIDTH; point < (tile + 1) * WIDTH; point++) {
            for (int at = draw(point) + bench.dimension; at < draw(point + 1); at++) {
                bench.buffer()[at] = 0;
            }
        }
    }

    /** Ranks the batch by its scores. */
    public void rank() {
        for (int point = 0; point < size; point++) {
            ranked[point] = point;
            order.note(point, bench.score(point));
        }
        order.sort(ranked, 0, size);
    }

    /** Ranks the batch by a penalty, and where that fails by its scores. */
    void rank(AdaptivePenalty penalty) {
        for (int point = 0; point < size; point++) {
            ranked[point] = point;
            order.merits[point] = penalty.merit(point);
            order.levels[point] = order.merits[point] < Double.POSITIVE_INFINITY
                    ? 0
                    : bench.context.ranking.level(bench.buffer(), bench.score(point));
        }
        order.sort(ranked, 0, size);
    }

    /** What the point of a rank was ranked by. */
    double merit(int rank) {
        return order.merits[ranked[rank]];
    }

    /** Ranks it again, with each point set back by a share of the generation. */
    void handicap(double[] shares) {
        for (int rank = 0; rank < size; rank++) {
            order.levels[ranked[rank]] = 0;
            order.merits[ranked[rank]] = rank + shares[ranked[rank]] * size;
        }
        order.sort(ranked, 0, size);
    }

    public void takeMeans() {
        bench.clear(meanDraw, bench.dimension);
        bench.clear(meanStep, bench.dimension);
        for (int rank = 0; rank < size / 2; rank++) {
            bench.mix(meanDraw, 1, draw(ranked[rank]), weights[rank], bench.dimension);
            bench.mix(meanStep, 1, step(ranked[rank]), weights[rank], bench.dimension);
        }
    }
}
