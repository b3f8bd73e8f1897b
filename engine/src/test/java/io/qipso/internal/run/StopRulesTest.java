package io.qipso.internal.run;

import static io.qipso.Fixtures.optimizer;
import static org.assertj.core.api.Assertions.assertThat;

import io.qipso.Algorithm;
import io.qipso.BestSoFar;
import io.qipso.Fixtures;
import io.qipso.Optimizer;
import io.qipso.Problem;
import io.qipso.Result;
import io.qipso.StopReason;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class StopRulesTest {
    @ParameterizedTest
    @EnumSource
    void theEvaluationBudgetIsExact(Algorithm algorithm) {
        for (int[] sizeAndBudget : new int[][] {{15, 1}, {40, 1001}, {40, 40}, {8, 16}}) {
            AtomicInteger calls = new AtomicInteger();
            Problem problem = Problem.builder(3, -5, 5)
                    .minimize(x -> calls.incrementAndGet() + x[0])
                    .build();
            Result result = optimizer(problem, algorithm)
                    .swarmSize(sizeAndBudget[0])
                    .maxEvaluations(sizeAndBudget[1])
                    .build()
                    .run();
            assertThat(result.evaluations()).isEqualTo(sizeAndBudget[1]).isEqualTo(calls.get());
            assertThat(result.stopReason()).isEqualTo(StopReason.EVALUATIONS);
        }
    }

    @Test
    void defaultsAreThePapersBudget() {
        Result paper = optimizer(Fixtures.sphere(2), Algorithm.BPSO).build().run();
        assertThat(paper.iterations()).isEqualTo(10_000);
        assertThat(paper.evaluations()).isEqualTo(4 * 10_001);
        Result plus = Optimizer.builder(Fixtures.sphere(2)).build().run();
        assertThat(plus.algorithm()).isEqualTo(Algorithm.QIPSO_PLUS);
        assertThat(plus.evaluations()).isEqualTo(40_000);
        assertThat(Fixtures.bits(Optimizer.builder(Fixtures.sphere(2))
                        .seed(plus.seed())
                        .build()
                        .run()))
                .isEqualTo(Fixtures.bits(plus));
    }

    @ParameterizedTest
    @EnumSource
    void aStallIsManyIterationsWithoutGain(Algorithm algorithm) {
        List<Double> bests = new ArrayList<>();
        Result result = optimizer(Fixtures.sphere(2), algorithm)
                .swarmSize(10)
                .stopOnStall(25, 0)
                .listener(progress -> bests.add(progress.bestValue()))
                .build()
                .run();
        assertThat(result.stopReason()).isEqualTo(StopReason.STALL);
        int last = bests.size() - 1;
        assertThat(bests.get(last)).isEqualTo(bests.get(last - 25)).isLessThan(bests.get(last - 26));
        assertThat(IntStream.range(1, last - 25)).anyMatch(i -> bests.get(i).equals(bests.get(i - 1)));
    }

    @ParameterizedTest
    @EnumSource
    void aDeadlineIsAtMostOneCallLate(Algorithm algorithm) {
        AtomicLong now = new AtomicLong(Long.MAX_VALUE - 7_000_000);
        Problem problem = Problem.builder(3, -5, 5)
                .minimize(x -> {
                    now.addAndGet(5_000_000);
                    return Fixtures.sphere(x);
                })
                .build();
        Result result = optimizer(problem, algorithm)
                .swarmSize(40)
                .clock(now::get)
                .timeLimit(Duration.ofMillis(12))
                .build()
                .run();
        assertThat(result.stopReason()).isEqualTo(StopReason.DEADLINE);
        assertThat(result.evaluations()).isEqualTo(3);
        assertThat(result.elapsed()).hasMillis(15);
        assertThat(result.value()).isEqualTo(Fixtures.sphere(result.position()));
    }

    @ParameterizedTest
    @EnumSource
    void schedulesFollowTimeWhenItIsTheOnlyBudget(Algorithm algorithm) {
        AtomicLong now = new AtomicLong();
        Problem problem = Problem.builder(10, -5, 5)
                .minimize(x -> now.incrementAndGet() * 0 + Fixtures.sphere(x))
                .build();
        Optimizer optimizer = optimizer(problem, algorithm)
                .clock(now::get)
                .timeLimit(Duration.ofNanos(20_000))
                .build();
        // Held at its first inertia of 0.9, a swarm would not come near this.
        assertThat(optimizer.run().value()).isLessThan(1e-9);
        assertThat(optimizer.progress().fraction()).isEqualTo(1);
    }

    @ParameterizedTest
    @EnumSource
    @Timeout(60)
    void anotherThreadCanCancel(Algorithm algorithm) throws InterruptedException {
        Optimizer optimizer = optimizer(Fixtures.sphere(5), algorithm)
                .maxIterations(Long.MAX_VALUE - 1)
                .build();
        Thread canceller = new Thread(() -> {
            while (!optimizer.readBest(new BestSoFar(new double[5]))) {
                Thread.onSpinWait();
            }
            optimizer.cancel();
        });
        canceller.start();
        Result result = optimizer.run();
        canceller.join();
        assertThat(result.stopReason()).isEqualTo(StopReason.CANCELLED);
        assertThat(result.value()).isEqualTo(Fixtures.sphere(result.position()));
    }

    @Test
    void cancellingBeforeTheStartGivesNoPoint() {
        Optimizer optimizer = optimizer(Fixtures.sphere(2), Algorithm.BPSO).build();
        optimizer.cancel();
        Result result = optimizer.run();
        assertThat(result.evaluations()).isZero();
        assertThat(result.hasFiniteValue() || result.isFeasible()).isFalse();
    }
}
