package io.qipso;

import io.qipso.internal.kernel.KernelPolicy;
import io.qipso.internal.kernel.Kernels;
import io.qipso.internal.kernel.VectorSupport;
import io.qipso.math.BinaryOperation;
import io.qipso.math.ElementaryFunctionsTest;
import io.qipso.math.RowMath;
import io.qipso.math.Rows;
import io.qipso.math.UnaryOperation;
import io.qipso.problems.TestFunction;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalLong;
import java.util.concurrent.TimeUnit;

/** Prints a digest of many runs and kernel calls, cold and hot, for {@link SameBitsTest} to compare between JVMs. */
final class SameBitsProbe {
    private static final int ROWS = 80;

    private SameBitsProbe() {}

    public static void main(String[] arguments) {
        KernelMode mode = KernelMode.valueOf(arguments[0]);
        String kernels =
                Fixtures.scoreOne(Fixtures.sphere(1), new double[1], mode).kernels();
        System.out.println(kernels);

        boolean compiles = mode == KernelMode.VECTOR && VectorSupport.compiles();
        straddleTiles(mode, "cold");
        for (TestFunction function : TestFunction.values()) {
            Problem problem = function.problem(
                    9, OptionalLong.of(1), function.ordinal() % 4 == 3 ? OptionalLong.of(2) : OptionalLong.empty());
            Optimizer optimizer = Fixtures.optimizer(problem, Algorithm.QIPSO_PLUS)
                    .kernels(mode)
                    .maxEvaluations(30_000)
                    .build();
            if (compiles && !optimizer.warmUp(Duration.ofMinutes(2))) {
                throw new AssertionError("a kernel of " + function + " was never compiled");
            }
            System.out.println(function + " " + Fixtures.bits(optimizer.run()));
        }
        Optimizer large = Fixtures.optimizer(TestFunction.ROSENBROCK.problem(131), Algorithm.QIPSO_PLUS)
                .kernels(mode)
                .maxEvaluations(40_000)
                .build();
        if (compiles && !large.warmUp(Duration.ofMinutes(2))) {
            throw new AssertionError("a kernel for many variables was never compiled");
        }
        System.out.println("large " + Fixtures.bits(large.run()));
        straddleTiles(mode, "hot");
        rowMath(mode, compiles);
    }

    private static void straddleTiles(KernelMode mode, String state) {
        int[] sizes = {1, 3, 7, 8, 9, 15, 16, 17, 33};
        for (int i = 0; i < 36; i++) {
            Problem problem = TestFunction.values()[i % 14].problem(
                    Math.max(i % 14 == 4 ? 2 : 1, sizes[(i * 4 + 1) % sizes.length]));
            Optimizer optimizer = Fixtures.optimizer(problem, Algorithm.values()[i % 4])
                    .kernels(mode)
                    .swarmSize(sizes[i % sizes.length])
                    .boundRule(BoundRule.values()[i / 4 % 3])
                    .neighbourhood(Neighbourhood.values()[i / 12 % 2])
                    .diversityThresholds(0.1, 0.2)
                    .relativeDiversity(true)
                    .maxIterations(state.equals("cold") ? 12 : 300)
                    .build();
            System.out.println(state + " " + i + " " + Fixtures.bits(optimizer.run()));
        }
    }

    private static void rowMath(KernelMode mode, boolean compiles) {
        Kernels warming = new Kernels(KernelPolicy.SETTLED);
        double[] x = ElementaryFunctionsTest.arguments(ROWS * Rows.WIDTH, 1);
        digest(warming, x);
        if (compiles && !warming.compile(List.of(), System.nanoTime() + TimeUnit.MINUTES.toNanos(2))) {
            throw new AssertionError("a row operation was never compiled");
        }
        Kernels kernels = new Kernels(KernelPolicy.valueOf(mode.name()));
        for (int seed = 0; seed < 20; seed++) {
            System.out.println("rows " + digest(kernels, ElementaryFunctionsTest.arguments(x.length, seed)));
        }
    }

    private static List<Integer> digest(RowMath math, double[] x) {
        Rows a = new Rows().wrap(x, 0, Rows.WIDTH);
        Rows reversed = new Rows().wrap(x, x.length - Rows.WIDTH, -Rows.WIDTH);
        Rows repeated = new Rows().wrap(x, 0, 0);
        Rows out = new Rows().wrap(new double[x.length], 0, Rows.WIDTH);
        List<Runnable> calls = new ArrayList<>();
        Arrays.stream(UnaryOperation.values())
                .forEach(operation -> calls.add(() -> math.apply(operation, a, out, ROWS)));
        Arrays.stream(BinaryOperation.values())
                .forEach(operation -> calls.add(() -> math.apply(operation, a, repeated, out, ROWS)));
        // Whole and fractional exponents of a usual size, which stay in the lanes.
        Rows exponents = new Rows().wrap(new double[] {0.5, -1.7, 9, 12, -3, 0, 2.25, 1}, 0, 0);
        for (BinaryOperation operation : List.of(BinaryOperation.POWER, BinaryOperation.ATAN2, BinaryOperation.MOD)) {
            calls.add(() -> math.apply(operation, a, reversed, out, ROWS));

            calls.add(() -> math.apply(operation, a, exponents, out, ROWS));
        }
        for (Rows factor : List.of(a, repeated, reversed)) {
            calls.add(() -> math.multiplyAdd(a, factor, repeated, out, ROWS));
            calls.add(() -> math.multiplyAdd(a, factor, a, out, ROWS));
        }
        calls.add(() -> math.select(repeated, a, reversed, out, ROWS));
        calls.add(() -> math.spread(x, 3, out, ROWS));
        calls.add(() -> math.accumulate(reversed, out, ROWS / 2));
        return calls.stream()
                .map(call -> {
                    call.run();
                    return Arrays.hashCode(out.array());
                })
                .toList();
    }
}
