package io.qipso.internal.plus;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.qipso.Algorithm;
import io.qipso.Optimizer;
import io.qipso.Problem;
import io.qipso.Result;
import io.qipso.problems.EngineeringProblem;
import io.qipso.problems.TestFunction;
import java.util.OptionalLong;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** A quick, seeded sample of the study. */
class QualityTest {
    private static double[] errors(IntFunction<Problem> problem, double minimum, int seeds) {
        return IntStream.rangeClosed(1, seeds)
                .parallel()
                .mapToDouble(seed -> {
                    Result result = Optimizer.builder(problem.apply(seed))
                            .seed(seed)
                            .build()
                            .run();
                    assertThat(result.isFeasible()).isTrue();
                    return result.value() - minimum;
                })
                .sorted()
                .toArray();
    }

    @ParameterizedTest
    @EnumSource
    void theDefaultSolvesEachShiftedFunction(TestFunction function) {
        double[] errors = errors(
                seed -> function.problem(12, OptionalLong.of(seed), OptionalLong.empty()), function.minimum(12), 3);
        assertThat(errors[2]).isLessThan(function == TestFunction.QUARTIC_NOISE ? 1e-2 : 1e-8);
    }

    @ParameterizedTest
    @EnumSource(names = {"ROSENBROCK", "ACKLEY", "GRIEWANK", "SCHWEFEL_1_2"})
    void theDefaultSolvesRotatedFunctions(TestFunction function) {
        assertThat(errors(seed -> function.problem(12, OptionalLong.of(seed), OptionalLong.of(seed)), 0, 3)[1])
                .isLessThan(1e-8);
    }

    @ParameterizedTest
    @EnumSource
    void theDefaultSolvesEachEngineeringProblem(EngineeringProblem problem) {
        assertThat(errors(seed -> problem.problem(), problem.minimum(), 7)[3])
                .isCloseTo(0, within(Math.max(1e-8, 1e-6 * problem.minimum())));
    }

    @Test
    void qipsoMostlyMeetsEqualitiesToo() {
        assertThat(IntStream.rangeClosed(1, 10)
                        .mapToObj(seed -> Optimizer.builder(EngineeringProblem.STATIC_POWER.problem())
                                .algorithm(Algorithm.QIPSO)
                                .seed(seed)
                                .build()
                                .run())
                        .filter(Result::isFeasible))
                .hasSizeGreaterThan(7);
    }

    @ParameterizedTest
    @EnumSource(names = {"DYNAMIC_POWER", "TRANSFORMER"})
    void qipsoEndsFeasibleInThirtyRuns(EngineeringProblem problem) {
        assertThat(IntStream.rangeClosed(1, 30)
                        .parallel()
                        .mapToObj(seed -> Optimizer.builder(problem.problem())
                                .algorithm(Algorithm.QIPSO)
                                .seed(seed)
                                .build()
                                .run())
                        .toList())
                .allMatch(result -> result.isFeasible() && result.value() >= problem.minimum() - 1e-9);
    }

    @Test
    void aBasinAgainstABoundIsFound() {
        double[] goal = IntStream.range(0, 200)
                .mapToDouble(d -> (d % 2 == 0 ? 1 : -1) * (5.12 - d * 0.001))
                .toArray();
        Problem problem = Problem.builder(goal.length, -5.12, 5.12)
                .minimize(x -> IntStream.range(0, x.length)
                        .mapToDouble(d ->
                                Math.pow(x[d] - goal[d], 2) + 20 * Math.pow(Math.sin(Math.PI * (x[d] - goal[d])), 2))
                        .sum())
                .build();
        assertThat(Optimizer.builder(problem)
                        .seed(1)
                        .maxEvaluations(80_000)
                        .target(1e-8)
                        .build()
                        .run()
                        .value())
                .isLessThan(1e-8);
    }
}
