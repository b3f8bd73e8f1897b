package io.qipso.internal.plus;

import static io.qipso.internal.layout.Tiles.WIDTH;

import io.qipso.internal.layout.StateTransfer;
import io.qipso.internal.search.Sweep;
import java.util.stream.IntStream;

/** The gradient at the current point, from two probes on each axis, a batch of axes at a time. */
final class Differences {
    /** One side rising this many times faster than the other is a cliff, which is treated as a bound. */
    private static final double CLIFF = 1e4;

    /** Per share of each range; 0 for a variable that cannot move downhill. */
    final int gradient;
    /** 1 for a variable that may move, else 0. */
    final int free;

    private final Workbench bench;
    private final Lagrangian lagrangian;
    private final int[] axes;
    private int done;
    private double step;

    Differences(Workbench bench, Lagrangian lagrangian) {
        this.bench = bench;
        this.lagrangian = lagrangian;
        gradient = bench.context.reserveVector();
        free = bench.context.reserveVector();
        axes = IntStream.range(0, bench.dimension)
                .filter(d -> bench.space.width(d) > 0 && !bench.space.isInteger(d))
                .toArray();
    }

    boolean hasAxes() {
        return axes.length > 0;
    }

    /** Starts a gradient whose probes lie a share {@code step} of each range away. */
    void start(double step) {
        this.step = step;
        done = 0;
    }

    private int batchAxes() {
        return Math.min(axes.length - done, bench.capacity / 2);
    }

    void describe(Sweep sweep) {
        sweep.evaluate(bench.points, bench.scores, 2 * batchAxes());
    }

    void prepare(int tile) {
        bench.copyCurrent(tile);
        for (int i = tile * WIDTH; i < Math.min(2 * batchAxes(), (tile + 1) * WIDTH); i++) {
            bench.set(i, axes[done + i / 2], probe(i));
        }
    }

    /** A probe that would leave the box goes twice as far the other way. */
    private double probe(int index) {
        int d = axes[done + index / 2];
        double x = bench.coordinate(d);
        double reach = Math.max(step * bench.space.width(d), 2 * Math.ulp(x));
        double offset = index % 2 == 0 ? reach : -reach;
        return bench.space.clamp(d, bench.space.clamp(d, x + offset) == x + offset ? x + offset : x - 2 * offset);
    }

    private double offset(int index) {
        int d = axes[done + index / 2];
        return (bench.buffer()[bench.points.point(index) + d * WIDTH] - bench.coordinate(d)) / bench.space.width(d);
    }

    void measureSlopes() {
        for (int i = 0; i < 2 * batchAxes(); i++) {
            lagrangian.measureSlopes(bench.current.score(), bench.scores.point(i), offset(i));
        }
    }

    void absorb(int tile) {
        for (int i = tile * WIDTH; i < Math.min(2 * batchAxes(), (tile + 1) * WIDTH); i += 2) {
            differentiate(axes[done + i / 2], i, i + 1);
        }
    }

    private void differentiate(int d, int first, int second) {
        int centre = bench.current.score();
        double a = offset(first);
        double c = offset(second);
        double slopeA = lagrangian.smoothRise(bench.scores.point(first), centre) / a;
        double slopeC = lagrangian.smoothRise(bench.scores.point(second), centre) / c;
        double riseA = lagrangian.costRise(bench.scores.point(first), centre);
        double riseC = lagrangian.costRise(bench.scores.point(second), centre);
        // The slope of the parabola through the three points, unless one of them is over a cliff.
        double slope = (slopeA * c - slopeC * a) / (c - a);
        double wall = 0;
        if (isCliff(riseA, riseC)) {
            slope = slopeC;
            wall = a;
        } else if (isCliff(riseC, riseA)) {
            slope = slopeA;
            wall = c;
        }
        double x = bench.coordinate(d);
        boolean blocked = !Double.isFinite(slope)
                || slope * wall < 0
                || (slope > 0 ? x <= bench.space.lower(d) : x >= bench.space.upper(d));
        bench.buffer()[gradient + d] = blocked ? 0 : slope;
        bench.buffer()[free + d] = blocked ? 0 : 1;
    }

    private static boolean isCliff(double rise, double otherRise) {
        return !Double.isFinite(rise) || (otherRise != 0 && rise > CLIFF * Math.abs(otherRise));
    }

    /** Returns whether another batch is needed. */
    boolean nextBatch() {
        done += batchAxes();
        return done < axes.length;
    }

    void transfer(StateTransfer state) {
        done = state.sync("done", done);
        step = state.sync("step", step);
    }
}
