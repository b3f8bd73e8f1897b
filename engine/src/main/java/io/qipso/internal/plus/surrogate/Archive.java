package io.qipso.internal.plus.surrogate;

import static io.qipso.internal.layout.Tiles.WIDTH;

import io.qipso.internal.plus.phase.Scratch;
import io.qipso.internal.plus.phase.Workbench;
import io.qipso.internal.search.Resolution;
import io.qipso.internal.search.Sweep;

/** The latest points of the run whose values were all finite, along the continuous axes. */
final class Archive implements Scratch {
    static final int CAPACITY = 512;

    final double[] points;

    int count;

    private final Workbench bench;
    private final int functions;
    private final double[] values;
    private int next;

    Archive(Workbench bench) {
        this.bench = bench;
        points = new double[CAPACITY * bench.continuous.length];
        functions = 1 + bench.scoring.constraints();
        values = new double[CAPACITY * functions];
    }

    void clear() {
        count = 0;
        next = 0;
    }

    /** Function 0 is the cost, and the constraints follow. */
    double value(int point, int function) {
        return values[point * functions + function];
    }

    boolean isUsable(int score) {
        boolean isFinite = true;
        for (int function = 0; function < functions; function++) {
            isFinite &= Double.isFinite(bench.buffer()[score + Resolution.row(function)]);
        }
        return isFinite;
    }

    void add(Sweep sweep) {
        double[] b = bench.buffer();
        int[] axes = bench.continuous;
        for (int point = 0; point < sweep.points(); point++) {
            int score = sweep.scores().point(point);
            if (isUsable(score)) {
                for (int i = 0; i < axes.length; i++) {
                    points[next * axes.length + i] = b[sweep.positions().point(point) + axes[i] * WIDTH];
                }
                for (int function = 0; function < functions; function++) {
                    values[next * functions + function] = b[score + Resolution.row(function)];
                }
                next = (next + 1) % CAPACITY;
                count = Math.min(CAPACITY, count + 1);
            }
        }
    }
}
