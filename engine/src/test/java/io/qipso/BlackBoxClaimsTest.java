package io.qipso;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowable;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** What a run may say of functions that it cannot see into. */
class BlackBoxClaimsTest {
    @Test
    void anEqualityWrittenAsTwoInequalitiesIsSolved() {
        for (int seed = 0; seed < 12; seed++) {
            double factor = 1 + seed / 7.0;
            Result result = Optimizer.builder(Problem.builder(3, -5, 5)
                            .minimize(Fixtures::sphere)
                            .inequality(x -> factor * (x[0] + 2 * x[1] + 2 * x[2]) - factor * 2.1)
                            .inequality(x -> 0.7 - x[0] / 3 - x[1] / 1.5 - x[2] / 1.5)
                            .build())
                    .seed(seed)
                    .maxEvaluations(1_500)
                    .build()
                    .run();
            assertThat(result.isFeasible()).isTrue();
            assertThat(result.value()).isCloseTo(0.49, within(1e-8));
            assertThat(Arrays.stream(result.constraints()).max().orElseThrow()).isLessThan(1e-12);
        }
    }

    @Test
    void aNarrowGapBetweenTwoInequalitiesIsNotBridged() {
        Result result = Optimizer.builder(Problem.builder(2, -5, 5)
                        .minimize(Fixtures::sphere)
                        .inequality(x -> x[0] + x[1] - 1)
                        .inequality(x -> 1 + 1e-11 - x[0] - x[1])
                        .build())
                .seed(1)
                .maxEvaluations(5_000)
                .build()
                .run();
        assertThat(result.isFeasible()).isFalse();
        assertThat(result.clash()).isEmpty();
        assertThat(result.shadowPrices()).isEmpty();
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 2, 3, 4})
    void aNoisyConstraintIsNoticedAndMetOnAverage(int seed) {
        Random noise = new Random(seed);
        // The least of x + 4 y with x y at least 4 is 8.
        Result result = Optimizer.builder(Problem.builder(2, 0.1, 20)
                        .minimize(x -> x[0] + 4 * x[1])
                        .inequality(x -> StrictMath.log(4 / (x[0] * x[1])) + 0.05 * noise.nextGaussian())
                        .build())
                .seed(seed)
                .maxEvaluations(4_000)
                .build()
                .run();
        Estimate estimate = result.estimate().orElseThrow();
        double truth = StrictMath.log(4 / (estimate.position()[0] * estimate.position()[1]));
        assertThat(truth).isLessThan(0.002);
        assertThat(estimate.mean()).isCloseTo(8, withinPercentage(1));
        assertThat(estimate.constraintErrors()[0]).isBetween(0.001, 0.003);
        assertThat(estimate.constraints()[0]).isCloseTo(truth, within(4 * estimate.constraintErrors()[0]));
    }

    @Test
    void slopesAreCheckedAtAMinimumToo() {
        for (double wrong : new double[] {0, 1e-3}) {
            Problem problem = Problem.builder(new double[] {-3, 0.3}, new double[] {3, 3})
                    .minimize(x -> StrictMath.exp(x[0] - 0.7) - x[0] - 0.3 + 50 * (x[1] - 0.3) * (x[1] - 0.3))
                    .gradient((x, slopes) -> {
                        slopes[0] = StrictMath.exp(x[0] - 0.7) - 1 + wrong;
                        slopes[1] = 100 * (x[1] - 0.3);
                    })
                    .build();
            assertThat(catchThrowable(() -> problem.checkSlopes(new double[] {0.7, 0.3})) == null)
                    .isEqualTo(wrong == 0);
        }
    }
}
