package io.qipso.benchmarks;

import io.qipso.Algorithm;
import io.qipso.KernelMode;
import io.qipso.Optimizer;
import java.util.concurrent.TimeUnit;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;

/** Iterations and latencies on a formula file of your own, which {@code -p formula=FILE} names. */
@State(Scope.Thread)
@OutputTimeUnit(TimeUnit.MICROSECONDS)
@Fork(value = 3, jvmArgsPrepend = "--add-modules=jdk.incubator.vector")
@Warmup(iterations = 2, time = 1)
@Measurement(iterations = 3, time = 1)
@SuppressWarnings("NullAway.Init") // JMH calls the set-up.
public class FormulaBenchmark {
    @Param("src/examples/formulas/rastrigin.qp")
    public String formula;

    @Param("")
    public String data;

    @Param("QIPSO_PLUS")
    public Algorithm algorithm;

    @Param("AUTO")
    public KernelMode kernels;

    /** The budget of one run. */
    @Param("2000")
    public long evaluations;

    private Optimizer optimizer;
    private long seed;

    @Setup
    public void build() {
        optimizer = Workloads.warm(Optimizer.builder(Workloads.formula(formula, data))
                .algorithm(algorithm)
                .kernels(kernels)
                .maxEvaluations(evaluations));
    }

    /** The mean time of an iteration, and of a coordinate. */
    @Benchmark
    @BenchmarkMode(Mode.AverageTime)
    public void iteration(Coordinates counter) {
        counter.coordinates += Workloads.step(optimizer) * optimizer.problem().dimension();
    }

    /** Percentiles of one step. */
    @Benchmark
    @BenchmarkMode(Mode.SampleTime)
    public long stepLatency() {
        return Workloads.step(optimizer);
    }

    /** Percentiles of a reset and a whole run. */
    @Benchmark
    @BenchmarkMode(Mode.SampleTime)
    public boolean solveLatency() {
        optimizer.reset(seed++);
        return optimizer.runUntil(System.nanoTime() + Long.MAX_VALUE / 2);
    }
}
