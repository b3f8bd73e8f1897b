package io.qipso.internal.vector;

import static io.qipso.internal.vector.Lanes.LANES;

import io.qipso.math.BinaryOperation;
import io.qipso.math.UnaryOperation;
import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.MethodType;

/**
 * Sends one vector with a rare argument to the scalar twin. The handles are not final, so that C2 cannot inline that twin,
 * whose own rare branches would undo the kernel's compilation.
 */
@SuppressWarnings("FieldCanBeFinal")
final class RareLanes {
    private static MethodHandle unary =
            find(UnaryOperation.class, double[].class, int.class, double[].class, int.class);
    private static MethodHandle binary = find(
            BinaryOperation.class, double[].class, int.class, double[].class, int.class, double[].class, int.class);

    private RareLanes() {}

    static void apply(UnaryOperation operation, double[] x, int i, double[] y, int o) {
        try {
            unary.invokeExact(operation, x, i, y, o);
        } catch (Throwable thrown) {
            throw new IllegalStateException(thrown);
        }
    }

    static void apply(BinaryOperation operation, double[] a, int i, double[] b, int j, double[] y, int o) {
        try {
            binary.invokeExact(operation, a, i, b, j, y, o);
        } catch (Throwable thrown) {
            throw new IllegalStateException(thrown);
        }
    }

    private static MethodHandle find(Class<?> operation, Class<?>... places) {
        try {
            return MethodHandles.lookup()
                    .findStatic(RareLanes.class, "laneByLane", MethodType.methodType(void.class, operation, places));
        } catch (ReflectiveOperationException e) {
            throw new LinkageError("the scalar twin is missing", e);
        }
    }

    static void laneByLane(UnaryOperation operation, double[] x, int i, double[] y, int o) {
        for (int lane = 0; lane < LANES; lane++) {
            y[o + lane] = operation.apply(x[i + lane]);
        }
    }

    static void laneByLane(BinaryOperation operation, double[] a, int i, double[] b, int j, double[] y, int o) {
        for (int lane = 0; lane < LANES; lane++) {
            y[o + lane] = operation.apply(a[i + lane], b[j + lane]);
        }
    }
}
