package io.qipso.internal.kernel;

import io.qipso.internal.layout.Box;
import io.qipso.internal.layout.Tiles;
import java.lang.invoke.MethodHandle;

/** The entries of the kernels on several objectives. A tile of costs has a row for each objective. */
public abstract class FrontKernels extends WalkKernels {
    public static final String FRONT = "VectorFront";

    FrontKernels(KernelPolicy policy) {
        super(policy);
    }

    private static final Gate COVER = new Gate(FRONT, "cover");

    /** Writes one row: 1 in each lane where some tile's point has no cost above those of the vector {@code costs}, else -1. */
    public void cover(double[] b, int members, int tiles, int objectives, int costs, int out) {
        MethodHandle twin = enter(COVER, tiles * objectives);
        try {
            if (twin == null) {
                ScalarFront.cover(b, members, tiles, objectives, costs, out);
                leave(COVER);
            } else {
                twin.invokeExact(b, members, tiles, objectives, costs, out);
            }
        } catch (Throwable thrown) {
            throw unchecked(thrown);
        }
    }

    private static final Gate SCALARIZE = new Gate(FRONT, "scalarize");

    /** Writes one row: for each point of a tile, the first set of weights under which its largest weighted cost is least. */
    public void scalarize(double[] b, int costs, int objectives, int weights, int sets, int out) {
        MethodHandle twin = enter(SCALARIZE, sets * objectives);
        try {
            if (twin == null) {
                ScalarFront.scalarize(b, costs, objectives, weights, sets, out);
                leave(SCALARIZE);
            } else {
                twin.invokeExact(b, costs, objectives, weights, sets, out);
            }
        } catch (Throwable thrown) {
            throw unchecked(thrown);
        }
    }

    private static final Gate RECOMBINE = new Gate(FRONT, "recombine");

    /**
     * Writes a vector, within the box: {@code base} moved by a share of the way to each of two others, in the coordinates
     * whose lots are below {@code rate}.
     */
    public void recombine(
            double[] b,
            int out,
            int base,
            int first,
            double firstShare,
            int second,
            double secondShare,
            int lots,
            double rate,
            Box box) {
        MethodHandle twin = enter(RECOMBINE, Tiles.count(box.dimension()));
        try {
            if (twin == null) {
                ScalarFront.recombine(b, out, base, first, firstShare, second, secondShare, lots, rate, box);
                leave(RECOMBINE);
            } else {
                twin.invokeExact(b, out, base, first, firstShare, second, secondShare, lots, rate, box);
            }
        } catch (Throwable thrown) {
            throw unchecked(thrown);
        }
    }
}
