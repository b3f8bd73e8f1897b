package io.qipso.formula;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.qipso.Optimizer;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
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

    private static Fit solved(Formula formula) {
        return formula.fit(Optimizer.builder(formula.problem())
                        .seed(1)
                        .maxEvaluations(3_000)
                        .build()
                        .run()
                        .position())
                .orElseThrow();
    }

    /** A weighted straight line has its statistics in closed form. */
    @ParameterizedTest
    @ValueSource(
            strings = {
                "minimize sum(i in 1..n, ((y[i] - a*t[i] - b) / s[i])^2)",
                "minimize sqrt(sum(i in 1..n, (a*t[i] + b - y[i])^2 / s[i]^2) / n)"
            })
    void aWeightedLineHasItsTextbookErrors(String objective) {
        for (int rows : new int[] {6, 300}) {
            double[] sums = new double[6];
            for (int i = 0; i < rows; i++) {
                double t = 0.5 * i;
                double y = 7 + i % 3;
                double[] terms = {1, t, y, t * t, t * y, y * y};
                for (int k = 0; k < sums.length; k++) {
                    sums[k] += terms[k] / Math.pow(1 + i % 2, 2);
                }
            }
            double tt = sums[3] - sums[1] * sums[1] / sums[0];
            double ty = sums[4] - sums[1] * sums[2] / sums[0];
            double yy = sums[5] - sums[2] * sums[2] / sums[0];
            double deviation = Math.sqrt((yy - ty * ty / tt) / (rows - 2));
            Fit fit = solved(build(objective, rows));
            assertThat(fit.caveats()).isEmpty();
            assertThat(new double[] {
                        fit.standardErrors()[0],
                        fit.standardErrors()[1],
                        fit.residualDeviation(),
                        fit.rSquared(),
                        fit.correlation(0, 1)
                    })
                    .containsExactly(
                            new double[] {
                                deviation / Math.sqrt(tt),
                                deviation * Math.sqrt(sums[3] / sums[0] / tt),
                                deviation,
                                ty * ty / tt / yy,
                                -sums[1] / Math.sqrt(sums[0] * sums[3])
                            },
                            within(1e-8));
            double[][] curve = fit.curve(8).orElseThrow();
            assertThat(curve[2][3])
                    .isCloseTo(
                            deviation * Math.sqrt(1 / sums[0] + Math.pow(curve[0][3] - sums[1] / sums[0], 2) / tt),
                            within(1e-8));
            assertThat(curve[1][7]).isCloseTo(fit.fitted()[rows - 1], within(1e-12));
        }
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = ';',
            value = {
                "minimize sum(i in 1..n, (a*b - y[i])^2);0;cannot tell apart: a, b",
                "minimize sum(i in 1..n, (a + b + 0*t[i] - y[i])^2) + a^2;0;has a penalty",
                "minimize sum(i in 1..n, abs(a*t[i] + b - y[i]));0;terms that are not squares",
                "minimize sum(i in 1..n, ((a + 1)*t[i] + b - y[i])^2);1;held fixed for the others' errors: a",
                "minimize sum(i in 1..n, (a*t[i] + b - y[i])^2) subject to a + b <= 5;0;a constraint binds"
            })
    void noFalseErrorIsGiven(String objective, int known, String caveat) {
        Fit fit = solved(build(objective, 12));
        assertThat(Arrays.stream(fit.standardErrors()).filter(Double::isFinite)).hasSize(known);
        assertThat(fit.caveats()).singleElement().asString().contains(caveat);
    }

    @Test
    void aPointOffTheMinimumHasNoErrorsAndAModelOfTheRowsNumberNoCurve() {
        Fit fit = build("minimize sum(i in 1..n, (a*t[i] + b*i - y[i])^2)", 12)
                .fit(new double[] {2, 3})
                .orElseThrow();
        assertThat(fit.caveats()).singleElement().asString().contains("not yet a minimum");
        assertThat(fit.curve(10)).isEmpty();
    }
}
