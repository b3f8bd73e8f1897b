package io.qipso.benchmarks;

import io.qipso.Optimizer;
import io.qipso.OptimizerBuilder;
import io.qipso.Problem;
import io.qipso.formula.Formula;
import io.qipso.formula.FormulaBuilder;
import io.qipso.problems.TestFunction;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Arrays;

/** Problems and optimizers by name. */
final class Workloads {
    static final String RASTRIGIN_FORMULA = """
            param n
            var x[1..n] in [-5.12, 5.12]
            minimize sum(i in 1..n, x[i]^2 - 10*cos(2*pi*x[i]) + 10)
            """;
    private static final String SPHERE_FORMULA = "param n var x[1..n] in [-5.12, 5.12] minimize sum(i in 1..n, x[i]^2)";
    private static final long COSTLY_NANOS = 100_000;

    private Workloads() {}

    /** A function's name, perhaps with {@code -lambda} or {@code -formula} after it, or {@code costly-lambda}. */
    static Problem problem(String name, int dimension) {

        if (name.equals("rastrigin-formula") || name.equals("sphere-formula")) {
            return Formula.fromText(name.startsWith("sphere") ? SPHERE_FORMULA : RASTRIGIN_FORMULA)
                    .set("n", dimension)
                    .build()
                    .problem();
        }
        if (name.equals("rastrigin-fused")) {
            return Problem.builder(dimension, -5.12, 5.12)
                    .minimizeBatch(new FusedRastrigin())
                    .build();
        }
        if (name.equals("costly-lambda")) {
            return Problem.builder(dimension, -5, 5).minimize(Workloads::costly).build();
        }
        TestFunction function = function(name.replace("-lambda", ""));
        if (name.endsWith("-lambda")) {
            return Problem.builder(dimension, -function.bound(), function.bound())
                    .minimize(PlainFunctions.of(function))
                    .build();
        }
        return function.problem(dimension);
    }

    /** A user's formula file, with a data file unless that name is empty. */
    static Problem formula(String file, String data) {
        FormulaBuilder builder = Formula.fromFile(Path.of(file));
        return (data.isEmpty() ? builder : builder.data(Path.of(data))).build().problem();
    }

    private static double costly(double[] x) {
        spin(COSTLY_NANOS);
        return x[0] * x[0];
    }

    static void spin(long nanos) {
        long end = System.nanoTime() + nanos;
        while (System.nanoTime() - end < 0) {
            Thread.onSpinWait();
        }
    }

    static TestFunction function(String id) {
        return Arrays.stream(TestFunction.values())
                .filter(function -> function.id().equals(id))
                .findFirst()
                .orElseThrow();
    }

    /** The optimizer, with its kernels compiled. */
    static Optimizer warm(OptimizerBuilder builder) {
        Optimizer optimizer = builder.seed(1).build();
        optimizer.warmUp(Duration.ofSeconds(20));
        return optimizer;
    }

    /** One iteration, of the next run if this one is over. Returns its evaluations. */
    static long step(Optimizer optimizer) {
        if (optimizer.isFinished()) {
            optimizer.reset(1);
        }
        long before = optimizer.progress().evaluations();
        optimizer.step();
        return optimizer.progress().evaluations() - before;
    }
}
