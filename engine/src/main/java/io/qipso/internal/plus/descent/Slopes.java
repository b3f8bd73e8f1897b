package io.qipso.internal.plus.descent;

import io.qipso.internal.layout.Tiles;
import io.qipso.internal.model.Jacobian;
import io.qipso.internal.model.ObjectiveSlopes;
import io.qipso.internal.model.Structure;
import io.qipso.internal.plus.phase.Reach;
import io.qipso.internal.plus.phase.Scratch;
import io.qipso.internal.plus.phase.Workbench;

/** A source of slopes at the current point along some axes. It may need batches of evaluations to find them. */
public abstract class Slopes implements Scratch {
    static final double ROUNDING = 0x1p-52;

    final int[] axes;
    /** Each axis's length of one unit. Slopes are per unit, so that no curvature overflows. */
    public final double[] units;
    /** Padded vectors, with a number for each axis. */
    final int gradient;
    /** The size of the second derivative, or 0 if it is not known. */
    final int curvatures;
    /** The side on which a cliff was met, or 0. */
    final int cliffs;
    /** A vector of slopes for each constraint, {@code stride} apart, if there is room for them. */
    final int jacobian;

    final int stride;
    final int constraints;
    final Workbench bench;
    int count;

    @Shared
    private final Reach reach;

    Slopes(Workbench bench, Reach reach, int capacity, boolean withJacobian) {
        this.bench = bench;
        this.reach = reach;
        constraints = withJacobian ? bench.scoring.constraints() : 0;
        stride = Tiles.padded(capacity);
        axes = new int[capacity];
        units = new double[capacity];
        gradient = bench.context.arena.reserve(capacity);
        curvatures = bench.context.arena.reserve(capacity);
        cliffs = bench.context.arena.reserve(capacity);
        jacobian = bench.context.arena.reserve((long) constraints * stride);
    }

    /** The best source that the problem allows, for the slopes of {@code merit}. */
    static Slopes of(Workbench bench, Reach reach, int capacity, Lagrangian merit, boolean withJacobian) {
        Structure structure = bench.context.structure;
        boolean needsJacobian = withJacobian || merit.isConstrained();
        Jacobian jacobian = capacity > 0 && needsJacobian ? structure.jacobian() : null;
        ObjectiveSlopes objective = capacity == 0 || (needsJacobian && jacobian == null)
                ? null
                : structure.objectiveSlopes(bench.context.kernels);
        return objective == null
                ? new Differences(bench, reach, capacity, merit, withJacobian)
                : new ExactSlopes(bench, reach, capacity, merit, withJacobian, objective, jacobian);
    }

    /** About the evaluations that one set of slopes costs. */
    abstract int cost();

    boolean isExact() {
        return false;
    }

    /** Starts on new axes. */
    public void open(int[] chosen, int chosenCount) {
        count = chosenCount;
        System.arraycopy(chosen, 0, axes, 0, count);
        bench.clear(gradient, count);
        bench.clear(curvatures, count);
        for (int j = 0; j < constraints; j++) {
            bench.clear(jacobian + j * stride, count);
        }
        for (int i = 0; i < count; i++) {
            units[i] = bench.space.isInteger(axes[i]) ? 1 : reach.of(axes[i]);
        }
    }

    /** Asks for the first batch. Slopes that need not be {@code precise} may cost less. */
    public abstract boolean start(boolean precise);

    public abstract void prepare(int tile);

    /** Takes in a batch, and returns whether it has asked for another. */
    public abstract boolean finish();

    /**
     * Plans probes around a point that is still to be tried, and returns how many of them to take with it: at most
     * {@code room}, and 0 if there is nothing to gain.
     */
    abstract int planAhead(boolean precise, int room);

    /** Moves a point of the batch, which holds the point to be tried, to be one of the planned probes. */
    abstract void shift(int point, int probe);

    /** Like {@link #finish}, for probes that were taken ahead around what is now the current point. */
    abstract boolean finishAhead(int first, int points);

    /** Whether the latest slopes are as good as this source's get. */
    abstract boolean isPrecise();

    /** How far apart two values must be for their difference to mean anything. */
    abstract double noise();

    /** The shortest move along an axis that its slope speaks for. */
    abstract double resolution(int i);

    /** Scales what the source measures over, for a second look at a point where the descent is stuck. */
    abstract void coarsen(double factor);
}
