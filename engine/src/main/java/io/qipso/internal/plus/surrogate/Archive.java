package io.qipso.internal.plus.surrogate;

import static io.qipso.internal.layout.Tiles.WIDTH;

import io.qipso.internal.plus.phase.Scratch;
import io.qipso.internal.plus.phase.Workbench;
import io.qipso.internal.search.Scoring;
import io.qipso.internal.search.Sweep;

/** The latest points of the run that had a finite cost, along the continuous axes. */
final class Archive implements Scratch {
    static final int CAPACITY = 512;

    final double[] points;
    final double[] costs = new double[CAPACITY];
    int count;

    private final Workbench bench;
    private int next;

    Archive(Workbench bench) {
        this.bench = bench;
        points = new double[CAPACITY * bench.continuous.length];
    }

    void clear() {
        count = 0;
        next = 0;
    }

    void add(Sweep sweep) {
        double[] b = bench.buffer();
        int[] axes = bench.continuous;
        for (int point = 0; point < sweep.points(); point++) {
            double cost = b[sweep.scores().point(point) + Scoring.COST];
            if (Double.isFinite(cost)) {
                for (int i = 0; i < axes.length; i++) {
                    points[next * axes.length + i] = b[sweep.positions().point(point) + axes[i] * WIDTH];
                }
                costs[next] = cost;
                next = (next + 1) % CAPACITY;
                count = Math.min(CAPACITY, count + 1);
            }
        }
    }
}
