package io.qipso.benchmarks;

import io.qipso.Algorithm;
import io.qipso.Optimizer;
import io.qipso.Problem;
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

/** A pair sum and a stencil, as a formula, a lambda and a kernel fused by hand, with and without slopes. */
@State(Scope.Thread)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.MICROSECONDS)
@Fork(value = 3, jvmArgsPrepend = "--add-modules=jdk.incubator.vector")
@Warmup(iterations = 3, time = 1)
@Measurement(iterations = 3, time = 1)
@SuppressWarnings("NullAway.Init") // JMH calls the set-ups.
public class ModelBenchmark {
    @Param({"SPRINGS", "BEAM"})
    public OwnModel model;

    @Param({"FORMULA", "LAMBDA", "FUSED"})
    public OwnModel.Form form;

    @Param("100")
    public int dimension;

    /** Evaluations alone, under the swarm that adds least to them. */
    @State(Scope.Thread)
    public static class Swarm {
        Optimizer optimizer;

        @Setup
        public void build(ModelBenchmark benchmark) {
            optimizer = Workloads.warm(Optimizer.builder(benchmark.problem())
                    .algorithm(Algorithm.BPSO)
                    .swarmSize(48));
        }
    }

    /** The default algorithm, from a new start to a millionth of the least value. */
    @State(Scope.Thread)
    public static class Descent {
        @Param({"true", "false"})
        public boolean slopes;

        Optimizer optimizer;
        long seed;

        @Setup
        public void build(ModelBenchmark benchmark) {
            Problem problem = benchmark.model.problem(OwnModel.Form.FORMULA, benchmark.dimension);
            double least = Optimizer.builder(problem)
                    .seed(1)
                    .maxEvaluations(5_000)
                    .build()
                    .run()
                    .value();
            optimizer = Workloads.warm(
                    Optimizer.builder(benchmark.problem()).slopes(slopes).target(least + 1e-6 * Math.abs(least)));
        }
    }

    Problem problem() {
        return model.problem(form, dimension);
    }

    @Benchmark
    public void iteration(Swarm swarm, Coordinates counter) {
        counter.coordinates += Workloads.step(swarm.optimizer) * dimension;
    }

    @Benchmark
    public boolean solve(Descent descent) {
        descent.optimizer.reset(descent.seed++);
        return descent.optimizer.runUntil(System.nanoTime() + Long.MAX_VALUE / 2);
    }
}
