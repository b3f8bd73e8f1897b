package io.qipso.formula;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.qipso.Optimizer;
import io.qipso.Result;
import io.qipso.StopReason;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** A run with no rule ends soon where restarts agree, and goes on where they do not. */
class SettlingTest {
    private static Result solve(String text, long seed) {
        return Optimizer.builder(Formula.fromText(text).build().problem())
                .seed(seed)
                .build()
                .run();
    }

    @Test
    void restartsThatAgreeEndALargeRun() {
        // No rule of convexity sees that each term has one minimum, at 1.
        Result result =
                solve("var x[1..500] in [-3, 3] minimize sum(i in 1..500, 2 + (x[i] - 1)^2 + 0.1*sin(x[i] - 1)^2)", 1);
        assertThat(result.stopReason()).isEqualTo(StopReason.SETTLED);
        assertThat(result.value()).isCloseTo(1000, within(1e-6));
        assertThat(result.evaluations()).isLessThan(20_000);
        assertThat(result.survey().minima()).isEqualTo(1);
        assertThat(result.survey().returns())
                .isGreaterThanOrEqualTo(3)
                .isEqualTo(result.survey().restarts());
    }

    @ParameterizedTest
    @ValueSource(longs = {1, 2, 3})
    void manyMinimaKeepItGoing(long seed) {
        Result result = solve("""
                var x[1..4] in [-6, 5]
                let y[i in 1..4] = x[i] + 0.5*x[mod(i, 4) + 1] - 1
                minimize 50 + sum(i in 1..4, y[i]^2 - 10*cos(2*pi*y[i]))""", seed);
        assertThat(result.value()).isCloseTo(10, within(1e-6));
        assertThat(result.survey().minima()).isGreaterThan(10);
    }

    @Test
    void aZeroThatNothingCanBeatEndsTheRun() {
        Result result = solve("var x in [0, 5] var y in [0, 5] minimize (x*y - 2)^2 + (x^2 - y - 2)^2", 1);
        assertThat(result.survey().isAtFloor()).isTrue();
        assertThat(result.value()).isLessThan(1e-25);
        assertThat(result.evaluations()).isLessThan(500);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "minimize x^2*((x - 4)^2 - 1)",
                "maximize x^2*(1 - (x - 4)^2)",
                "minimize x^2 - 40*max(0, 1 - abs(x - 4))*sin(x)^2"
            })
    void aLocalMinimumOfZeroIsNoFloor(String objective) {
        Result result = solve("var x in [-5, 5] start 0 " + objective, 1);
        assertThat(result.survey().isAtFloor()).isFalse();
        assertThat(Math.abs(result.value())).isGreaterThan(5);
    }

    @Test
    void theDefaultBudgetCoversASmallGrid() {
        Result result = solve("var a integer in [1, 250] var b integer in [1, 250] minimize 2 + sin(a*b)", 1);
        assertThat(result.stopReason()).isEqualTo(StopReason.EXHAUSTED);
        assertThat(result.evaluations()).isBetween(62_500L, 62_508L);
    }
}
