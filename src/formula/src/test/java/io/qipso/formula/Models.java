package io.qipso.formula;

import io.qipso.internal.kernel.KernelPolicy;
import io.qipso.internal.kernel.Kernels;
import io.qipso.internal.model.ConvexModel;
import io.qipso.internal.model.Jacobian;
import io.qipso.internal.model.Structure;
import java.util.Arrays;

/** Reaches the slopes and structure that a formula offers to the engine. */
final class Models {
    private Models() {}

    static double[] gradient(Structure structure, double[] x, KernelPolicy policy) {
        double[] b = Arrays.copyOf(x, 2 * x.length);
        structure.objectiveSlopes(new Kernels(policy)).atPoint(b, 0, x.length);
        return Arrays.copyOfRange(b, x.length, b.length);
    }

    static double[][] jacobian(Structure structure, double[] x) {
        Jacobian sparse = structure.jacobian();
        double[] entries = new double[sparse.columns().length];
        sparse.at(x, 0, entries);
        double[][] rows = new double[sparse.rowStarts().length - 1][x.length];
        for (int j = 0; j < rows.length; j++) {
            for (int k = sparse.rowStarts()[j]; k < sparse.rowStarts()[j + 1]; k++) {
                rows[j][sparse.columns()[k]] = entries[k];
            }
        }
        return rows;
    }

    static boolean isConvex(String text) {
        ConvexModel model = Formula.fromText(text).build().structure.convexModel();
        return model != null && model.isConvex();
    }
}
