package io.qipso.formula.internal.fuse;

import static io.qipso.math.Rows.WIDTH;

import io.qipso.formula.internal.program.Body;
import io.qipso.formula.internal.program.Pass;
import io.qipso.internal.kernel.GeneratedKernel;
import io.qipso.internal.kernel.Router;
import io.qipso.math.RowMath;
import java.util.Arrays;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.ConcurrentHashMap;

/** The way to a pass's generated kernel. Passes of one shape share it, in any formula, so it is compiled once. */
public final class Fused {
    /** C2 inlines the Vector API only up to some number of nodes, past which a kernel boxes its vectors. */
    private static final int MOST_OPERATIONS = 110;
    /** The vector operations in a sine, an exponential or a logarithm. */
    private static final int FUNCTION_OPERATIONS = 24;
    /** Shapes are forgotten all at once past this many. A formula that uses one keeps it. */
    private static final int MOST_SHAPES = 1_000;
    /** The nanoseconds that fusing saves on one operation. */
    private static final double SAVING_FOR_A_TILE = 2;

    private static final double SAVING_FOR_A_POINT = 0.4;

    private static final Map<String, Shape> SHAPES = new ConcurrentHashMap<>();

    private final Shape shape;
    private final double operations;

    public Fused(Pass pass, double[][] data) {
        if (SHAPES.size() > MOST_SHAPES) {
            SHAPES.clear();
        }
        Shape own = new Shape(pass, data.length);
        shape = Objects.requireNonNullElse(
                SHAPES.putIfAbsent(pass.body.key() + Arrays.toString(pass.steps) + Arrays.toString(pass.arrays), own),
                own);
        operations = (double) pass.work();
    }

    /** Whether a kernel can be generated for the pass. */
    public static boolean suits(Pass pass) {
        int operations = 2 * pass.body.outputs.length;
        for (Body.Node node : pass.body.nodes) {
            if (!VectorSteps.canWrite(node)) {
                return false;
            }
            operations += VectorSteps.isFunction(node) ? FUNCTION_OPERATIONS : VectorSteps.size(node);
        }
        return operations <= MOST_OPERATIONS;
    }

    public static boolean hasFunctions(Pass pass) {
        return VectorSteps.hasFunctions(pass.body);
    }

    public GeneratedKernel kernel() {
        return shape;
    }

    /** Whether the kernel is to run. If not, the pass counts toward compiling it, at the width at which it runs. */
    public boolean admits(RowMath math, int width) {
        return math instanceof Router router
                && router.admits(shape, operations * (width == 1 ? SAVING_FOR_A_POINT : SAVING_FOR_A_TILE));
    }

    /** Returns false if an argument was beyond the kernel, whose results are then void. {@code spare} is a free row. */
    public boolean run(double[] w, double[][] data, Pass pass, int spare) {
        Arrays.fill(w, spare, spare + WIDTH, 0);
        shape.call(w, data, pass.table, spare);
        boolean isUsual = true;
        for (int lane = 0; lane < WIDTH; lane++) {
            isUsual &= w[spare + lane] == 0;
        }
        return isUsual;
    }
}
