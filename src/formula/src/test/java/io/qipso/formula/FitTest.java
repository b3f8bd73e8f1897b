package io.qipso.formula;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class FitTest {
    private static Formula build(String objective, int rows) {
        return Formula.fromText(
                        "param t param y param s var a in [0, 9] var b in [0, 9] param n = length(t) " + objective)
                .set("t", IntStream.range(0, rows).mapToDouble(i -> 0.5 * i).toArray())
                .set("y", IntStream.range(0, rows).mapToDouble(i -> 7 + i % 3).toArray())
                .set("s", IntStream.range(0, rows).mapToDouble(i -> 1 + i % 2).toArray())
                .build();
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "minimize sum(i in 1..n, (a*t[i] + b - y[i])^2)",
                "minimize sum(i in 1..n, (y[i] - a*t[i] - b)^2) / n",
                "minimize sum(i in 1..n, s[i] * (y[i] - (b + t[i]*a))^2) + a^2",
                "minimize sqrt(sum(i in 1..n, ((y[i] - (a*t[i] + b)) / s[i])^2))",
                "minimize max(i in 1..n, abs(a*t[i] + b - y[i]))",
                "let r[i in 1..n] = y[i] - a*t[i] - b maximize -sum(i in 1..n, r[i]*r[i])"
            })
    void aFitIsFoundHoweverItIsWritten(String objective) {
        for (int rows : new int[] {6, 300}) {
            Fit fit = build(objective, rows).fit(new double[] {2, 3}).orElseThrow();
            assertThat(List.of(fit.xName(), fit.yName())).containsExactly("t", "y");
            assertThat(fit.x()).hasSize(rows).startsWith(0, 0.5, 1);
            assertThat(fit.observed()).startsWith(7, 8, 9, 7);
            assertThat(fit.fitted())
                    .containsExactly(Arrays.stream(fit.x()).map(t -> 2 * t + 3).toArray(), within(1e-12));
        }
    }

    @Test
    void withSeveralPredictorsRowsAreCounted() {
        Fit fit = build("minimize sum(i in 2..n, (a*t[i] + b*s[i] - y[i])^2)", 6)
                .fit(new double[] {2, 3})
                .orElseThrow();
        assertThat(fit.xName()).isEqualTo("row");
        assertThat(fit.x()).containsExactly(2, 3, 4, 5, 6);
    }

    @Test
    void otherSumsAreNoFits() {
        assertThat(build("minimize sum(i in 1..n, (a*t[i])^2 + b*y[i])", 6).fit(new double[2]))
                .isEmpty();
        assertThat(build("minimize sum(i in 1..n, (a - y[i])^2)", 2).fit(new double[2]))
                .isEmpty();
    }
}
