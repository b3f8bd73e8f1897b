package io.qipso;

import static org.assertj.core.api.Assertions.assertThat;

import io.qipso.problems.TestFunction;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Random;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Seeded properties of random problems under random settings. */
class RandomRunsTest {
    @TempDir
    Path folder;

    /** A random problem that watches what it is shown. */
    private static final class Watched {
        final Problem problem;
        final Problem twin;
        final AtomicLong calls = new AtomicLong();
        double bestFeasible = Double.POSITIVE_INFINITY;

        Watched(Random random) {
            int n = 1 + random.nextInt(10);
            double[] lower = random.doubles(n, -10, 10).toArray();
            double[] upper = Arrays.stream(lower)
                    .map(low -> low + (random.nextInt(6) == 0 ? 0 : 1 + 9 * random.nextDouble()))
                    .toArray();
            double[] goal = random.doubles(n, -10, 20).toArray();
            double sign = random.nextBoolean() ? 1 : -1;
            boolean holes = random.nextInt(4) == 0;
            ToDoubleFunction<double[]> f = x -> holes && Math.sin(3 * x[0]) > 0.5
                    ? Double.NaN
                    : sign
                            * IntStream.range(0, n)
                                    .mapToDouble(d -> Math.abs(x[d] - goal[d]) + Math.cos(x[d] * x[0]))
                                    .sum();
            ProblemBuilder builder = Problem.builder(lower, upper)
                    .integers(IntStream.range(0, n)
                            .filter(d -> upper[d] > lower[d] && random.nextInt(4) == 0)
                            .toArray());
            if (random.nextBoolean()) {
                builder.inequality(x -> x[0] - (lower[0] + upper[0]) / 2);
            }
            if (random.nextInt(3) == 0) {
                builder.equalityTolerance(0.05)
                        .equalities(
                                1,
                                batch -> IntStream.range(0, batch.size())
                                        .forEach(i -> batch.set(i, Math.sin(batch.get(i, n - 1)))));
            }
            twin = (sign > 0 ? builder.minimize(f) : builder.maximize(f)).build();
            ToDoubleFunction<double[]> watched = x -> {
                calls.incrementAndGet();
                // This throws for a point outside the bounds, or a fraction in an integer.
                Evaluation evaluation = twin.evaluate(x);
                if (evaluation.isFeasible() && sign * evaluation.value() < bestFeasible) {
                    bestFeasible = sign * evaluation.value();
                }
                return evaluation.value();
            };
            problem = (sign > 0 ? builder.minimize(watched) : builder.maximize(watched)).build();
        }
    }

    private static OptimizerBuilder settings(Problem problem, long seed, long budget) {
        Random random = new Random(seed);
        OptimizerBuilder builder = Fixtures.optimizer(problem, Algorithm.values()[(int) (seed % 4)])
                .swarmSize(1 + random.nextInt(40))
                .boundRule(BoundRule.values()[random.nextInt(3)])
                .neighbourhood(Neighbourhood.values()[random.nextInt(2)])
                .velocityLimit(0.05 + 0.95 * random.nextDouble())
                .diversityThresholds(random.nextDouble(), 2)
                .offspring(1 + random.nextInt(12))
                .maxEvaluations(budget);
        return random.nextInt(4) == 0 ? builder.penalty(Penalty.of(50, 1.5)) : builder;
    }

    static LongStream seeds() {
        return LongStream.range(0, Fixtures.SWEEPS ? 120 : 40);
    }

    @ParameterizedTest
    @MethodSource("seeds")
    void boundsBudgetAndResultAreHonest(long seed) {
        Random random = new Random(seed * 7919);
        Watched watched = new Watched(random);
        long budget = 1 + random.nextInt(5000);
        Optimizer optimizer = settings(watched.problem, seed, budget).build();
        for (int round = 0; round < 3; round++) {
            Result result = optimizer.run();
            Evaluation again = watched.twin.evaluate(result.position());
            assertThat(result.evaluations())
                    .isEqualTo(watched.calls.getAndSet(0))
                    .isLessThanOrEqualTo(budget);
            assertThat(result.evaluations() == budget || result.stopReason() == StopReason.EXHAUSTED)
                    .isTrue();
            assertThat(result.value()).isEqualByComparingTo(again.value());
            assertThat(result.constraints()).isEqualTo(again.constraints());
            assertThat(result.violation()).isEqualTo(again.violation());
            if (watched.bestFeasible < Double.POSITIVE_INFINITY) {
                assertThat(result.isFeasible()).isTrue();
                assertThat(watched.problem.isMaximizing() ? -result.value() : result.value())
                        .isEqualTo(watched.bestFeasible);
            }
            watched.bestFeasible = Double.POSITIVE_INFINITY;
            if (round == 0) {
                optimizer.warmRestart();
            } else {
                optimizer.reset(seed);
            }
        }
    }

    @ParameterizedTest
    @MethodSource("seeds")
    void everyDriverGivesTheSameBits(long seed) {
        Random random = new Random(seed * 104729);
        Problem problem = seed % 5 == 0 ? TestFunction.QUARTIC_NOISE.problem(5) : new Watched(random).twin;
        long budget = 1 + random.nextInt(12_000);
        String expected = Fixtures.bits(settings(problem, seed, budget).build().run());

        Optimizer stepped = settings(problem, seed, budget)
                .seed(99)
                .listener(Progress::diversity)
                .build();
        stepped.run();
        stepped.reset(7);
        while (stepped.step()) {
            assertThat(stepped.isFinished()).isFalse();
        }
        assertThat(Fixtures.bits(stepped.result())).as("reset, then steps").isEqualTo(expected);
        assertThat(Fixtures.bits(
                        Fixtures.byAskAndTell(settings(problem, seed, budget).build(), problem)))
                .as("ask and tell")
                .isEqualTo(expected);
        try (Optimizer threaded = settings(problem, seed, budget)
                .threads(2 + 2 * (int) (seed / 20 % 2))
                .build()) {
            assertThat(Fixtures.bits(threaded.run())).as("threads").isEqualTo(expected);
        }

        AtomicLong ticks = new AtomicLong();
        Optimizer sliced =
                settings(problem, seed, budget).clock(ticks::incrementAndGet).build();
        Path file = folder.resolve("run.checkpoint");
        while (sliced.runUntil(ticks.get() + random.nextInt(20))) {
            if (random.nextInt(60) == 0) {
                sliced.saveCheckpoint(file);
                sliced = Optimizer.builder(problem)
                        .resumeFrom(file)
                        .kernels(KernelMode.SCALAR)
                        .clock(ticks::incrementAndGet)
                        .build();
            }
        }
        assertThat(Fixtures.bits(sliced.result())).as("slices and checkpoints").isEqualTo(expected);
    }
}
