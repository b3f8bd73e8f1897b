package io.qipso.internal.plus.descent;

import io.qipso.internal.layout.Tiles;
import io.qipso.internal.plus.phase.Workbench;

/**
 * BFGS on a factor S of the inverse Hessian S S', after Brodlie, Gourlay and Greenstadt. The factor stays definite and
 * needs only half the digits, which ill-conditioned fits are short of.
 */
public final class FullCurvature implements Curvature {
    /** Matrices beyond this would cost more than they save, and make slices overrun. */
    public static final int LARGEST = 200;

    /** The last direction, in the coordinates in which the model is the identity. */
    final int scaledStep;

    private final Workbench bench;
    private final int factor;
    private final int scaledChange;
    private int count;

    FullCurvature(Workbench bench, int capacity) {
        this.bench = bench;
        factor = bench.context.arena.reserve((long) capacity * Tiles.padded(capacity));
        scaledStep = bench.context.arena.reserve(capacity);
        scaledChange = bench.context.arena.reserve(capacity);
    }

    int row(int axis) {
        return factor + axis * Tiles.padded(count);
    }

    @Override
    public void reset(int roots, int axes) {
        count = axes;
        bench.clear(factor, count * Tiles.padded(count));
        for (int i = 0; i < count; i++) {
            bench.buffer()[row(i) + i] = bench.buffer()[roots + i];
        }
    }

    /** Writes {@code sign} S' v. */
    void toScaled(int vector, double sign, int out) {
        bench.clear(out, count);
        for (int i = 0; i < count; i++) {
            double weight = bench.buffer()[vector + i];
            if (weight != 0) {
                bench.mix(out, 1, row(i), sign * weight, count);
            }
        }
    }

    /** Writes S times {@link #scaledStep}. */
    public void fromScaled(int out) {
        bench.clear(out, count);
        for (int i = 0; i < count; i++) {
            bench.buffer()[out + i] = bench.dot(row(i), scaledStep, count);
        }
    }

    @Override
    public void direction(int gradient, int out) {
        toScaled(gradient, -1, scaledStep);
        fromScaled(out);
    }

    @Override
    public void learn(int direction, double length, int change) {
        learn(direction, length, change, 1e-9);
        // A step longer than the model's shows that it is too steep in the directions not yet tried, too.
        if (length > 1) {
            bench.mix(factor, Math.sqrt(Math.min(3, length)), factor, 0, count * Tiles.padded(count));
        }
    }

    /** Powell's damping keeps the curvature along the step above {@code least} times what the model had. */
    void learn(int direction, double length, int change, double least) {
        toScaled(change, 1 / length, scaledChange);
        double squares = bench.dot(scaledStep, scaledStep, count);
        double bend = bench.dot(scaledStep, scaledChange, count);
        if (bend < least * squares) {
            double wanted = 0.2 * squares;
            double kept = (squares - wanted) / (squares - bend);
            bench.mix(scaledChange, kept, scaledStep, 1 - kept, count);
            bend = wanted;
        }
        double along = 1 / (Math.sqrt(squares) * Math.sqrt(bend));
        if (Double.isFinite(along) && Double.isFinite(bend)) {
            bench.mix(scaledChange, -1 / bend, scaledStep, along, count);
            for (int i = 0; i < count; i++) {
                bench.mix(row(i), 1, scaledChange, bench.buffer()[direction + i], count);
            }
        }
    }

    /** The other rows lose their share of this one, which waits, orthogonal to all later steps, for its release. */
    @Override
    public void fix(int axis) {
        double squares = bench.dot(row(axis), row(axis), count);
        for (int i = 0; i < count && squares > 0; i++) {
            if (i != axis) {
                bench.mix(row(i), 1, row(axis), -bench.dot(row(i), row(axis), count) / squares, count);
            }
        }
    }
}
