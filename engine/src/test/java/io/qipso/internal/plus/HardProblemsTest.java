package io.qipso.internal.plus;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.qipso.Estimate;
import io.qipso.Fixtures;
import io.qipso.Optimizer;
import io.qipso.Problem;
import io.qipso.Result;
import io.qipso.problems.TestFunction;
import java.util.Arrays;
import java.util.OptionalLong;
import java.util.Random;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Problems that need the default's stronger phases: coupled variables, small budgets, many variables and noise. */
class HardProblemsTest {
    private static Result solve(Problem problem, long seed, long evaluations) {
        return Optimizer.builder(problem)
                .seed(seed)
                .maxEvaluations(evaluations)
                .build()
                .run();
    }

    /** Running sums of shifted variables, so that no axis can be solved alone. */
    private static double[] coupled(double[] x) {
        double[] sums = new double[x.length];
        Arrays.setAll(sums, d -> x[d] - Math.sin(3 + d) + (d == 0 ? 0 : 0.9 * sums[d - 1]));
        return sums;
    }

    @ParameterizedTest
    @ValueSource(longs = {1, 2, 3})
    void aNarrowRidgeWithKinksIsFollowed(long seed) {
        Problem ridge = Problem.builder(10, -5, 5)
                .minimize(x -> {
                    double[] z = coupled(x);
                    return IntStream.range(0, z.length)
                            .mapToDouble(d -> Math.pow(2, d) * Math.abs(z[d]))
                            .max()
                            .orElseThrow();
                })
                .build();
        assertThat(solve(ridge, seed, 100_000).value()).isLessThan(1e-8);
    }

    @ParameterizedTest
    @ValueSource(longs = {1, 2, 3})
    void aBowlIsSeenThroughRotatedRipples(long seed) {
        Problem rugged = TestFunction.RASTRIGIN.problem(10, OptionalLong.of(seed), OptionalLong.of(seed));
        assertThat(solve(rugged, seed, 200_000).value())
                .as("at most three ripples off")
                .isLessThan(3.5);
    }

    @ParameterizedTest
    @ValueSource(longs = {1, 2, 3})
    void thirtyEvaluationsForEachVariableSolveACoupledBowl(long seed) {
        Problem bowl = Problem.builder(5, -5, 5)
                .minimize(x -> Fixtures.sphere(coupled(x)))
                .build();
        assertThat(solve(bowl, seed, 150).value()).isLessThan(1e-6);
    }

    @Test
    void overlappingGroupsOfAThousandVariablesAreWorkedByWeight() {
        Problem problem = GroupedProblem.of(1_000, 1);
        double atCentre = problem.evaluate(new double[1_000]).value();
        // Descents on all the variables at once stop near a hundredth.
        assertThat(solve(problem, 1, 100_000).value()).isLessThan(1e-5 * atCentre);
    }

    @ParameterizedTest
    @ValueSource(longs = {1, 2, 3})
    void underNoiseTheEstimateIsOfTheMeanAndTheValueIsTheLuckiest(long seed) {
        Random noise = new Random(seed);
        double[] luckiest = {Double.NEGATIVE_INFINITY};
        ToDoubleFunction<double[]> mean = x -> 3 - Fixtures.sphere(coupled(x));
        Problem problem = Problem.builder(4, -5, 5)
                .maximize(x -> {
                    double value = mean.applyAsDouble(x) + 0.5 * noise.nextGaussian();
                    luckiest[0] = Math.max(luckiest[0], value);
                    return value;
                })
                .build();
        Result result = solve(problem, seed, 40_000);
        Estimate estimate = result.estimate().orElseThrow();
        assertThat(result.value()).isEqualTo(luckiest[0]).isGreaterThan(4);
        assertThat(mean.applyAsDouble(estimate.position())).isCloseTo(3, within(0.02));
        assertThat(estimate.standardError()).isCloseTo(0.5 / Math.sqrt(estimate.samples()), within(1e-3));
        assertThat(estimate.mean())
                .isCloseTo(mean.applyAsDouble(estimate.position()), within(4 * estimate.standardError()));
    }

    @Test
    void withoutNoiseThereIsNoEstimate() {
        assertThat(solve(Fixtures.sphere(4), 1, 5_000).estimate()).isEmpty();
    }
}
