package io.qipso.internal.plus.descent;

import io.qipso.internal.model.Jacobian;
import io.qipso.internal.model.ObjectiveSlopes;
import io.qipso.internal.plus.phase.Reach;
import io.qipso.internal.plus.phase.Workbench;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** The slopes that the problem offers. Where one is not finite, or a descent is stuck on a kink or a cliff, they are differences after all. */
final class ExactSlopes extends Differences {
    /** A gradient in reverse mode costs about this many values. */
    private static final int COST = 3;
    /** Up to this many axes, differences are cheap enough to measure the curvatures that a new descent is scaled by. */
    private static final int FEW = 20;

    private final ObjectiveSlopes objective;
    private final @Nullable Jacobian sparse;
    private final int full;
    private final double[] entries;
    /** Each variable's place among the axes, or -1. */
    private final int[] places;

    private boolean isMeasuring;
    private boolean measuresNext;

    ExactSlopes(
            Workbench bench,
            Reach reach,
            int capacity,
            Lagrangian merit,
            boolean withJacobian,
            ObjectiveSlopes objective,
            @Nullable Jacobian sparse) {
        super(bench, reach, capacity, merit, withJacobian);
        this.objective = objective;
        this.sparse = sparse;
        full = bench.context.reserveVector();
        entries = new double[sparse == null ? 0 : sparse.columns().length];
        places = new int[bench.dimension];
    }

    @Override
    public void open(int[] chosen, int chosenCount) {
        super.open(chosen, chosenCount);
        Arrays.fill(places, -1);
        for (int i = 0; i < count; i++) {
            places[axes[i]] = i;
        }
        measuresNext = count <= FEW;
    }

    @Override
    void coarsen(double factor) {
        super.coarsen(factor);
        measuresNext = count <= (factor == 1 ? FEW : GroupPhase.FEW);
    }

    @Override
    int planAhead(boolean precise, int room) {
        return 0;
    }

    @Override
    int cost() {
        return Math.min(count, COST);
    }

    @Override
    boolean isExact() {
        return true;
    }

    @Override
    boolean isPrecise() {
        return true;
    }

    @Override
    public boolean start(boolean precise) {
        isMeasuring = measuresNext;
        measuresNext = false;
        return isMeasuring ? super.start(true) : bench.compute();
    }

    @Override
    public void prepare(int tile) {
        if (isMeasuring) {
            super.prepare(tile);
            return;
        }
        objective.atPoint(bench.buffer(), bench.current.position(), full);
        if (sparse != null) {
            sparse.at(bench.buffer(), bench.current.position(), entries);
        }
    }

    @Override
    public boolean finish() {
        if (isMeasuring) {
            return super.finish();
        }
        bench.context.budget.noteSlopes(1);
        bench.plan.charge(cost());
        if (!takeSlopes()) {
            isMeasuring = true;
            return super.start(true);
        }
        measureJitter();
        return false;
    }

    /** Returns whether they are all finite. */
    private boolean takeSlopes() {
        double[] b = bench.buffer();
        double weight = bench.scoring.sign() * merit.weightOfCost();
        double steepest = 0;
        for (int i = 0; i < count; i++) {
            double slope = b[full + axes[i]] * units[i];
            steepest = Math.max(steepest, Math.abs(slope));
            b[gradient + i] = weight * slope;
            b[cliffs + i] = 0;
        }
        merit.measureCost(steepest);
        return Double.isFinite(steepest) && (sparse == null || takeRows(sparse.rowStarts(), sparse.columns()));
    }

    private boolean takeRows(int[] starts, int[] columns) {
        double[] b = bench.buffer();
        for (int j = 0; j + 1 < starts.length; j++) {
            if (constraints > 0) {
                bench.clear(jacobian + j * stride, count);
            }
            for (int k = starts[j]; k < starts[j + 1]; k++) {
                int i = places[columns[k]];
                double slope = i < 0 ? 0 : entries[k] * units[i];
                if (!Double.isFinite(slope)) {
                    return false;
                } else if (i >= 0 && constraints > 0) {
                    b[jacobian + j * stride + i] = slope;
                } else if (i >= 0) {
                    merit.measureConstraint(j, slope);
                    b[gradient + i] += merit.weight(j) * slope;
                }
            }
        }
        return true;
    }
}
