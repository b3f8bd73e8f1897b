package io.qipso.internal.search;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.qipso.Algorithm;
import io.qipso.Fixtures;
import io.qipso.Optimizer;
import io.qipso.OptimizerBuilder;
import io.qipso.Problem;
import io.qipso.ProblemBuilder;
import io.qipso.Result;
import java.util.Arrays;
import java.util.Map;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class SizingFirstTest {
    private static ProblemBuilder summingTo(double total, double upper) {
        return Problem.builder(6, 0, upper)
                .minimize(Fixtures::sphere)
                .equality(x -> Arrays.stream(x).sum() - total);
    }

    @ParameterizedTest
    @EnumSource
    void theToleranceOwesNothingToTheSeedTheStartOrTheAlgorithm(Algorithm algorithm) {
        Map.of(1.0, 1e-4, 1e-3, 1e-9).forEach((unit, tolerance) -> {
            for (int seed = 1; seed <= 100; seed++) {
                OptimizerBuilder builder = Optimizer.builder(
                                summingTo(1.5 * unit, unit).build())
                        .algorithm(algorithm)
                        .seed(seed)
                        .maxEvaluations(60);
                if (seed % 2 == 0) {
                    builder.startPoints(DoubleStream.generate(() -> 0.25000000000001 * unit)
                            .limit(6)
                            .toArray());
                }
                assertThat(builder.build().run().equalityTolerances()[0]).isCloseTo(tolerance, withinPercentage(1e-9));
            }
        });
    }

    @Test
    void aStartThatMeetsAnEqualityButForRoundingIsFeasible() {
        Problem problem = Problem.builder(6, 0, 5)
                .minimize(x ->
                        IntStream.range(0, 6).mapToDouble(i -> (i + 1) * x[i]).sum())
                .equality(x -> Fixtures.sphere(x) - 1)
                .startPoint(
                        DoubleStream.generate(() -> 0.40824829046386).limit(6).toArray())
                .build();
        Result result = Fixtures.optimizer(problem, Algorithm.QIPSO)
                .maxIterations(300)
                .build()
                .run();
        assertThat(result.isFeasible()).isTrue();
        assertThat(result.equalityTolerances()).containsExactly(1e-4);
    }
}
