package io.qipso;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.Set;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Supplier;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class CostlyFunctionsTest {
    private static double valley(double[] x) {
        double sum = 3;
        for (int d = 0; d < x.length; d++) {
            sum += (d + 1) * Math.pow(x[d] - 0.4 * x[(d + 1) % x.length] - 1, 2);
        }
        return sum;
    }

    private static double rounded(double value, int digits) {
        return new java.math.BigDecimal(value)
                .round(new java.math.MathContext(digits))
                .doubleValue();
    }

    private static OptimizerBuilder solving(ToDoubleFunction<double[]> function) {
        return Optimizer.builder(Problem.builder(5, -5, 5).minimize(function).build())
                .seed(3);
    }

    @ParameterizedTest
    @ValueSource(ints = {4, 6, 8})
    void roundedValuesAreSolvedToTheirLastDigitAndReported(int digits) {
        Result result = solving(x -> rounded(valley(x), digits))
                .maxEvaluations(200)
                .build()
                .run();
        assertThat(result.value()).isCloseTo(3, within(Math.pow(10, 2 - digits)));
        assertThat(result.resolution()).isCloseTo(Math.pow(10, 1 - digits), within(Math.pow(10, -digits)));
        assertThat(solving(CostlyFunctionsTest::valley)
                        .maxEvaluations(2_000)
                        .build()
                        .run()
                        .resolution())
                .isZero();
    }

    @ParameterizedTest
    @ValueSource(longs = {1, 2, 3, 4})
    void roughnessWithinAFunctionIsMeasured(long seed) {
        Problem problem = Problem.builder(4, 0.1, 5)
                .minimize(x -> Math.PI * rounded(x[0] + x[1] + x[2] + x[3], 6))
                .inequality(x -> Math.PI * rounded(1 / x[0] + 1 / x[1] + 1 / x[2] + 1 / x[3], 6) - 2 * Math.PI)
                .build();
        Result result = Optimizer.builder(problem)
                .seed(seed)
                .maxEvaluations(600)
                .build()
                .run();
        assertThat(result.resolution()).isBetween(1e-6, 1e-3);
        assertThat(result.value()).isCloseTo(8 * Math.PI, within(0.02));
    }

    @Test
    void aWallOfManyDecadesDoesNotMislead() {
        assertThat(solving(x -> Math.exp(valley(x) / 3))
                        .maxEvaluations(200)
                        .build()
                        .run()
                        .value())
                .isCloseTo(Math.E, within(1e-3));
    }

    @Test
    void workersFillEveryRoundAndNeedFarFewer() {
        Optimizer optimizer = solving(CostlyFunctionsTest::valley)
                .workers(16)
                .threads(1)
                .target(3.0001)
                .maxEvaluations(5_000)
                .build();
        double[] x = new double[5];
        int rounds = 0;
        for (int count = optimizer.askTell().ask();
                count > 0;
                count = optimizer.askTell().ask()) {
            rounds += (count + 15) / 16;
            for (int i = 0; i < count; i++) {
                optimizer.askTell().point(i, x);
                optimizer.askTell().tell(i, valley(x));
            }
        }
        assertThat(optimizer.result().stopReason()).isEqualTo(StopReason.TARGET);
        assertThat(optimizer.result().evaluations()).isGreaterThan(14L * rounds);
        assertThat(3L * rounds)
                .isLessThan(solving(CostlyFunctionsTest::valley)
                        .target(3.0001)
                        .maxEvaluations(5_000)
                        .build()
                        .run()
                        .evaluations());
    }

    @Test
    void threadsShareASlowFunctionPointByPointWithTheSameBits() {
        Set<Thread> used = java.util.concurrent.ConcurrentHashMap.newKeySet();
        ToDoubleFunction<double[]> slow = x -> {
            used.add(Thread.currentThread());
            LockSupport.parkNanos(2_000_000);
            return valley(x);
        };
        try (Optimizer shared = solving(slow).workers(6).maxEvaluations(120).build()) {
            assertThat(shared.run().position())
                    .isEqualTo(solving(CostlyFunctionsTest::valley)
                            .workers(6)
                            .threads(1)
                            .maxEvaluations(120)
                            .build()
                            .run()
                            .position());
        }
        // No batch has more than two tiles.
        assertThat(used).hasSizeGreaterThan(2);
    }

    @Test
    void aConstrainedDescentOnFourDigitsEndsAtTheMinimum() {
        Problem problem = Problem.builder(4, 0.5, 8)
                .minimize(x -> rounded(x[0] + x[1] + x[2] + x[3], 4))
                .inequality(x -> rounded(Arrays.stream(x).map(v -> 1 / (v * v)).sum(), 4) - 1)
                .build();
        assertThat(IntStream.range(0, 30)
                        .filter(seed -> Optimizer.builder(problem)
                                        .seed(seed)
                                        .maxEvaluations(100)
                                        .build()
                                        .run()
                                        .value()
                                < 8.01)
                        .count())
                .isGreaterThan(27);
    }

    /** Two curved constraints meet a third, which repeats their sum, at (1, 1, 1). */
    private static Problem corner() {
        return Problem.builder(3, -4, 4)
                .maximize(x -> x[0] + x[1] + 2 * x[2])
                .inequality(x -> x[0] * x[0] + x[2] * x[2] - 2)
                .inequality(x -> 1e6 * (x[1] * x[1] + x[2] * x[2] - 2))
                .inequality(x -> x[0] * x[0] + x[1] * x[1] + 2 * x[2] * x[2] - 4)
                .build();
    }

    @ParameterizedTest
    @ValueSource(longs = {1, 2, 3, 4})
    void aFewDozenPointsReachADegenerateCornerFromInside(long seed) {
        Result result = Optimizer.builder(corner())
                .seed(seed)
                .maxEvaluations(45)
                .build()
                .run();
        assertThat(result.isFeasible()).isTrue();
        assertThat(result.value()).isCloseTo(4, within(1e-4));
    }

    @Test
    void aConstrainedTrustRegionResumesFromEveryPiece(@TempDir Path folder) {
        AtomicLong ticks = new AtomicLong();
        Supplier<OptimizerBuilder> builder =
                () -> Optimizer.builder(corner()).seed(1).maxEvaluations(20).clock(ticks::incrementAndGet);
        Optimizer sliced = builder.get().build();
        while (sliced.runUntil(ticks.get() + 8)) {
            sliced.saveCheckpoint(folder.resolve("saved"));
            sliced = builder.get().resumeFrom(folder.resolve("saved")).build();
        }
        assertThat(sliced.progress().phase()).isEqualTo("trust-region");
        assertThat(Fixtures.bits(sliced.result()))
                .isEqualTo(Fixtures.bits(builder.get().build().run()));
    }

    @Test
    void aGuardedObjectiveIsApproachedThoughNoModelSeesPastTheGuard() {
        Problem problem = Problem.builder(2, 0, 3)
                .maximize(x -> x[0] + x[1])
                .inequality(x -> x[0] * x[0] + x[1] * x[1] - 2)
                .guardObjective()
                .build();
        assertThat(IntStream.range(0, 30)
                        .mapToDouble(seed -> Optimizer.builder(problem)
                                .seed(seed)
                                .maxEvaluations(120)
                                .build()
                                .run()
                                .value())
                        .average()
                        .orElseThrow())
                .isGreaterThan(1.8);
    }
}
