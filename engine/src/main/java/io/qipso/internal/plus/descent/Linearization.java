package io.qipso.internal.plus.descent;

import io.qipso.internal.plus.phase.Reach;
import io.qipso.internal.plus.phase.Scratch;
import io.qipso.internal.plus.phase.Workbench;
import io.qipso.internal.proof.Rounding;

/** The constraints near the current point, as rows of a quadratic program in the coordinates of a curvature model. */
public final class Linearization implements Scratch {
    /** Aims this many rounding errors inside each limit, so that the point reached is truly feasible. */
    public static final double MARGIN = 64 * 0x1p-52;

    private static final int ROWS_AT_A_TIME = 40_000;

    public final Slopes slopes;
    public final FullCurvature model;
    public final QuadraticProgram program;

    private final Workbench bench;

    @Shared
    private final Reach reach;

    private final Lagrangian cost;
    private final int constraints;
    private final int roots;
    private final boolean hasIntegers;
    private final double[] margins;
    private final double[] sizes;
    private int rowsDone;
    private double caution;

    public Linearization(Workbench bench, Reach reach, int capacity, boolean hasIntegers) {
        this.reach = reach;
        this.hasIntegers = hasIntegers;
        this.bench = bench;
        constraints = capacity == 0 ? 0 : bench.scoring.constraints();
        cost = new Lagrangian(bench.context, false);
        cost.reset();
        // An integer moves by whole steps, over which a look-up or a rounding has a slope that its derivative lacks.
        slopes = hasIntegers
                ? new Differences(bench, reach, capacity, cost, true)
                : Slopes.of(bench, reach, capacity, cost, true);
        model = new FullCurvature(bench, capacity);
        program = new QuadraticProgram(bench, capacity, constraints, model.scaledStep);
        roots = bench.context.arena.reserve(capacity);
        margins = new double[constraints];
        sizes = new double[constraints];
    }

    /** The sizes of the constraints' terms at the current point, by the latest slopes. */
    double[] sizes() {
        double credit = Rounding.credit(bench.space, bench.buffer(), bench.current.position());
        for (int j = 0; j < constraints; j++) {
            sizes[j] = credit * size(slopes.jacobian + j * slopes.stride);
        }
        return sizes;
    }

    private double size(int row) {
        double size = 0;
        for (int i = 0; i < slopes.count; i++) {
            int d = slopes.axes[i];
            size += Math.abs(bench.buffer()[row + i])
                    * (Rounding.size(bench.space, d, bench.coordinate(d)) / slopes.units[i]);
        }
        return size;
    }

    double reach(int i) {
        int d = slopes.axes[i];
        if (bench.space.isInteger(d)) {
            return Math.min(bench.space.width(d), Math.max(3, Math.abs(bench.coordinate(d))));
        }
        // Probes that are long because values are rounded say nothing of how far a step may go.
        double shown = bench.context.resolution.of(0, bench.current.cost()) > 0 ? 0 : 1e5 * slopes.resolution(i);
        return Math.max(reach.of(d), Math.min(shown, bench.space.width(d))) / slopes.units[i];
    }

    /** Starts the model from a diagonal under which the steepest variable would move {@code boldness} reaches. */
    public void resetModel(double boldness) {
        double[] b = bench.buffer();
        double steepest = 0;
        for (int i = 0; i < slopes.count; i++) {
            steepest = Math.max(steepest, Math.abs(b[slopes.gradient + i]) * reach(i));
        }
        double flattest = Math.sqrt((steepest > 0 ? steepest : 1) / boldness);
        for (int i = 0; i < slopes.count; i++) {
            b[roots + i] = 1 / Math.max(Math.sqrt(b[slopes.curvatures + i]), flattest / reach(i));
        }
        model.reset(roots, slopes.count);
    }

    /** Starts on the program for the latest slopes. */
    public void open() {
        open(1);
    }

    /** The shortest step that mends the constraints, with wider margins. Its rounding errors are as small as it is. */
    void openRepair(double marginFactor) {
        open(marginFactor);
        bench.clear(program.goal, slopes.count);
    }

    private void open(double marginFactor) {
        caution = marginFactor;
        program.open(slopes.count, constraints);
        model.toScaled(slopes.gradient, -1, program.goal);
        rowsDone = 0;
    }

    /** Writes some more of the rows, and returns whether all are there. */
    public boolean build() {
        int count = slopes.count;
        if (rowsDone > constraints) {
            return true;
        }
        int end = Math.min(constraints, rowsDone + 1 + ROWS_AT_A_TIME / (count * count));
        for (; rowsDone < end; rowsDone++) {
            int row = slopes.jacobian + rowsDone * slopes.stride;
            model.toScaled(row, 1, program.row(rowsDone));
            program.normalize(rowsDone);
            margins[rowsDone] = caution * MARGIN * size(row) + bench.context.resolution.of(1 + rowsDone, 0) / 2;
            limitConstraint(rowsDone, reachable(rowsDone, row));
        }
        if (rowsDone < constraints) {
            return false;
        }
        for (int i = 0; i < count; i++) {
            int d = slopes.axes[i];
            double x = bench.coordinate(d);
            double cliff = bench.buffer()[slopes.cliffs + i];
            bench.copy(model.row(i), program.row(constraints + i), count);
            program.normalize(constraints + i);
            program.limit(
                    constraints + i,
                    cliff < 0 ? 0 : (bench.space.nearest(d, -Double.MAX_VALUE) - x) / slopes.units[i],
                    cliff > 0 ? 0 : (bench.space.nearest(d, Double.MAX_VALUE) - x) / slopes.units[i]);
        }
        rowsDone++;
        return true;
    }

    /** A constraint's value, or less if its slopes could not mend that within the bounds: one wild demand would spoil the rest. */
    private double reachable(int j, int row) {
        double value = bench.constraint(bench.current.score(), j);
        double room = 0;
        for (int i = 0; i < slopes.count; i++) {
            int d = slopes.axes[i];
            double slope = bench.buffer()[row + i] / slopes.units[i];
            room += Math.abs(
                    slope * ((slope * value > 0 ? bench.space.lower(d) : bench.space.upper(d)) - bench.coordinate(d)));
        }
        return bench.scoring.excess(j, value) > 1.001 * room ? Math.copySign(0.3 * room, value) : value;
    }

    /** Sets a constraint's limits, for a value that it is taken to have before the step. */
    void limitConstraint(int j, double value) {
        double band = band(j);
        program.limit(j, j < bench.scoring.inequalities() ? Double.NEGATIVE_INFINITY : -band - value, band - value);
    }

    private double band(int j) {
        return bench.scoring.band(j, hasIntegers, margins[j]);
    }

    /** How far a value is past the limit that is aimed for, in the model's coordinates. */
    double excess(int j, double value) {
        double excess = (j < bench.scoring.inequalities() ? value : Math.abs(value)) - band(j);
        return program.lengths[j] == 0 || excess <= 0 ? 0 : excess / program.lengths[j];
    }

    /** The Euclidean length of a score's excesses. */
    public double distance(int score) {
        double squares = 0;
        for (int j = 0; j < constraints; j++) {
            double excess = excess(j, bench.constraint(score, j));
            squares += excess * excess;
        }
        return Math.sqrt(squares);
    }

    /** The same, as the slopes predict it for the program's answer. */
    public double distanceAfterStep() {
        double squares = 0;
        for (int j = 0; j < constraints; j++) {
            double excess = excess(j, bench.constraint(bench.current.score(), j) + program.value(j));
            squares += excess * excess;
        }
        return Math.sqrt(squares);
    }

    /** Whether a constraint is broken that none of the axes can change. */
    boolean isStuck() {
        for (int j = 0; j < constraints; j++) {
            if (program.lengths[j] == 0 && bench.scoring.excess(j, bench.constraint(bench.current.score(), j)) > 0) {
                return true;
            }
        }
        return false;
    }
}
