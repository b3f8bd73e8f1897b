package io.qipso.formula;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.qipso.Optimizer;
import io.qipso.OptimizerBuilder;
import io.qipso.Problem;
import io.qipso.Result;
import io.qipso.StopReason;
import io.qipso.internal.model.SmoothModel;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Models whose answers are known in closed form, solved through their structure. */
class LargeModelsTest {
    private static Result solve(String text, long evaluations) {
        return Optimizer.builder(Formula.fromText(text).build().problem())
                .seed(1)
                .maxEvaluations(evaluations)
                .build()
                .run();
    }

    private static String rocket(int n) {
        return "param n = " + n + """
                 var push[1..n] in [-50, 50]  var speed[0..n] in [-50, 50]  var place[0..n] in [-50, 50]
                minimize sum(t in 1..n, push[t]^2)/n
                subject to speed[0] == 0  subject to place[0] == 0  subject to speed[n] == 0  subject to place[n] == 1
                subject to for t in 1..n: speed[t] == speed[t-1] + push[t]/n
                subject to for t in 1..n: place[t] == place[t-1] + (speed[t] + speed[t-1])/(2*n)
                """;
    }

    @ParameterizedTest
    @ValueSource(ints = {4, 30, 3300})
    void chainedEqualitiesAreMetToRoundingAtAnySize(int n) {
        Result result = solve(rocket(n), 120);
        assertThat(result.value()).isCloseTo(12 / (1 - 1.0 / n / n), withinPercentage(1e-4));
        assertThat(Arrays.stream(result.constraints()).map(Math::abs).max().orElseThrow())
                .isLessThan(1e-10);
    }

    @Test
    void aNonlinearChainIsSolvedFromAnInfeasibleStart() {
        // Of all paths of 100 equal links from the origin, the straight one reaches farthest along (3, 4).
        Result result = solve("""
                var x[0..100] in [-200, 200]  var y[0..100] in [-200, 200]
                maximize 3*x[100] + 4*y[100]
                subject to x[0] == 0  subject to y[0] == 0
                subject to for i in 1..100: (x[i] - x[i-1])^2 + (y[i] - y[i-1])^2 == 1
                """, 3_000);
        assertThat(result.isFeasible()).isTrue();
        assertThat(result.value()).isCloseTo(500, within(1e-5));
    }

    @Test
    void kinksAreSolvedExactly() {
        Result shrunk =
                solve("var w[1..80] in [-9, 9] minimize sum(i in 1..80, (w[i] - (i - 40)/10)^2/2 + abs(w[i]))", 80);
        assertThat(shrunk.position())
                .containsExactly(
                        IntStream.rangeClosed(1, 80)
                                .mapToDouble(i -> Math.signum(i - 40) * Math.max(0, Math.abs(i - 40) / 10.0 - 1))
                                .toArray(),
                        within(1e-4));
        // Chebyshev: no cubic comes nearer to t^4 than 1/8, at the extremes of his polynomial among other points.
        assertThat(solve(
                                "param t[k in 0..40] = cos(pi*k/40) var c[0..3] in [-5, 5] minimize max(k in 0..40, abs(t[k]^4 - sum(j in 0..3, c[j]*t[k]^j)))",
                                80)
                        .value())
                .isCloseTo(0.125, within(1e-9));
        assertThat(solve(
                                "var x[1..50] in [0, 9] maximize min(i in 1..50, i*x[i]) subject to sum(i in 1..50, x[i]) <= 1",
                                80)
                        .value())
                .isCloseTo(
                        1
                                / IntStream.rangeClosed(1, 50)
                                        .mapToDouble(i -> 1.0 / i)
                                        .sum(),
                        within(1e-9));
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = ';',
            value = {
                // The heaviest of three places outweighs the others, so the minimum is on its kink.
                "minimize 3*sqrt((x[1] - 3)^2 + (x[2] - 4)^2) + sqrt(x[1]^2 + x[2]^2) + sqrt((x[1] - 6)^2 + x[2]^2); 10",
                "minimize sum(i in 1..20, (x[i] - 1)^2) + 9*sqrt(sum(i in 1..20, x[i]^2)); 20",
                "maximize x[1] + 2*x[2] + 2*x[3] subject to sqrt(sum(i in 1..20, x[i]^2)/4) <= 1; 6",
                "minimize sqrt(4 + x[1]^2) + sqrt(9 + (x[1] - 12)^2); 13",
                "minimize log(exp(x[1]) + 4*exp(-x[1]))/log(2); 2",
                "minimize sum(i in 1..20, (x[i] + 9)*log(x[i] + 9))*exp(1); -20"
            })
    void lengthsAndLogarithmsAreSeenToBeConvex(String goal, double best) {
        Result result = Optimizer.builder(Formula.fromText("var x[1..20] in [-8.9, 9] " + goal)
                        .build()
                        .problem())
                .seed(1)
                .build()
                .run();
        assertThat(result.stopReason()).isEqualTo(StopReason.OPTIMAL);
        assertThat(result.value()).isCloseTo(best, within(1e-8));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "sqrt(x^2 - 1)",
                "sqrt(x^2 - y^2)",
                "sqrt(x^2 + y)",
                "sqrt((x*y)^2)",
                "-sqrt(x^2 + y^2)",
                "log(exp(x) - 1)",
                "log(exp(x) + y)",
                "log(exp(-x^2) + 1)",
                "log(1 + x^2)",
                "x*log(y)",
                "-x*log(x)",
                "x^2*log(x^2)"
            })
    void theirLookalikesAreNot(String objective) {
        assertThat(Models.isConvex("var x var y minimize " + objective)).isFalse();
    }

    @Test
    void aKinkThatAParameterTurnsOverIsNoLongerBounded() {
        Formula formula = Formula.fromText("param k = 1 var x in [-2, 3] minimize k*abs(x)")
                .build();
        Optimizer optimizer = Optimizer.builder(formula.problem()).seed(1).build();
        assertThat(optimizer.run().stopReason()).isEqualTo(StopReason.OPTIMAL);
        formula.set("k", -1);
        optimizer.reset(1);
        assertThat(optimizer.run().value()).isEqualTo(-3);
        assertThat(optimizer.result().stopReason()).isNotEqualTo(StopReason.OPTIMAL);
    }

    @Test
    void secondDerivativesAgreeWithDifferencesOfSlopes() {
        String terms = Stream.of(
                        "sqrt", "exp", "log", "log2", "log10", "sin", "cos", "tan", "tanh", "sinh", "cosh", "asin",
                        "acos", "atan", "erf")
                .map(name -> name + "(a*b)")
                .collect(Collectors.joining(" + "));
        SmoothModel model = Formula.fromText("var a var b minimize a/b + a^b + (-a)^11 + 2^b + atan2(a, b) + " + terms)
                .build()
                .structure
                .smoothModel();
        double[] entries = new double[model.hessianRows().length];
        double[] above = new double[2];
        double[] below = new double[2];
        model.at(new double[] {0.6, 0.7}, 0, above);
        model.hessian(new double[] {1}, entries, new double[0]);
        for (int d = 0; d < 2; d++) {
            model.at(new double[] {0.6 + (1 - d) * 1e-6, 0.7 + d * 1e-6}, 0, above);
            model.at(new double[] {0.6 - (1 - d) * 1e-6, 0.7 - d * 1e-6}, 0, below);
            for (int e = 0; e < 2; e++) {
                int place = d + model.columns()[e];
                double exact = IntStream.range(0, entries.length)
                        .filter(k -> model.hessianRows()[k] + model.hessianColumns()[k] == place)
                        .mapToDouble(k -> entries[k])
                        .sum();
                assertThat(exact).isCloseTo((above[e] - below[e]) / 2e-6, within(1e-6));
            }
        }
    }

    @Test
    void hopsFindTheIcosahedronOfThirteenAtoms() {
        Result result = solve("""
                var x[1..13, 1..3] in [-2, 2]
                let r[i in 1..13, j in 1..13] = sum(k in 1..3, (x[i,k] - x[j,k])^2)^3
                minimize sum(i in 1..13, j in i+1..13, 4/r[i,j]^2 - 4/r[i,j])
                """, 30_000);
        assertThat(result.value()).isCloseTo(-44.326801, within(1e-5));
    }

    @Test
    void anEqualityWithNoToleranceGivesNoProfitAndAGivenOneMayBeUsed() {
        for (int n : new int[] {3, 120}) {
            String weights = "var w[1.." + n + "] in [0, 1] minimize sum(i in 1.." + n
                    + ", w[i]^2) subject to sum(i in 1.." + n + ", w[i]) == 1";
            assertThat(Arrays.stream(solve(weights, 20_000).position()).sum()).isCloseTo(1, within(1e-11));
            assertThat(Arrays.stream(solve(weights + " within 0.01", 20_000).position())
                            .sum())
                    .isCloseTo(0.99, within(1e-6));
        }
    }

    @Test
    void onlyARunWithNoBudgetEndsByItself() {
        Problem convex = Formula.fromText(rocket(30)).build().problem();
        assertThat(Optimizer.builder(convex).seed(1).build().run().stopReason()).isEqualTo(StopReason.OPTIMAL);
        assertThat(Optimizer.builder(convex)
                        .seed(1)
                        .maxEvaluations(900)
                        .build()
                        .run()
                        .evaluations())
                .isEqualTo(900);
        Result bowl = Optimizer.builder(
                        Formula.fromText("var x[1..3] in [-1, 2] minimize 1 + sum(i in 1..3, sin(x[i]/2)^2)")
                                .build()
                                .problem())
                .seed(1)
                .build()
                .run();
        assertThat(bowl.stopReason()).isEqualTo(StopReason.SETTLED);
        assertThat(bowl.value()).isCloseTo(1, within(1e-12));
    }

    @ParameterizedTest
    @ValueSource(strings = {"abs(x[i] - i/9) + cos(3*x[i])", "x[i]^2/9 + cos(3*x[i]*x[13-i])"})
    void aRunResumesFromAnySliceWithTheSameBits(String term, @TempDir Path folder) {
        Problem problem = Formula.fromText("var x[1..12] in [-4, 4] minimize sum(i in 1..12, " + term + ")")
                .build()
                .problem();
        OptimizerBuilder builder = Optimizer.builder(problem).seed(2).maxEvaluations(4_000);
        Result whole = builder.build().run();
        Optimizer pieces = builder.build();
        for (int slice = 0; pieces.runUntil(System.nanoTime()); slice++) {
            if (slice % 97 == 0) {
                pieces.saveCheckpoint(folder.resolve("saved"));
                pieces = Optimizer.builder(problem)
                        .resumeFrom(folder.resolve("saved"))
                        .build();
            }
        }
        assertThat(pieces.result().position()).isEqualTo(whole.position());
        assertThat(pieces.result().slopeEvaluations()).isEqualTo(whole.slopeEvaluations());
    }
}
