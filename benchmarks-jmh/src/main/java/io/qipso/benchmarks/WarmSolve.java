package io.qipso.benchmarks;

import io.qipso.Optimizer;
import io.qipso.OptimizerBuilder;
import io.qipso.StopReason;
import io.qipso.formula.Formula;
import java.lang.management.CompilationMXBean;
import java.lang.management.ManagementFactory;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Arrays;

/** Prints the median milliseconds of a formula's whole solve once warm, its result included. The arguments are the file, the evaluations and any target. */
public final class WarmSolve {
    /** It is warm once the compilers have been all but idle for a whole spell. */
    private static final long SPELL_NANOS = 2_000_000_000L;

    private static final long IDLE_MILLIS = 50;
    private static final int SOLVES = 9;

    private WarmSolve() {}

    public static void main(String[] arguments) {
        OptimizerBuilder builder = Optimizer.builder(
                        Formula.fromFile(Path.of(arguments[0])).build().problem())
                .maxEvaluations(Long.parseLong(arguments[1]));
        Optimizer optimizer =
                (arguments.length > 2 ? builder.target(Double.parseDouble(arguments[2])) : builder).build();
        optimizer.warmUp(Duration.ofSeconds(20));
        CompilationMXBean compilers = ManagementFactory.getCompilationMXBean();
        long seed = 1_000;
        long compiled;
        do {
            compiled = compilers.getTotalCompilationTime();
            for (long start = System.nanoTime(); System.nanoTime() - start < SPELL_NANOS; ) {
                optimizer.reset(seed++);
                optimizer.run();
            }
        } while (compilers.getTotalCompilationTime() - compiled > IDLE_MILLIS);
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
