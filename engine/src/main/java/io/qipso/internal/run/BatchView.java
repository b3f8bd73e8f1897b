package io.qipso.internal.run;

import io.qipso.internal.layout.Tiles;
import io.qipso.math.RowMath;
import java.util.function.IntToDoubleFunction;

/** The points that one thread is showing to a batch function, and the place for their results. */
public final class BatchView {
    public final int dimension;
    public final RowMath math;
    public final double[] results;
    public final IntToDoubleFunction random;
    public double[] points = {};
    public int offset;
    public int size;

    public BatchView(int dimension, int resultRows, RowMath math, IntToDoubleFunction random) {
        this.dimension = dimension;
        this.math = math;
        this.random = random;
        results = new double[resultRows * Tiles.WIDTH];
    }

    public void wrap(double[] points, int offset, int size) {
        // Storing a reference costs a garbage collector barrier, and the array seldom changes.
        if (this.points != points) {
            this.points = points;
        }
        this.offset = offset;
        this.size = size;
    }
}
