package io.qipso;

import io.qipso.internal.layout.Tiles;
import io.qipso.internal.run.BatchView;
import io.qipso.math.RowMath;
import io.qipso.math.Rows;
import java.util.Objects;

/**
 * Up to {@link #stride()} points, laid out for SIMD, and the place for their results. Variable d of point i is
 * {@code points()[offset() + d * stride() + i]}, and its result r is {@code results()[r * stride() + i]}. An objective
 * has one result, and a group of constraints one for each.
 *
 * <p>Both arrays are padded to whole rows, so vector code needs no tail. Lanes from {@link #size()} on are not part of
 * the batch, and results written there are ignored. The engine owns the batch and its arrays.
 */
public final class Batch {
    private final BatchView view;

    Batch(BatchView view) {
        this.view = view;
    }

    /** Returns the number of points, at least 1. */
    public int size() {
        return view.size;
    }

    /** Returns the number of variables. */
    public int dimension() {
        return view.dimension;
    }

    /** Returns the array that holds the points. */
    public double[] points() {
        return view.points;
    }

    /** Returns the index of the first variable of the first point. */
    public int offset() {
        return view.offset;
    }

    /** Returns the distance between a point's variables, and between its results: {@link Rows#WIDTH}. */
    public int stride() {
        return Tiles.WIDTH;
    }

    /** Returns the array for the results. */
    public double[] results() {
        return view.results;
    }

    /** Returns one variable of one point. */
    public double get(int point, int variable) {
        return view.points[
                view.offset
                        + Objects.checkIndex(variable, view.dimension) * Tiles.WIDTH
                        + Objects.checkIndex(point, view.size)];
    }

    /** Sets a point's only result. */
    public void set(int point, double value) {
        set(point, 0, value);
    }

    /** Sets one of a point's results. */
    public void set(int point, int result, double value) {
        view.results[result * Tiles.WIDTH + Objects.checkIndex(point, view.size)] = value;
    }

    /** Returns a uniform number in [0, 1) fixed by the seed and the evaluation, so noisy runs repeat on any threads. */
    public double random(int point) {
        return view.random.applyAsDouble(Objects.checkIndex(point, view.size));
    }

    /** Returns arithmetic on whole rows, which runs on this run's kernels. */
    public RowMath math() {
        return view.math;
    }
}
