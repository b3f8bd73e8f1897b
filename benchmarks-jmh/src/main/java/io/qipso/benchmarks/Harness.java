package io.qipso.benchmarks;

import com.sun.management.ThreadMXBean;
import io.qipso.Algorithm;
import io.qipso.KernelMode;
import io.qipso.Optimizer;
import io.qipso.OptimizerBuilder;
import io.qipso.Problem;
import io.qipso.Result;
import io.qipso.formula.Formula;
import io.qipso.internal.layout.Tiles;
import io.qipso.problems.TestFunction;
import java.lang.management.ManagementFactory;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalLong;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;

/** Measurements that need a JVM of their own, or a whole run. Each prints rows with bars between the cells. */
public final class Harness {
    static final ThreadMXBean THREADS = (ThreadMXBean) ManagementFactory.getThreadMXBean();

    private Harness() {}

    public static void main(String[] arguments) {
        switch (arguments[0]) {
            case "epsilon" -> steps(Integer.parseInt(arguments[1]), KernelMode.valueOf(arguments[2]));
            case "small" -> smallSolves(Integer.parseInt(arguments[1]));
            case "cold" -> cold(KernelMode.valueOf(arguments[1]), Long.parseLong(arguments[2]));
            case "memory" -> memory();
            case "lanes" -> lanes(Integer.parseInt(arguments[1]));

            default -> throw new IllegalArgumentException("unknown measurement " + arguments[0]);
        }
    }

    private static void row(Object... cells) {
        System.out.println(Arrays.stream(cells).map(String::valueOf).collect(Collectors.joining("|")));
    }

    /** Meant for a JVM with no garbage collector. */
    private static void steps(int count, KernelMode kernels) {
        for (Algorithm algorithm : Algorithm.values()) {
            long start = THREADS.getCurrentThreadAllocatedBytes();
            Optimizer optimizer = Workloads.warm(Optimizer.builder(TestFunction.RASTRIGIN.problem(10))
                    .algorithm(algorithm)
                    .kernels(kernels));
            long warm = THREADS.getCurrentThreadAllocatedBytes();
            for (int i = 0; i < count; i++) {
                Workloads.step(optimizer);
            }
            long bytes = THREADS.getCurrentThreadAllocatedBytes() - warm;
            row(algorithm.id(), warm - start, bytes);
        }
    }

    /** Seconds to build and run in a new JVM. */
    private static void cold(KernelMode kernels, long iterations) {
        long start = System.nanoTime();
        Result result = Optimizer.builder(TestFunction.RASTRIGIN.problem(100))
                .algorithm(Algorithm.BPSO)
                .seed(1)
                .kernels(kernels)
                .maxIterations(iterations)
                .build()
                .run();
        row((System.nanoTime() - start) / 1e9, result.kernels());
    }

    /** The share of the evaluated tiles' lanes that carry a point, in whole runs of the default algorithm. */
    private static void lanes(int evaluationsPerVariable) {
        Map<String, Problem> problems = new LinkedHashMap<>();
        problems.put(
                "Shifted Sphere, n = 100", TestFunction.SPHERE.problem(100, OptionalLong.of(1), OptionalLong.empty()));
        problems.put(
                "Shifted Rastrigin, n = 100",
                TestFunction.RASTRIGIN.problem(100, OptionalLong.of(1), OptionalLong.empty()));
        problems.put(
                "Shifted Rastrigin, n = 10",
                TestFunction.RASTRIGIN.problem(10, OptionalLong.of(1), OptionalLong.empty()));
        problems.put(
                "Rastrigin as a formula, n = 100",
                Formula.fromText(
                                "var x[1..100] in [-5.12, 5.12] minimize sum(i in 1..100, x[i]^2 - 10*cos(2*pi*x[i]) + 10)")
                        .build()
                        .problem());
        problems.forEach((name, problem) -> {
            Optimizer optimizer = Optimizer.builder(problem)
                    .seed(101)
                    .maxEvaluations((long) evaluationsPerVariable * problem.dimension())
                    .build();
            long lanes = 0;
            long points = 0;
            for (boolean goesOn = true; goesOn; points = optimizer.progress().evaluations()) {
                goesOn = optimizer.step();
                lanes += Tiles.padded((int) (optimizer.progress().evaluations() - points));
            }
            row(name, (double) points / (double) optimizer.progress().iterations(), (double) points / (double) lanes);
        });
    }

    private static void memory() {
        for (Algorithm algorithm : List.of(Algorithm.QIPSO, Algorithm.QIPSO_PLUS)) {
            bytes(algorithm, 10, 10);
            for (int[] size : new int[][] {{100, 200}, {1_000, 2_000}, {5_120, 2_000}}) {
                row(
                        algorithm.id(),
                        size[0],
                        size[1],
                        bytes(algorithm, size[0], size[1]),
                        bytes(algorithm, size[0], 2 * size[1]));
            }
        }
    }

    private static long bytes(Algorithm algorithm, int dimension, int particles) {
        OptimizerBuilder builder = Optimizer.builder(TestFunction.SPHERE.problem(dimension))
                .algorithm(algorithm)
                .swarmSize(particles);
        long before = THREADS.getCurrentThreadAllocatedBytes();
        builder.build().close();
        return THREADS.getCurrentThreadAllocatedBytes() - before;
    }

    /** The median microseconds and value of a reset and 2,000 evaluations, on shifted Rastrigin at n = 10. */
    private static void smallSolves(int count) {
        double[] shift = TestFunction.RASTRIGIN.minimizer(10, OptionalLong.of(1));
        ToDoubleFunction<double[]> plain = PlainFunctions.of(TestFunction.RASTRIGIN);
        Problem lambda = Problem.builder(shift.length, -5.12, 5.12)
                .minimize(x -> {
                    for (int d = 0; d < x.length; d++) {
                        x[d] -= shift[d];
                    }
                    return plain.applyAsDouble(x);
                })
                .build();
        for (Algorithm algorithm : List.of(Algorithm.BPSO, Algorithm.QIPSO_PLUS)) {
            for (boolean isBuiltIn : List.of(true, false)) {
                Problem problem = isBuiltIn
                        ? TestFunction.RASTRIGIN.problem(shift.length, OptionalLong.of(1), OptionalLong.empty())
                        : lambda;
                Optimizer optimizer = Workloads.warm(Optimizer.builder(problem)
                        .algorithm(algorithm)
                        .swarmSize(50)
                        .maxEvaluations(2_000));
                double[] micros = new double[count];
                double[] values = new double[count];
                // The first half is overwritten: it warms up.
                for (int run = 0; run < 2 * count; run++) {
                    long start = System.nanoTime();
                    optimizer.reset(run);
                    optimizer.runUntil(start + Long.MAX_VALUE / 2);
                    micros[run % count] = (System.nanoTime() - start) / 1e3;
                    values[run % count] = optimizer.progress().bestValue();
                }
                Arrays.sort(micros);
                Arrays.sort(values);
                row(algorithm.id() + (isBuiltIn ? ", built in" : ", lambda"), micros[count / 2], values[count / 2]);
            }
        }
    }
}
