package io.qipso.internal.plus.phase;

import io.qipso.internal.kernel.KernelPolicy;
import io.qipso.internal.kernel.Kernels;
import io.qipso.internal.layout.Arena;
import io.qipso.internal.layout.Tiles;
import io.qipso.internal.model.Structure;
import io.qipso.internal.plus.schedule.Planner;
import io.qipso.internal.search.Budget;
import io.qipso.internal.search.Context;
import io.qipso.internal.search.CostRanking;
import io.qipso.internal.search.Scoring;
import io.qipso.internal.search.Space;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntConsumer;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;

/** Workbenches for testing a phase's parts alone. Build the parts, then call {@link #allocate}. */
public final class Benches {
    private Benches() {}

    /** For variables in [-10, 10]. */
    public static Workbench of(int dimension) {
        Arena arena = new Arena();
        double[] lower = new double[dimension];
        double[] upper = new double[dimension];
        Arrays.fill(lower, -10);
        Arrays.fill(upper, 10);
        Context context = new Context(
                arena,
                new Kernels(KernelPolicy.SCALAR),
                new Space(arena, lower, upper, new boolean[dimension], List.of()),
                new Scoring(new double[] {1}, 0, 1e-4, new double[0]),
                new CostRanking(),
                new Budget(Budget.UNLIMITED, 1_000_000, Budget.UNLIMITED),
                Structure.BLACK_BOX);
        return new Workbench(context, new Planner(context));
    }

    public static Reach reach(Workbench bench) {
        return new Reach(bench);
    }

    public static void allocate(Workbench bench) {
        bench.context.allocate("a test");
    }

    public static void write(Workbench bench, int vector, double... values) {
        System.arraycopy(values, 0, bench.buffer(), vector, values.length);
    }

    public static double[] read(Workbench bench, int vector, int length) {
        return Arrays.copyOfRange(bench.buffer(), vector, vector + length);
    }

    /** Makes a point the current one. */
    public static void standAt(Workbench bench, ToDoubleFunction<double[]> function, double... x) {
        write(bench, bench.current.position(), x);
        bench.scoring.record(bench.buffer(), bench.current.score(), function.applyAsDouble(x));
    }

    /** Has the batch that was asked for written, and scores it. */
    public static void evaluate(Workbench bench, IntConsumer prepare, ToDoubleFunction<double[]> function) {
        IntStream.range(0, Tiles.count(bench.batch())).forEach(prepare);
        double[] x = new double[bench.dimension];
        for (int point = 0; point < bench.batch(); point++) {
            bench.points.read(bench.buffer(), point, x, 0);
            bench.scoring.record(bench.buffer(), bench.score(point), function.applyAsDouble(x));
        }
    }
}
