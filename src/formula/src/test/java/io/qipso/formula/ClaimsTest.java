package io.qipso.formula;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.qipso.Algorithm;
import io.qipso.Clash;
import io.qipso.Optimizer;
import io.qipso.Problem;
import io.qipso.Result;
import io.qipso.StopReason;
import io.qipso.internal.kernel.KernelPolicy;
import java.time.Duration;
import java.util.Arrays;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Each claim that a result can make, on models that are made to break it. */
class ClaimsTest {
    private static Result solve(String text) {
        return Optimizer.builder(Formula.fromText(text).build().problem())
                .seed(1)
                .build()
                .run();
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = ';',
            value = {
                "var x[1..4] in [-90, 90] minimize sum(i in 1..4, exp(6*x[i] - i) + exp(i - 6*x[i])); 8",
                "var x[1..3] in [0, 50] maximize sqrt(min(i in 1..3, i*x[i])) subject to x[1] + x[2] + x[3] <= 44/6; 2",
                "var x in [-1, 1] var y in [-1, 1] maximize 3*x + 4*y + 1e-7*sqrt(1 - x^2 - y^2); 5",
                "var x in [-9, 9] maximize 2 + log(x - 8) + log(8.5 - x) + log(16); 2",
                "var x >= 0 var y >= 0 minimize (x/1e-4 - 2)^2 + (y/1e4 - 2)^2 subject to 1e4*x + y/1e4 <= 2; 2",
                "var x var y minimize 7 + (x - 1)^2 + y^2 subject to 0.1*x + 0.7*y <= 0.1 subject to 0.3*x + 2.1*y >= 0.3; 7"
            })
    void awkwardConvexModelsAreSolvedAndProved(String text, double best) {
        Result result = solve(text);
        assertThat(result.stopReason()).isEqualTo(StopReason.OPTIMAL);
        assertThat(result.value()).isCloseTo(best, withinPercentage(1e-6));
        assertThat(result.gap().orElseThrow()).isLessThanOrEqualTo(1e-8 * best);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "var x >= 3 maximize log(x)",
                "var x >= 3 minimize 1e9 - log(x)",
                "var x >= 0 var y in [0, 1] maximize sqrt(x) - y - 1e6",
                "var x >= 0 var y >= 0 maximize x + y subject to 0.3*x - 0.7*y == 0.1",
                "var x var y minimize x + (y - 2)^2"
            })
    void gainsThatDoNotDieAwayAreUnbounded(String text) {
        assertThat(solve(text).stopReason()).isEqualTo(StopReason.UNBOUNDED);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "var x >= 2 maximize 7 - 1/log(x)",
                "var x >= 2 minimize -7 + x^-0.001",
                "var x >= 0 var y >= 0 minimize y - x subject to x - y <= 1",
                "var x minimize ((x - 1e60)/1e60)^2 - 9"
            })
    void othersAreNot(String text) {
        assertThat(solve(text).stopReason()).isNotIn(StopReason.UNBOUNDED, StopReason.INFEASIBLE);
    }

    @Test
    void aClashNamesOnlyWhatCannotHold() {
        Formula formula = Formula.fromText("""
                var x[1..3] in [0, 9]
                minimize x[3]
                subject to roomy: x[1] + x[3] <= 17
                subject to small: x[1]^2 + x[2]^2 <= 4
                subject to for i in 1..2: far: x[1] + x[2] - x[3] >= 3*i - 3
                """).build();
        Result result = Optimizer.builder(formula.problem())
                .seed(1)
                .maxEvaluations(100_000)
                .build()
                .run();
        Clash clash = result.clash().orElseThrow();
        assertThat(result.stopReason()).isEqualTo(StopReason.INFEASIBLE);
        assertThat(result.evaluations()).isLessThan(500);
        assertThat(Arrays.stream(clash.constraints()).mapToObj(formula.constraintLabels()::get))
                .containsExactly("small", "far[2]");
        assertThat(clash.lowerBounds()).containsExactly(2);
        assertThat(clash.upperBounds()).isEmpty();
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "var x in [0, 1] minimize x subject to sin(x) >= 2",
                "var x in [0, 9] minimize x subject to x == 3 within 0.1 subject to x >= 3.05",
                "var x var y minimize y subject to x^2 + y^2 <= 1 subject to x >= 1"
            })
    void noClashIsClaimedWithoutConvexityOrWhereAPointJustFits(String text) {
        assertThat(Optimizer.builder(Formula.fromText(text).build().problem())
                        .seed(1)
                        .maxEvaluations(4_000)
                        .build()
                        .run()
                        .clash())
                .isEmpty();
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = ';',
            value = {
                "maximize 3*x + 5*y subject to 3*x + 2*y <= 12 + d[1] subject to y <= 4 + d[2] subject to x >= -7 + d[3]",
                "minimize 2*x + 3*y subject to x + y >= 4 + d[1] subject to 1 + d[2] <= y subject to 9 + d[3] >= x",
                "minimize (x - 5)^2 + y^2 subject to 1 + d[1] <= x - y <= 2 + d[2] subject to 1000*x + 1000*y == 5000 + d[3]",
                "maximize x*y subject to 1e-3*x >= 1e-3 + d[1] subject to x^2 + 2*y^2 <= 9 + d[2] subject to 2 + d[3] == x",
                "minimize -sqrt(x*y + 1) + abs(x - 1) subject to x + y <= 4 + d[1] subject to y <= 2 + d[2] subject to x <= 8 + d[3]"
            })
    void aShadowPriceIsTheRateAtWhichTheOptimumFollowsItsLimit(String model) {
        for (boolean usesSlopes : new boolean[] {true, false}) {
            Formula formula = Formula.fromText("param d = [0, 0, 0] var x in [0, 10] var y in [0, 10] " + model)
                    .build();
            Optimizer optimizer = Optimizer.builder(formula.problem())
                    .seed(1)
                    .slopes(usesSlopes)
                    .maxEvaluations(1_500)
                    .build();
            Result result = optimizer.run();
            if (!usesSlopes && model.contains("abs")) {
                continue;
            }
            double[] prices = result.shadowPrices().orElseThrow();
            for (int j = 0; j < 3; j++) {
                double[] shifts = new double[3];
                shifts[j] = 1e-5;
                formula.set("d", shifts);
                double rate = (optimizer.run().value() - result.value()) / shifts[j];
                assertThat(prices[j])
                        .as("%s, slopes %s", formula.constraintLabels().get(j), usesSlopes)
                        .isCloseTo(rate, within(1e-3 * Math.abs(rate) + 1e-5));
            }
        }
    }

    @Test
    void constraintsTakeNames() {
        assertThat(Formula.fromText("""
                var x[1..2] var cap minimize cap
                subject to cap: for i in 1..2, j in 5..5: x[i] <= j
                subject to band: 3 >= cap >= 1
                subject to x[1] >= 0
                subject to tie: x[1] == cap
                """).build().constraintLabels())
                .containsExactly("cap[1,5]", "cap[2,5]", "band.upper", "band.lower", "x[1] >= 0", "tie");
        assertThatThrownBy(() -> Formula.fromText("var x minimize x\nsubject to a: x >= 0\nsubject to a: x <= 1")
                        .build())
                .hasMessageContaining("3:12: another constraint is already named 'a'");
    }

    @Test
    void roundingIsNoBreachAndALittleMoreIs() {
        Problem problem = Formula.fromText("var x var y minimize x subject to x + y <= 0.3")
                .build()
                .problem();
        assertThat(problem.evaluate(new double[] {0.1, 0.2}).constraints()[0]).isPositive();
        assertThat(problem.evaluate(new double[] {0.1, 0.2 + 6e-15}).isFeasible())
                .isTrue();
        assertThat(problem.evaluate(new double[] {0.1, 0.2 + 1e-12}).isFeasible())
                .isFalse();
        assertThat(problem.evaluate(new double[] {1e15, 1 - 1e15}).isFeasible()).isFalse();
        assertThat(Optimizer.builder(problem)
                        .startPoints(new double[] {0.1, 0.2})
                        .maxEvaluations(1)
                        .build()
                        .run()
                        .isFeasible())
                .isTrue();
    }

    @Test
    void theOwnStopsHoldBesideABudgetOnlyIfAsked() {
        Problem problem = Formula.fromText("var x in [0, 9] minimize 1 + (x - 2)^2")
                .build()
                .problem();
        Result spent =
                Optimizer.builder(problem).seed(1).maxEvaluations(700).build().run();
        assertThat(spent.evaluations()).isEqualTo(700);
        assertThat(spent.gap().orElseThrow()).isLessThan(1e-8);
        assertThat(Optimizer.builder(problem)
                        .timeLimit(Duration.ofHours(1))
                        .stopWhenSettled()
                        .build()
                        .run()
                        .stopReason())
                .isEqualTo(StopReason.OPTIMAL);
        assertThatThrownBy(() -> Optimizer.builder(problem)
                        .algorithm(Algorithm.BPSO)
                        .stopWhenSettled()
                        .build())
                .hasMessageContaining("qipso-plus to stop when settled");
    }

    @Test
    void aChangeOfTheDataLeavesNoStaleAnswer() {
        Formula formula = Formula.fromText("param goal = 1 var x in [-9, 9] minimize goal + (x - goal)^2")
                .build();
        Optimizer finished = Optimizer.builder(formula.problem()).seed(1).build();
        Optimizer underWay =
                Optimizer.builder(formula.problem()).seed(1).maxEvaluations(400).build();
        finished.run();
        while (underWay.progress().evaluations() < 100) {
            underWay.step();
        }
        formula.set("goal", 5);
        assertThat(finished.run().value()).isCloseTo(5, within(1e-9));
        assertThat(underWay.run().value()).isCloseTo(5, within(1e-9));

        underWay.reset(1);
        int steps = 0;
        while (underWay.step() && ++steps < 1_000) {
            formula.set("goal", 1.0 / steps);
        }
        assertThat(underWay.result().evaluations())
                .as("a run whose data keeps changing still ends")
                .isEqualTo(400);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "max(x[1], x[2], x[3])",
                "max(i in 1..3, x[i])",
                "-min(-x[1], -x[2], -x[3])",
                "sum(k in 1..8, max(x[1], x[2], x[3], -k))/8"
            })
    void termsThatTieShareEquallyInEveryForm(String term) {
        Formula formula = Formula.fromText("var x[1..3] minimize " + term + " subject to " + term + " <= 0")
                .build();
        double[] thirds = {1.0 / 3, 1.0 / 3, 1.0 / 3};
        assertThat(Models.gradient(formula.structure, new double[] {2, 2, 2}, KernelPolicy.SCALAR))
                .containsExactly(thirds, within(1e-15));
        assertThat(Models.jacobian(formula.structure, new double[] {2, 2, 2})[0])
                .containsExactly(thirds, within(1e-15));
    }
}
