package io.qipso.formula.internal.fuse;

import static io.qipso.math.Rows.WIDTH;

import io.qipso.formula.internal.program.Body;
import io.qipso.formula.internal.program.Pass;
import io.qipso.internal.kernel.GeneratedKernel;
import io.qipso.internal.model.IntList;
import java.lang.invoke.MethodHandle;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** A generated kernel, with made-up segments to drill it on. */
final class Shape extends GeneratedKernel {
    /** C2 leaves out what it has not seen, so the drill has short, odd and long segments. */
    private static final int[] TURNS = {40, 1, 2, 3, 5, 14, 23};
    /** Long steps get fewer turns, to keep the drill's arrays within this many slots. */
    private static final int MOST_SLOTS = 1 << 14;

    private final Body body;
    private final int[] arrays;
    private final int[] steps;
    private final int arrayCount;
    /** Not a constant, so that C2 cannot inline the kernel into a caller that has used up its budget. */
    private @Nullable MethodHandle kernel;

    Shape(Pass pass, int arrayCount) {
        body = pass.body;
        arrays = pass.arrays;
        steps = pass.steps;
        this.arrayCount = arrayCount;
    }

    void call(double[] w, double[][] data, int[] table, int spare) {
        MethodHandle handle = kernel;
        try {
            (handle == null ? generate() : handle).invokeExact(w, data, table, spare);
        } catch (RuntimeException | Error e) {
            throw e;
        } catch (Throwable e) {
            throw new IllegalStateException(e);
        }
    }

    private synchronized MethodHandle generate() {
        if (kernel == null) {
            kernel = KernelWriter.load(body, arrays, steps);
        }
        return kernel;
    }

    @Override
    protected Runnable rehearsal() {
        int longest = Math.max(1, Arrays.stream(steps).map(Math::abs).max().orElse(1));
        int most = Math.max(2, Math.min(TURNS[0], MOST_SLOTS / longest));
        int reach = (most - 1) * longest;
        IntList table = new IntList();
        for (int turns : TURNS) {
            table.add(Math.min(turns, most));
            for (int step : steps) {
                table.add(step < 0 ? reach : 0);
            }
        }
        int[] segments = table.toArray();
        double[] w = new double[(reach + 4) * WIDTH];
        double[][] data = new double[arrayCount][];
        Arrays.fill(data, new double[reach + 1]);
        return () -> call(w, data, segments, w.length - WIDTH);
    }
}
