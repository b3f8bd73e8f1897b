package io.qipso.internal.proof;

import io.qipso.internal.model.Jacobian;
import io.qipso.internal.model.Structure;
import io.qipso.internal.search.Scoring;
import io.qipso.internal.search.Space;
import org.jspecify.annotations.Nullable;

/** Measures the sizes of the constraints' terms, by which {@link Scoring} tells rounding from a breach. For one thread. */
public final class Rounding {
    public static final double ULP = 0x1p-52;

    /** Along an open side, sizes count in full up to this many home ranges. */
    private static final double FARTHEST = 1e5;

    /** Each constraint's size at the point that was measured last. */
    public final double[] sizes;

    private final Space space;
    private final @Nullable Jacobian jacobian;
    private final double[] slopes;

    public Rounding(Space space, Scoring scoring, Structure structure) {
        this.space = space;
        jacobian = scoring.constraints() == 0 ? null : structure.jacobian();
        slopes = new double[jacobian == null ? 0 : jacobian.columns().length];
        sizes = new double[scoring.constraints()];
    }

    /** The size that a coordinate's rounding goes by. A zero that arithmetic has missed is rounding too. */
    public static double size(Space space, int d, double x) {
        return Math.abs(x) + ULP * Math.min(1, space.width(d));
    }

    /** The share of its sizes that counts for a point. One that drifts along an open side would else be excused anything. */
    public static double credit(Space space, double[] b, int point) {
        double credit = 1;
        for (int d = 0; d < space.dimension(); d++) {
            credit = space.isOpen(d) ? Math.min(credit, FARTHEST * space.width(d) / Math.abs(b[point + d])) : credit;
        }
        return credit;
    }

    /** Measures a point whose coordinates lie side by side. */
    public Rounding measure(double[] b, int point) {
        return measure(b, point, credit(space, b, point));
    }

    /** Without slopes, the sizes stay 0. */
    Rounding measure(double[] b, int point, double credit) {
        if (jacobian == null) {
            return this;
        }
        jacobian.at(b, point, slopes);
        int[] starts = jacobian.rowStarts();
        int[] columns = jacobian.columns();
        for (int j = 0; j < sizes.length; j++) {
            double size = 0;
            for (int k = starts[j]; k < starts[j + 1]; k++) {
                int d = columns[k];
                size += Double.isFinite(slopes[k]) ? Math.abs(slopes[k]) * size(space, d, b[point + d]) : 0;
            }
            sizes[j] = credit * Math.max(size, jacobian.terms(j));
        }
        return this;
    }
}
