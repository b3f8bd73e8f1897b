package io.qipso.benchmarks;

import io.qipso.Algorithm;
import io.qipso.Optimizer;
import io.qipso.OptimizerBuilder;
import io.qipso.internal.run.Preloader;
import io.qipso.problems.TestFunction;
import java.util.List;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.TearDown;

/**
 * Whole iterations, through run after run: 1,000 iterations of 200 particles for the paper's algorithms, as the peers
 * do, and the default budget for qipso-plus.
 */
@SuppressWarnings("NullAway.Init") // JMH calls the set-up.
public class IterationBenchmark extends Defaults {
    @Param({"BPSO", "ARPSO", "QIPSO", "QIPSO_PLUS"})
    public Algorithm algorithm;

    @Param({"sphere", "rastrigin", "sphere-lambda"})
    public String objective;

    @Param("200")
    public int particles;

    @Param("1000")
    public int iterations;

    @Param("1")
    public int threads;

    /** Whether every algorithm has first run every function, so that call sites have many targets. */
    @Param("false")
    public boolean crowded;

    private Optimizer optimizer;

    @Setup
    public void build() {
        if (crowded) {
            for (TestFunction function : TestFunction.values()) {
                for (Algorithm other : Algorithm.values()) {
                    for (String form : List.of("", "-lambda")) {
                        Workloads.warm(Optimizer.builder(Workloads.problem(function.id() + form, 30))
                                        .algorithm(other)
                                        .kernels(kernels)
                                        .maxEvaluations(20_000))
                                .run();
                    }
                }
            }
        }
        OptimizerBuilder builder = Optimizer.builder(Workloads.problem(objective, dimension))
                .algorithm(algorithm)
                .kernels(kernels)
                .threads(threads);
        optimizer = Workloads.warm(
                algorithm == Algorithm.QIPSO_PLUS
                        ? builder
                        : builder.swarmSize(particles).maxIterations(iterations));
        // C2 would otherwise create the harness's own string constants on the measured thread.
        Preloader.load(IterationBenchmark.class);
    }

    @TearDown
    public void close() {
        optimizer.close();
    }

    @Benchmark
    public void iteration(Coordinates counter) {
        counter.coordinates += Workloads.step(optimizer) * dimension;
    }

    /** Counts the thread's bytes around each iteration, since JMH's own profiler includes some of the harness's. */
    @Benchmark
    public void garbage(Garbage counter) {
        long before = Harness.THREADS.getCurrentThreadAllocatedBytes();
        Workloads.step(optimizer);
        counter.bytes += Harness.THREADS.getCurrentThreadAllocatedBytes() - before;
        counter.steps++;
    }
}
