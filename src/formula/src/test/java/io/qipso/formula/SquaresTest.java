package io.qipso.formula;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.qipso.Optimizer;
import io.qipso.internal.kernel.KernelPolicy;
import io.qipso.internal.model.Residuals;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class SquaresTest {
    private static Formula build(String text, int rows) {
        return Formula.fromText("param t param y param z param n = length(t) var a in [-9, 9] var b in [-9, 9] " + text)
                .set(
                        "t",
                        IntStream.range(0, rows)
                                .mapToDouble(i -> 1 + i / (double) rows)
                                .toArray())
                .set("y", IntStream.range(0, rows).mapToDouble(i -> 2 + i % 3).toArray())
                .set("z", IntStream.range(0, rows).mapToDouble(i -> 1 + i % 4).toArray())
                .build();
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "minimize sum(i in 1..n, (a*exp(b*t[i]) - y[i])^2) + 3*sum(i in 1..n, z[i]*(a - z[i])^2)",
                "minimize sum(i in 1..n, (a*t[i] - y[i])^2/y[i] + (hypot(a, b)/z[i] - 1)^2) + (a - b)^2/4",
                "let r[i in 1..n] = a*t[i] + b - y[i] let cost = sum(i in 1..n, 0.5*r[i]*r[i]) minimize cost + b^2",
                "minimize sum(i in 1..n, (a*t[i] + b - y[i])^2/(a*t[i] + 5))",
                "minimize sum(i in 1..n, j in 1..2, (a*t[i]^j + max(b, t[i] - 1) - y[i])^2)"
            })
    void residualsAndTheirSlopesAddUpToTheObjectiveAndItsSlopes(String text) {
        for (int rows : new int[] {5, 300}) {
            Formula formula = build(text, rows);
            double[] x = {0.7, 0.413};
            double[] slopes = Models.gradient(formula.structure, x, KernelPolicy.SCALAR);
            double[] expected = {
                slopes[0], slopes[1], formula.problem().evaluate(x).value()
            };
            Residuals residuals = formula.structure.residuals();
            assertThat(totals(residuals, x)).containsExactly(expected, within(1e-11 * expected[2]));
            double[] interpreted = totals(residuals, x);
            formula.structure.generate();
            assertThat(totals(residuals, x)).isEqualTo(interpreted);
        }
    }

    private static double[] totals(Residuals residuals, double[] x) {
        double[] totals = new double[3];
        residuals.sweep(x, 0, (row, at, columns, from, count) -> {
            totals[2] += row[at] * row[at];
            for (int k = 0; k < count; k++) {
                totals[columns[from + k]] += 2 * row[at] * row[at + 1 + k];
            }
        });
        return totals;
    }

    @ParameterizedTest
    @ValueSource(strings = {"minimize a^2 + b", "minimize a^2 + abs(b)", "minimize sin(a^2 + b^2)", "minimize a*b"})
    void otherObjectivesHaveNone(String text) {
        assertThat(build(text, 5).structure.residuals()).isNull();
    }

    private static double[] errors(String text) {
        Formula formula = build(text, 12);
        return formula.fit(Optimizer.builder(formula.problem())
                        .seed(1)
                        .maxEvaluations(3000)
                        .build()
                        .run()
                        .position())
                .orElseThrow()
                .standardErrors();
    }

    @Test
    void anEqualityGivesTheErrorsOfTheModelWithoutOneVariable() {
        double alone = errors("minimize sum(i in 1..n, (a*t[i] + 3 - 2*a + 0*b - y[i])^2)")[0];
        assertThat(errors("minimize sum(i in 1..n, (a*t[i] + b - y[i])^2) subject to 2*a + b == 3 within 1e-10"))
                .containsExactly(new double[] {alone, 2 * alone}, within(1e-7));
    }

    @Test
    void twoSumsShareTheirScatter() {
        // Each variable is a mean of 12, and the squares about them are 8 and 15.
        double error = Math.sqrt((8.0 + 15) / 22 / 12);
        assertThat(errors("minimize sum(i in 1..n, (a + 0*t[i] - y[i])^2) + sum(i in 1..n, (b - z[i])^2)"))
                .containsExactly(new double[] {error, error}, within(1e-7));
    }
}
