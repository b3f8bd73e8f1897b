package io.qipso;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class GradientTest {
    private static final int N = 40;

    private static double valley(double[] x) {
        return IntStream.range(1, N)
                        .mapToDouble(i -> Math.pow(x[i] - x[i - 1] / 2 - 1, 2))
                        .sum()
                + x[0] * x[0];
    }

    private static void valleySlopes(double[] x, double[] slopes) {
        slopes[0] = 2 * x[0];
        for (int i = 1; i < N; i++) {
            double miss = x[i] - x[i - 1] / 2 - 1;
            slopes[i] += 2 * miss;
            slopes[i - 1] -= miss;
        }
        Arrays.fill(x, Double.NaN);
    }

    private static ProblemBuilder builder() {
        return Problem.builder(N, -9, 9).minimize(GradientTest::valley).gradient(GradientTest::valleySlopes);
    }

    private static ProblemBuilder onACircle(double factor) {
        return builder()
                .equality(x -> x[3] * x[3] + x[7] * x[7] - 1)
                .equalityGradient(
                        0,
                        (x, slopes) -> {
                            slopes[0] = 2 * x[7];
                            slopes[1] = factor * x[3];
                        },
                        7,
                        3);
    }

    @Test
    void aGradientSavesEvaluationsUnderEveryDriver() {
        Problem problem = builder().build();
        OptimizerBuilder builder = Optimizer.builder(problem).seed(1).maxEvaluations(150);
        Result result = builder.build().run();
        assertThat(result.value()).isLessThan(1e-12);
        assertThat(result.slopeEvaluations()).isPositive();
        assertThat(Fixtures.bits(Fixtures.byAskAndTell(builder.build(), problem)))
                .isEqualTo(Fixtures.bits(result));
        assertThat(builder.slopes(false).build().run().value()).isGreaterThan(1e-3);
    }

    @Test
    void aMaximumKeepsItsOwnSign() {
        Problem problem = Problem.builder(N, -9, 9)
                .maximize(x -> -Fixtures.sphere(x))
                .gradient((x, slopes) -> Arrays.setAll(slopes, d -> -2 * x[d]))
                .build();
        assertThat(Optimizer.builder(problem)
                        .seed(1)
                        .maxEvaluations(30)
                        .build()
                        .run()
                        .value())
                .isGreaterThan(-1e-12);
    }

    @Test
    void constraintsSlopesLeadToTheAnswerThatDifferencesFind() {
        OptimizerBuilder builder = Optimizer.builder(onACircle(2).build()).seed(1);
        Result exact = builder.maxEvaluations(300).build().run();
        assertThat(exact.isFeasible()).isTrue();
        assertThat(exact.value())
                .isCloseTo(
                        builder.slopes(false)
                                .maxEvaluations(20_000)
                                .build()
                                .run()
                                .value(),
                        within(1e-3));
    }

    @Test
    void theCheckNamesTheFunctionAndTheVariable() {
        double[] point = new Random(1).doubles(N, -3, 3).toArray();
        onACircle(2).build().checkSlopes(point);
        assertThatThrownBy(() -> onACircle(2.01).build().checkSlopes(point))
                .hasMessageContaining("equality 0 along variable 3");
        assertThatThrownBy(() -> builder().gradient((x, slopes) -> {}).build().checkSlopes(point))
                .hasMessageContaining("the objective along variable 0");
        assertThatThrownBy(() -> Fixtures.sphere(N).checkSlopes(point)).hasMessageContaining("no slopes");
        assertThatThrownBy(() -> builder().inequalityGradient(0, (x, slopes) -> {}))
                .hasMessageContaining("index must be below 0");
    }

    @Test
    void aGradientThatThrowsLeavesTheRunAbleToGoOn() {
        int[] calls = {0};
        Problem failing = builder()
                .gradient((x, slopes) -> {
                    if (++calls[0] == 3) {
                        throw new IllegalStateException("no licence");
                    }
                    valleySlopes(x, slopes);
                })
                .build();
        Optimizer optimizer =
                Optimizer.builder(failing).seed(1).maxEvaluations(150).build();
        assertThatThrownBy(optimizer::run).hasMessage("no licence");
        assertThat(Fixtures.bits(optimizer.run()))
                .isEqualTo(Fixtures.bits(Optimizer.builder(builder().build())
                        .seed(1)
                        .maxEvaluations(150)
                        .build()
                        .run()));
    }
}
