package io.qipso.internal.plus.descent;

import io.qipso.internal.layout.Tiles;
import io.qipso.internal.plus.phase.Scratch;
import io.qipso.internal.plus.phase.Workbench;
import java.util.Arrays;

/**
 * The point nearest to a goal that keeps each of some rows' products within its limits, by a dual active set on a
 * Cholesky factor. Limits are slightly soft, so rows that depend on or contradict one another still have an answer: the
 * one that breaks them least.
 */
public final class QuadraticProgram implements Scratch {
    private static final double SOFTNESS = 1e-8;

    /** Bounds give way far less than constraints do. */
    private static final double BOUND_SOFTNESS = 1e-11;

    public final int goal;
    public final double[] lower;
    public final double[] upper;

    /** Each row's length before it was scaled to 1. */
    public final double[] lengths;

    /** Each row's multiplier: positive at its upper limit, negative at its lower. */
    final double[] forces;

    private final Workbench bench;
    private final int rows;
    private final int cholesky;
    private final int stride;
    private final int point;
    private final int target;
    private final int[] active;

    /** The limit that each row is held at: 1, -1, or 0 for neither. */
    private final int[] sides;

    private int rowCount;
    private int softRows;
    private int variables;
    private int size;
    private int steps;
    private boolean stationary;

    /** {@code point} is where the answer goes. */
    QuadraticProgram(Workbench bench, int capacity, int constraints, int point) {
        this.bench = bench;
        this.point = point;
        int most = capacity + constraints;
        lower = new double[most];
        upper = new double[most];
        lengths = new double[most];
        forces = new double[most];
        sides = new int[most];
        active = new int[Math.min(most, 2 * capacity + 32)];
        stride = Tiles.padded(active.length);
        goal = bench.context.arena.reserve(capacity);
        rows = bench.context.arena.reserve((long) most * Tiles.padded(capacity));
        cholesky = bench.context.arena.reserve((long) active.length * stride);
        target = bench.context.arena.reserve(active.length);
    }

    /** The rows are the constraints', then one for each variable's bounds. */
    void open(int variableCount, int constraints) {
        variables = variableCount;
        softRows = constraints;
        rowCount = constraints + variables;
        size = 0;
        Arrays.fill(sides, 0);
        Arrays.fill(forces, 0);
        resume();
    }

    /** Goes on after limits have changed. */
    public void resume() {
        steps = 0;
        stationary = false;
    }

    int row(int index) {
        return rows + index * Tiles.padded(variables);
    }

    /** Scales a row that has been written to length 1. */
    void normalize(int index) {
        double length = Math.sqrt(bench.dot(row(index), row(index), variables));
        lengths[index] = length > 0 && Double.isFinite(length) ? length : 0;
        if (lengths[index] > 0) {
            bench.mix(row(index), 1 / length, row(index), 0, variables);
        }
    }

    /** Sets a row's limits, in its units before scaling. */
    void limit(int index, double low, double high) {
        lower[index] = lengths[index] > 0 ? low / lengths[index] : Double.NEGATIVE_INFINITY;
        upper[index] = lengths[index] > 0 ? high / lengths[index] : Double.POSITIVE_INFINITY;
    }

    public int side(int index) {
        return sides[index];
    }

    /** A row's product with the answer, in its units before scaling. */
    public double value(int index) {
        return lengths[index] == 0 ? 0 : lengths[index] * bench.dot(row(index), point, variables);
    }

    /** Frees a row, as must be done before a limit that it is held at is taken away. */
    public void release(int index) {
        for (int k = 0; k < size; k++) {
            if (active[k] == index) {
                drop(k);
                return;
            }
        }
    }

    /** Works for some microseconds, and returns whether the answer is ready. */
    public boolean work() {
        long arithmetic = 0;
        while (arithmetic < 40_000) {
            arithmetic += (long) (rowCount + 2 * size) * (variables + 16) + 2L * size * size;
            boolean tired = ++steps > 4 * rowCount + 20;
            if (!stationary) {
                stationary = moveForces() || tired;
            } else if (tired || !addWorst()) {
                refine();
                refine();
                bench.plan.charge(arithmetic / (40.0 * (variables + 16)));
                return true;
            }
        }
        bench.plan.charge(arithmetic / (40.0 * (variables + 16)));
        return false;
    }

    private double heldLimit(int index) {
        return sides[index] > 0 ? upper[index] : lower[index];
    }

    /** Moves the multipliers toward those that meet the active rows, and returns whether they got there. */
    private boolean moveForces() {
        double[] b = bench.buffer();
        bench.clear(target, size);
        for (int k = 0; k < size; k++) {
            b[target + k] = bench.dot(row(active[k]), goal, variables) - heldLimit(active[k]);
        }
        solve();
        double share = 1;
        int blocking = -1;
        for (int k = 0; k < size; k++) {
            double force = forces[active[k]];
            if (b[target + k] * sides[active[k]] < 0 && force / (force - b[target + k]) <= share) {
                share = force / (force - b[target + k]);
                blocking = k;
            }
        }
        for (int k = 0; k < size; k++) {
            forces[active[k]] += share * (b[target + k] - forces[active[k]]);
        }
        if (blocking >= 0) {
            drop(blocking);
            return false;
        }
        bench.copy(goal, point, variables);
        for (int k = 0; k < size; k++) {
            bench.mix(point, 1, row(active[k]), -forces[active[k]], variables);
        }
        return true;
    }

    /** Takes back what the softness gave. */
    private void refine() {
        double[] b = bench.buffer();
        bench.clear(target, size);
        for (int k = 0; k < size; k++) {
            b[target + k] = bench.dot(row(active[k]), point, variables) - heldLimit(active[k]);
        }
        solve();
        for (int k = 0; k < size; k++) {
            bench.mix(point, 1, row(active[k]), -b[target + k], variables);
        }
    }

    private boolean addWorst() {
        int worst = -1;
        int side = 0;
        double most = 1e-15 * Math.sqrt(bench.dot(point, point, variables));
        for (int index = 0; index < rowCount; index++) {
            if (sides[index] == 0 && lengths[index] > 0) {
                double value = bench.dot(row(index), point, variables);
                double excess = Math.max(value - upper[index], lower[index] - value);
                if (excess > most) {
                    most = excess;
                    worst = index;
                    side = value > upper[index] ? 1 : -1;
                }
            }
        }
        if (worst < 0 || size == active.length) {
            return false;
        }
        double[] b = bench.buffer();
        int last = cholesky + size * stride;
        bench.clear(last, stride);
        double softness = worst < softRows ? SOFTNESS : BOUND_SOFTNESS;
        double rest = 1 + softness;
        for (int k = 0; k < size; k++) {
            int line = cholesky + k * stride;
            b[last + k] = (bench.dot(row(active[k]), row(worst), variables) - bench.dot(line, last, k)) / b[line + k];
            rest -= b[last + k] * b[last + k];
        }
        b[last + size] = Math.sqrt(Math.max(rest, softness));
        active[size++] = worst;
        sides[worst] = side;
        stationary = false;
        return true;
    }

    /** Solves L L' x = target in place. */
    private void solve() {
        double[] b = bench.buffer();
        for (int k = 0; k < size; k++) {
            int line = cholesky + k * stride;
            // The factor's row ends in zeros, and its diagonal's share of the product is taken out again.
            double right = b[target + k];
            b[target + k] = 0;
            b[target + k] = (right - bench.dot(line, target, k + 1)) / b[line + k];
        }
        for (int k = size - 1; k >= 0; k--) {
            int line = cholesky + k * stride;
            double value = b[target + k] / b[line + k];
            bench.mix(target, 1, line, -value, k);
            b[target + k] = value;
        }
    }

    /** Takes a row out of the factor, and rotates the rest back into a triangle. */
    private void drop(int position) {
        double[] b = bench.buffer();
        sides[active[position]] = 0;
        forces[active[position]] = 0;
        size--;
        System.arraycopy(active, position + 1, active, position, size - position);
        System.arraycopy(
                b, cholesky + (position + 1) * stride, b, cholesky + position * stride, (size - position) * stride);
        for (int k = position; k < size; k++) {
            int at = cholesky + k * stride + k;
            double length = Math.sqrt(b[at] * b[at] + b[at + 1] * b[at + 1]);
            double cosine = b[at] / length;
            double sine = b[at + 1] / length;
            for (int below = at; below < cholesky + size * stride; below += stride) {
                double left = b[below];
                b[below] = cosine * left + sine * b[below + 1];
                b[below + 1] = cosine * b[below + 1] - sine * left;
            }
            b[at + 1] = 0;
        }
        stationary = false;
    }
}
