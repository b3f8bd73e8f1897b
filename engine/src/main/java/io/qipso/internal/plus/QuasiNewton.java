package io.qipso.internal.plus;

import io.qipso.internal.layout.StateTransfer;

/** The memory of L-BFGS: the last few steps and the changes of gradient over them, in shares of each range. */
final class QuasiNewton {
    private static final int PAIRS = 32;
    private static final int PAIRS_IN_MANY_DIMENSIONS = 12;
    private static final int MANY_DIMENSIONS = 64;

    private final Workbench bench;
    private final int n;
    private final int steps;
    private final int changes;
    private final int lastPoint;
    private final int lastGradient;
    private final double[] curvatures;
    private final double[] weights;
    private int stored;
    private int newest;
    private boolean hasLast;

    QuasiNewton(Workbench bench) {
        this.bench = bench;
        n = bench.dimension;
        int pairs = n > MANY_DIMENSIONS ? PAIRS_IN_MANY_DIMENSIONS : Math.min(PAIRS, 3 * n);
        // One slot more, so that a pair can be tried without spoiling the oldest.
        curvatures = new double[pairs + 1];
        weights = new double[pairs + 1];
        steps = bench.context.arena.reserve((long) curvatures.length * n);
        changes = bench.context.arena.reserve((long) curvatures.length * n);
        lastPoint = bench.context.reserveVector();
        lastGradient = bench.context.reserveVector();
    }

    void forget() {
        stored = 0;
        newest = 0;
        hasLast = false;
    }

    /** Keeps the pairs, but does not pair the next gradient with the last: the function has changed between them. */
    void breakChain() {
        hasLast = false;
    }

    boolean isEmpty() {
        return stored == 0;
    }

    void learn(int gradient, int free) {
        double[] b = bench.buffer();
        int slot = (newest + 1) % curvatures.length;
        for (int d = 0; d < n; d++) {
            double moved = b[free + d] == 0 ? 0 : (bench.coordinate(d) - b[lastPoint + d]) / bench.space.width(d);
            b[steps + slot * n + d] = moved;
            b[changes + slot * n + d] = moved == 0 ? 0 : b[gradient + d] - b[lastGradient + d];
            b[lastPoint + d] = bench.coordinate(d);
            b[lastGradient + d] = b[gradient + d];
        }
        curvatures[slot] = dot(steps + slot * n, changes + slot * n);
        if (hasLast && curvatures[slot] > 0) {
            newest = slot;
            stored = Math.min(stored + 1, curvatures.length - 1);
        }
        hasLast = true;
    }

    /** Writes the step to the model's minimum or, with no model, one of {@code firstStep} straight downhill. */
    void direction(int gradient, int free, double firstStep, int out) {
        double[] b = bench.buffer();
        System.arraycopy(b, gradient, b, out, n);
        for (int age = 0; age < stored; age++) {
            int slot = slot(age);
            weights[slot] = dot(steps + slot * n, out) / curvatures[slot];
            addMultiple(-weights[slot], changes + slot * n, out);
        }
        double scale = stored == 0
                ? firstStep / Math.sqrt(dot(out, out))
                : curvatures[newest] / dot(changes + newest * n, changes + newest * n);
        for (int d = 0; d < n; d++) {
            b[out + d] *= scale * b[free + d];
        }
        for (int age = stored - 1; age >= 0; age--) {
            int slot = slot(age);
            addMultiple(weights[slot] - dot(changes + slot * n, out) / curvatures[slot], steps + slot * n, out);
        }
        for (int d = 0; d < n; d++) {
            double step = -b[out + d] * b[free + d] * bench.space.width(d);
            b[out + d] = Double.isFinite(step) ? step : 0;
        }
    }

    private int slot(int age) {
        return (newest - age + curvatures.length) % curvatures.length;
    }

    /** Two sums, so that each hides the other's latency. */
    private double dot(int first, int second) {
        double[] b = bench.buffer();
        double even = n % 2 == 0 ? 0 : b[first + n - 1] * b[second + n - 1];
        double odd = 0;
        for (int d = 1; d < n; d += 2) {
            even += b[first + d - 1] * b[second + d - 1];
            odd += b[first + d] * b[second + d];
        }
        return even + odd;
    }

    private void addMultiple(double factor, int from, int to) {
        double[] b = bench.buffer();
        for (int d = 0; d < n; d++) {
            b[to + d] += factor * b[from + d];
        }
    }

    void transfer(StateTransfer state) {
        state.sync("curvatures", curvatures);
        stored = state.sync("stored", stored);
        newest = state.sync("newest", newest);
        hasLast = state.sync("hasLast", hasLast);
    }
}
