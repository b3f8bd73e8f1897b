package io.qipso.internal.plus;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.qipso.Algorithm;
import io.qipso.BoundRule;
import io.qipso.Fixtures;
import io.qipso.Optimizer;
import io.qipso.Problem;
import io.qipso.ProblemBuilder;
import io.qipso.Result;
import io.qipso.StopReason;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The kinds of problem that people bring: start points, wide or missing bounds, odd units and integers. */
class OwnProblemsTest {
    private static final double INFINITY = Double.POSITIVE_INFINITY;

    private static Result solve(ProblemBuilder problem, long seed) {
        return Optimizer.builder(problem.build()).seed(seed).build().run();
    }

    /** The squared misfit of a rising exponential to exact data. */
    private static double saturation(double height, double rate, double trueHeight) {
        double sum = 0;
        for (double t = 50; t < 2000; t *= 1.7) {
            sum += Math.pow(height * Math.expm1(-rate * t) - trueHeight * Math.expm1(-7e-4 * t), 2);
        }
        return sum;
    }

    @Test
    void aStartIsRefinedAtItsOwnScaleBeforeAnythingElse() {
        Problem needle = Problem.builder(2, -1e4, 1e4)
                .minimize(x -> -Math.exp(-Math.pow(x[0] - 70, 2) - Math.pow(x[1] + 3, 2)))
                .build();
        assertThat(Optimizer.builder(needle)
                        .startPoints(new double[] {9e3, 0}, new double[] {71, -2})
                        .seed(1)
                        .maxEvaluations(200)
                        .build()
                        .run()
                        .value())
                .isCloseTo(-1, within(1e-12));
    }

    @Test
    void aSmallChangeOfDataCostsFewEvaluations() {
        double[] height = {80};
        Problem fit = Problem.builder(2, 0, 1e6)
                .minimize(x -> saturation(x[0], x[1], height[0]))
                .build();
        Optimizer optimizer = Optimizer.builder(fit).seed(1).target(1e-12).build();
        assertThat(optimizer.run().stopReason()).isEqualTo(StopReason.TARGET);
        height[0] = 81;
        optimizer.warmRestart();
        assertThat(optimizer.run().evaluations()).isLessThan(150);
    }

    @ParameterizedTest
    @ValueSource(doubles = {1e3, 1e9, INFINITY})
    void anAnswerIsFoundFarBelowItsBounds(double upper) {
        Result result = solve(Problem.builder(2, 0, upper).minimize(x -> saturation(x[0], x[1], 80)), 2);
        assertThat(result.position()[1]).isCloseTo(7e-4, withinPercentage(1e-3));
    }

    @ParameterizedTest
    @EnumSource
    void everyAlgorithmTakesMissingBounds(Algorithm algorithm) {
        Problem problem = Problem.builder(new double[] {-INFINITY, 2}, new double[] {INFINITY, INFINITY})
                .minimize(x -> Math.pow(x[0] + 31, 2) + x[1])
                .build();
        for (BoundRule rule : BoundRule.values()) {
            Result result = Fixtures.optimizer(problem, algorithm)
                    .swarmSize(20)
                    .boundRule(rule)
                    .maxEvaluations(20_000)
                    .build()
                    .run();
            assertThat(result.position()).containsExactly(new double[] {-31, 2}, within(0.02));
        }
    }

    @Test
    void anObjectiveThatFallsWithoutLimitIsReported() {
        for (ProblemBuilder problem : List.of(
                Problem.builder(2, -INFINITY, INFINITY).minimize(x -> x[0] * x[0] + x[1]),
                Problem.builder(1, 1, INFINITY).maximize(x -> Math.log(x[0])),
                Problem.builder(1, -INFINITY, INFINITY).minimize(x -> -Math.exp(x[0])),
                Problem.builder(1, 0, INFINITY).integers(0).maximize(x -> x[0]),
                Problem.builder(2, 0, INFINITY).maximize(x -> x[0] + x[1]).inequality(x -> x[0] - 2 * x[1]))) {
            assertThat(solve(problem, 1).stopReason()).isEqualTo(StopReason.UNBOUNDED);
        }
        assertThat(solve(Problem.builder(2, 0, INFINITY).minimize(x -> Math.exp(-x[0]) + x[1]), 1)
                        .stopReason())
                .isEqualTo(StopReason.EVALUATIONS);
    }

    private static ProblemBuilder can(double perCentimetre, double largest) {
        return Problem.builder(2, perCentimetre, largest * perCentimetre)
                .minimize(x -> 2 * Math.PI * x[0] * (x[0] + x[1]))
                .equality(x -> Math.PI * x[0] * x[0] * x[1] - 1000 * Math.pow(perCentimetre, 3))
                .inequality(x -> x[0] - 5 * perCentimetre);
    }

    @ParameterizedTest
    @ValueSource(doubles = {1e-5, 0.01, 1, 10})
    void aCanIsTheSameInAnyUnit(double perCentimetre) {
        for (double largest : new double[] {40, 1e6}) {
            Result result = solve(can(perCentimetre, largest), 3);
            assertThat(result.isFeasible()).isTrue();
            assertThat(result.position()[1] / perCentimetre).isCloseTo(40 / Math.PI, withinPercentage(1e-3));
        }
    }

    @Test
    void aToleranceThatWasGivenStays() {
        assertThat(solve(can(0.01, 40).equalityTolerance(1e-4), 1).equalityTolerances())
                .containsExactly(1e-4);
        assertThat(solve(can(0.01, 40).equalityTolerance(0, 2e-5), 1).constraints()[1])
                .isCloseTo(-2e-5, withinPercentage(0.01));
    }

    /** The least of a tilted bowl on a circle, outside a half plane, is at (0.6, 0.8, 1) with the value 8. */
    @ParameterizedTest
    @ValueSource(longs = {1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12})
    void rescalingAndShiftingLeaveAProblemSolved(long seed) {
        Random random = new Random(seed);
        double[] units =
                random.doubles(6, -6, 6).map(power -> Math.pow(10, power)).toArray();
        double[] shifts = random.doubles(4, -100, 100).toArray();
        double[] lower = new double[3];
        double[] upper = new double[3];
        Arrays.setAll(lower, d -> (shifts[d] - 3) * units[d]);
        Arrays.setAll(upper, d -> (shifts[d] + 4) * units[d]);
        Function<double[], double[]> plain = x -> IntStream.range(0, 3)
                .mapToDouble(d -> x[d] / units[d] - shifts[d])
                .toArray();
        ToDoubleFunction<double[]> bowl =
                y -> Math.pow(y[0] - 1.8, 2) + Math.pow(y[1] - 2.4, 2) + Math.pow(y[2] + 1, 2);
        Result result = solve(
                Problem.builder(lower, upper)
                        .minimize(x -> (bowl.applyAsDouble(plain.apply(x)) + shifts[3]) * units[3])
                        .equality(x -> (Math.pow(plain.apply(x)[0], 2) + Math.pow(plain.apply(x)[1], 2) - 1) * units[4])
                        .inequality(x -> (1 - plain.apply(x)[2]) * units[5]),
                seed);
        assertThat(result.isFeasible()).isTrue();
        assertThat(plain.apply(result.position())).containsExactly(new double[] {0.6, 0.8, 1}, within(2e-4));
    }

    @Test
    void aSmallGridIsSearchedOnceAndNoMore() {
        Set<List<Double>> seen = new HashSet<>();
        Result result = solve(
                Problem.builder(4, 0, 6).integers(0, 1, 2, 3).minimize(x -> {
                    seen.add(Arrays.stream(x).boxed().toList());
                    return Arrays.equals(x, new double[] {5, 0, 3, 1}) ? -1 : x[0];
                }),
                1);
        assertThat(result.stopReason()).isEqualTo(StopReason.EXHAUSTED);
        assertThat(result.value()).isEqualTo(-1);
        assertThat(seen).hasSize(2401);
        assertThat(result.evaluations()).as("one repeat tests for noise").isBetween(2402L, 2404L);
    }

    @Test
    void anAssignmentIsSolved() {
        int n = 8;
        // Pairing the largest with the smallest is best, by the rearrangement inequality.
        ProblemBuilder problem = Problem.builder(n * n, 0, 1)
                .integers(IntStream.range(0, n * n).toArray())
                .minimize(x -> IntStream.range(0, n * n)
                        .mapToDouble(i -> x[i] * (1 + i / n) * (1 + 3 * i % n))
                        .sum());
        for (int line = 0; line < n; line++) {
            int k = line;
            problem.equality(x -> Arrays.stream(x, k * n, k * n + n).sum() - 1);
            problem.equality(x ->
                    IntStream.range(0, n).mapToDouble(i -> x[i * n + k]).sum() - 1);
        }
        Result result = Optimizer.builder(problem.build())
                .seed(1)
                .maxEvaluations(30_000)
                .build()
                .run();
        assertThat(result.isFeasible()).isTrue();
        assertThat(result.value()).isEqualTo(120);
    }

    @Test
    void continuousVariablesFollowAChangeOfIntegers() {
        // Three plants with a fixed cost each must supply 10 exactly. The two dearer to open are cheapest in all.
        double[] opening = {1, 6, 6};
        double[] steepness = {2, 0.2, 0.2};
        ProblemBuilder problem = Problem.builder(new double[6], new double[] {1, 1, 1, 6, 6, 6})
                .integers(0, 1, 2)
                .minimize(x -> IntStream.range(0, 3)
                        .mapToDouble(i -> opening[i] * x[i] + steepness[i] * x[3 + i] * x[3 + i] + 2 * x[3] / 3)
                        .sum())
                .equality(x -> x[3] + x[4] + x[5] - 10);
        IntStream.range(0, 3).forEach(i -> problem.inequality(x -> x[3 + i] - 6 * x[i]));
        assertThat(solve(problem, 1).position()).containsExactly(new double[] {0, 1, 1, 0, 5, 5}, within(1e-3));
    }

    @Test
    void aResultSaysHowFarToTrustIt() {
        double[] calls = {0, 0, INFINITY};
        Problem problem = Problem.builder(new double[] {-5, 1, 2}, new double[] {5, 4, 2})
                .minimize(x -> {
                    double value = Math.pow(x[0] - 1, 2) + x[1];
                    calls[0]++;
                    calls[1] = value < calls[2] ? calls[0] : calls[1];
                    calls[2] = Math.min(calls[2], value);
                    return value;
                })
                .build();
        Result result =
                Optimizer.builder(problem).seed(1).stopWhenConfirmed(3).build().run();
        assertThat(result.stopReason()).isEqualTo(StopReason.CONFIRMED);
        assertThat(result.confirmations()).isEqualTo(3);
        assertThat(result.evaluations()).isLessThan(3_000);
        assertThat(result.foundAt()).isEqualTo((long) calls[1]);
        assertThat(result.variablesOnBounds()).containsExactly(1);
        assertThatThrownBy(() -> Optimizer.builder(problem)
                        .algorithm(Algorithm.BPSO)
                        .stopWhenConfirmed(3)
                        .build())
                .hasMessageContaining("never restart");
    }

    @Test
    void roundingDoesNotMakeAnAnswerLookLate() {
        Problem problem = Problem.builder(3, -5, 5)
                .minimize(x -> IntStream.range(0, 40)
                        .mapToDouble(i -> Math.pow(x[0] + x[1] * i + x[2] * Math.sin(i) - Math.cos(i * i), 2))
                        .sum())
                .build();
        assertThat(Optimizer.builder(problem)
                        .seed(1)
                        .maxEvaluations(30_000)
                        .build()
                        .run()
                        .foundAt())
                .isLessThan(500);
    }
}
