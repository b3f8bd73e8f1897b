package io.qipso;

import static io.qipso.Fixtures.optimizer;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.sun.management.ThreadMXBean;
import io.qipso.problems.TestFunction;
import java.lang.management.ManagementFactory;
import java.time.Duration;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.concurrent.atomic.AtomicReference;
import org.agrona.concurrent.AgentRunner;
import org.agrona.concurrent.YieldingIdleStrategy;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class EmbeddingTest {
    private static final ThreadMXBean THREADS = (ThreadMXBean) ManagementFactory.getThreadMXBean();

    /** Every byte, from the first call on. */
    private static long bytes(Runnable work) {
        long before = THREADS.getCurrentThreadAllocatedBytes();
        work.run();
        return THREADS.getCurrentThreadAllocatedBytes() - before;
    }

    @ParameterizedTest
    @EnumSource
    void tenThousandResetsAllocateNothingAndStartNoThread(Algorithm algorithm) {
        long started = THREADS.getTotalStartedThreadCount();
        Optimizer optimizer = optimizer(Fixtures.sphere(24), algorithm).build();
        optimizer.warmUp(Duration.ofMillis(200));
        assertThat(bytes(() -> {
                    for (int seed = 0; seed < 10_000; seed++) {
                        optimizer.reset(seed);
                        optimizer.step();
                    }
                }))
                .isZero();
        assertThat(THREADS.getTotalStartedThreadCount()).isEqualTo(started);
    }

    @Test
    void aTrustRegionAllocatesNothing() {
        Problem problem = Problem.builder(4, -5, 5)
                .minimize(Fixtures::sphere)
                .inequality(x -> 1 - x[0] * x[1])
                .build();
        Optimizer optimizer =
                optimizer(problem, Algorithm.QIPSO_PLUS).maxEvaluations(100).build();
        optimizer.warmUp(Duration.ofMillis(200));
        assertThat(bytes(() -> optimizer.runUntil(System.nanoTime() + Long.MAX_VALUE / 2)))
                .isZero();
        assertThat(optimizer.result().value()).isBetween(2.0, 2.001);
    }

    @ParameterizedTest
    @EnumSource
    void memoryIsFlatInALargeRun(Algorithm algorithm) {
        Optimizer optimizer = optimizer(TestFunction.SPHERE.problem(5120), algorithm)
                .swarmSize(2000)
                .build();
        optimizer.warmUp(Duration.ofMillis(200));
        assertThat(bytes(() -> {
                    optimizer.step();
                    optimizer.step();
                }))
                .isZero();
    }

    @ParameterizedTest
    @EnumSource
    void noStaleBestSurvivesAChangeOfData(Algorithm algorithm) {
        double[] goal = {0};
        Problem problem = Problem.builder(3, -5, 5)
                .minimize(x -> goal[0] + Math.abs(x[0] - goal[0]) + x[1] * x[1] + x[2] * x[2])
                .build();
        Optimizer optimizer =
                optimizer(problem, algorithm).swarmSize(20).maxEvaluations(8000).build();
        double[] old = optimizer.run().position();
        BestSoFar best = new BestSoFar(new double[3]);

        optimizer.warmRestart();
        assertThat(optimizer.readBest(best)).isFalse();
        optimizer.step();
        optimizer.readBest(best);
        assertThat(best.value())
                .as("the old best is kept, and scored again")
                .isLessThanOrEqualTo(problem.evaluate(old).value());

        for (Runnable restart : List.<Runnable>of(optimizer::warmRestart, () -> optimizer.reset(1))) {
            goal[0] += 1.5;
            restart.run();
            Result result = optimizer.run();
            assertThat(result.value())
                    .isEqualTo(problem.evaluate(result.position()).value())
                    .isBetween(goal[0], goal[0] + 1e-3);
        }
    }

    @Test
    void aSliceYieldsBetweenTiles() {
        Optimizer optimizer = optimizer(TestFunction.SPHERE.problem(10), Algorithm.BPSO)
                .swarmSize(800)
                .clock(() -> 0)
                .build();
        assertThat(optimizer.runUntil(0)).isTrue();
        assertThat(optimizer.progress().evaluations()).isEqualTo(8);
    }

    @Test
    void closingEndsTheWorkers() {
        Optimizer optimizer = optimizer(Fixtures.sphere(5), Algorithm.BPSO)
                .swarmSize(64)
                .threads(3)
                .maxIterations(10)
                .build();
        Result result = optimizer.run();
        assertThat(workers()).hasSize(2);
        optimizer.close();
        assertThat(workers()).isEmpty();
        assertThat(optimizer.result().value()).isEqualTo(result.value());
        assertThatThrownBy(optimizer::step).hasMessageContaining("closed");
    }

    private static List<Thread> workers() {
        return Thread.getAllStackTraces().keySet().stream()
                .filter(thread -> thread.getName().startsWith("qipso-worker"))
                .toList();
    }

    @Test
    @Timeout(60)
    void anotherThreadReadsAConsistentBestFromAnAgent() {
        Optimizer optimizer = optimizer(Fixtures.sphere(200), Algorithm.BPSO)
                .swarmSize(8)
                .maxIterations(300)
                .build();
        OptimizerAgent agent = new OptimizerAgent(optimizer, Duration.ofNanos(50_000));
        AtomicReference<Throwable> failure = new AtomicReference<>();
        try (AgentRunner runner = new AgentRunner(new YieldingIdleStrategy(), failure::set, null, agent)) {
            AgentRunner.startOnThread(runner);
            BestSoFar best = new BestSoFar(new double[200]);
            Set<Double> seen = new HashSet<>();
            for (int reads = 1; seen.size() < 300; reads++) {
                if (optimizer.readBest(best)) {
                    seen.add(best.value());
                    assertThat(best.value()).isEqualTo(Fixtures.sphere(best.position()));
                }
                if (reads % 20_000 == 0) {
                    agent.requestWarmRestart();
                }
            }
        }
        assertThat(failure.get()).isNull();
    }
}
