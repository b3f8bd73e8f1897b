package io.qipso.internal.plus.descent;

import io.qipso.internal.layout.Tiles;
import io.qipso.internal.plus.phase.Workbench;
import java.util.Arrays;

/** L-BFGS (Liu and Nocedal): the last few steps and changes of gradient, on top of a measured diagonal. */
final class LimitedCurvature implements Curvature {
    private static final int PAIRS = 24;
    /** Where memory counts, or where the pairs would cost more than the slopes. */
    private static final int FEWER_PAIRS = 10;

    private static final int MANY_DIMENSIONS = 2_000;

    /**
     * Roots within this factor of one another more likely show a few stiff directions than unlike units. Scaling by them would smear
     * the other directions' one curvature into many, which a budget of fewer moves than variables cannot learn.
     */
    private static final double MILD_SPREAD = 100;

    private final Workbench bench;
    private final int stride;
    private final int roots;
    private final int steps;
    private final int changes;
    private final int scaledStep;
    private final double[] bends;
    private final double[] weights;
    private int count;
    private int stored;
    private int newest;

    LimitedCurvature(Workbench bench, int capacity, boolean hasCheapSlopes) {
        this.bench = bench;
        stride = Tiles.padded(capacity);
        // One slot more, so that a pair can be tried without spoiling the oldest.
        bends = new double[1 + (capacity > MANY_DIMENSIONS || hasCheapSlopes ? FEWER_PAIRS : PAIRS)];
        weights = new double[bends.length];
        roots = bench.context.arena.reserve(capacity);
        scaledStep = bench.context.arena.reserve(capacity);
        steps = bench.context.arena.reserve((long) bends.length * stride);
        changes = bench.context.arena.reserve((long) bends.length * stride);
    }

    @Override
    public void reset(int diagonalRoots, int axes) {
        count = axes;
        bench.copy(diagonalRoots, roots, count);
        double least = Double.POSITIVE_INFINITY;
        double most = 0;
        for (int i = 0; i < count; i++) {
            least = Math.min(least, bench.buffer()[roots + i]);
            most = Math.max(most, bench.buffer()[roots + i]);
        }
        if (most < MILD_SPREAD * least && bench.plan.budgetPerVariable() < count) {
            Arrays.fill(bench.buffer(), roots, roots + count, Math.sqrt(least * most));
        }
        stored = 0;
        newest = 0;
    }

    /** Pairs are kept in units of the diagonal, where no product overflows. */
    private void scale(int from, int to, double factor) {
        double[] b = bench.buffer();
        for (int i = 0; i < count; i++) {
            b[to + i] = factor * b[roots + i] * b[from + i];
        }
        Arrays.fill(b, to + count, to + Tiles.padded(count), 0);
    }

    @Override
    public void direction(int gradient, int out) {
        scale(gradient, scaledStep, -1);
        for (int age = 0; age < stored; age++) {
            int slot = slot(age);
            weights[slot] = bench.dot(steps + slot * stride, scaledStep, count) / bends[slot];
            bench.mix(scaledStep, 1, changes + slot * stride, -weights[slot], count);
        }
        if (stored > 0) {
            int change = changes + newest * stride;
            bench.mix(scaledStep, bends[newest] / bench.dot(change, change, count), scaledStep, 0, count);
        }
        for (int age = stored - 1; age >= 0; age--) {
            int slot = slot(age);
            double weight = weights[slot] - bench.dot(changes + slot * stride, scaledStep, count) / bends[slot];
            bench.mix(scaledStep, 1, steps + slot * stride, weight, count);
        }
        scale(scaledStep, out, 1);
    }

    @Override
    public void learn(int direction, double length, int change) {
        double[] b = bench.buffer();
        int slot = (newest + 1) % bends.length;
        bench.clear(steps + slot * stride, count);
        for (int i = 0; i < count; i++) {
            b[steps + slot * stride + i] = length * b[direction + i] / b[roots + i];
        }
        scale(change, changes + slot * stride, 1);
        bends[slot] = bench.dot(steps + slot * stride, changes + slot * stride, count);
        if (bends[slot] > 0 && Double.isFinite(bends[slot])) {
            newest = slot;
            stored = Math.min(stored + 1, bends.length - 1);
        }
    }

    @Override
    public void fix(int axis) {
        // Old pairs soon drop out, and new ones have nothing on a fixed axis.
    }

    private int slot(int age) {
        return (newest - age + bends.length) % bends.length;
    }
}
