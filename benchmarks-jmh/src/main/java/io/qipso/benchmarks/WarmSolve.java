package io.qipso.benchmarks;

import io.qipso.Optimizer;
import io.qipso.OptimizerBuilder;
import io.qipso.StopReason;
import io.qipso.formula.Formula;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Arrays;

/** Prints the median milliseconds of a formula's whole solve once warm, its result included. The arguments are the file, the evaluations and any target. */
public final class WarmSolve {
    private static final long WARM_NANOS = 3_000_000_000L;
    private static final int SOLVES = 9;

    private WarmSolve() {}

    public static void main(String[] arguments) {
        OptimizerBuilder builder = Optimizer.builder(
                        Formula.fromFile(Path.of(arguments[0])).build().problem())
                .maxEvaluations(Long.parseLong(arguments[1]));
        Optimizer optimizer =
                (arguments.length > 2 ? builder.target(Double.parseDouble(arguments[2])) : builder).build();
        optimizer.warmUp(Duration.ofSeconds(20));
        for (long start = System.nanoTime(), seed = 0; System.nanoTime() - start < WARM_NANOS; seed++) {
            optimizer.reset(seed);
            optimizer.run();
        }
        double[] millis = new double[SOLVES];
        for (int i = 0; i < SOLVES; i++) {
            long start = System.nanoTime();
            optimizer.reset(101 + i);
            boolean missed = optimizer.run().stopReason() != StopReason.TARGET && arguments.length > 2;
            millis[i] = missed ? Double.POSITIVE_INFINITY : (System.nanoTime() - start) / 1e6;
        }
        Arrays.sort(millis);
        System.out.println("ms|" + millis[SOLVES / 2]);
    }
}
