package io.qipso.formula;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.qipso.Optimizer;
import io.qipso.Result;
import io.qipso.StopReason;
import java.nio.file.Path;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class LocalSolveTest {
    private static final String FIT =
            "var a in [0, 9] start 1 var b in [0, 0.6] start 0.1 minimize sum(i in 1..9, (a*exp(-b*i) - 3*exp(-p*i) - 0.01*sin(9*i))^2)";
    private static final String MIX =
            "var w[1..30] in [0, 0.1] minimize sum(i in 1..30, (1 + i/30)*w[i]^2 - sin(i + 3*p)*w[i]/9) + sum(i in 1..30, cos(i)*w[i])^2 subject to sum(i in 1..30, w[i]) == 1 subject to sum(i in 1..10, w[i]) <= 0.3";
    private static final String RING =
            "var x in [-2, 2] start 1 var y in [-2, 2] start 1 var z in [-2, 2] start 0 minimize p*x + y + z^2 subject to x^2 + y^2 + z^2 == 1 subject to z - x*y/4 >= p/3";
    private static final String CART =
            "var u[1..8] in [-1, 1] var s[1..8] in [-3, 3] minimize sum(k in 1..8, (s[k] - 2*p)^2 + 0.1*u[k]^2) subject to s[1] == u[1]/2 subject to for k in 2..8: s[k] == s[k-1] + u[k]/2 - sin(s[k-1])/9";

    private static Optimizer local(Formula formula) {
        return Optimizer.builder(formula.problem()).seed(1).local().build();
    }

    @ParameterizedTest
    @ValueSource(strings = {FIT, MIX, RING, CART})
    void aLoopFollowsTheOptimumInFewEvaluations(String model) {
        Formula formula = Formula.fromText("param p = 0.3 " + model).build();
        Optimizer loop = local(formula);
        for (int tick = 0; tick < 20; tick++) {
            formula.set("p", 0.3 + 0.02 * tick);
            Result result = loop.run();
            double least = Optimizer.builder(formula.problem())
                    .seed(2)
                    .maxEvaluations(2000)
                    .build()
                    .run()
                    .value();
            assertThat(result.stopReason()).isIn(StopReason.CONVERGED, StopReason.OPTIMAL);
            assertThat(result.isFeasible()).isTrue();
            assertThat(result.value()).isCloseTo(least, within(1e-7 * Math.abs(least)));
            assertThat(result.evaluations()).isLessThan(tick == 0 ? 120 : 12);
            loop.warmRestart();
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {FIT, MIX, RING, CART})
    void aWarmSolveResumesWithTheSameBits(String model, @TempDir Path place) {
        Formula formula = Formula.fromText("param p = 0.3 " + model).build();
        Optimizer loop = local(formula);
        loop.run();
        formula.set("p", 0.5);
        loop.warmRestart();
        loop.step();
        loop.step();
        loop.saveCheckpoint(place.resolve("run"));
        Result resumed = Optimizer.builder(formula.problem())
                .resumeFrom(place.resolve("run"))
                .build()
                .run();
        assertThat(resumed.position()).isEqualTo(loop.run().position());
        assertThat(resumed.stopReason()).isEqualTo(loop.run().stopReason());
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = ';',
            value = {
                "var x in [-4, 4] start 0 minimize cos(x);-1",
                "var x in [-1, 1] start 0 var y in [-1, 1] start 0 minimize x*y;-1",
                "var x in [-3, 3] start 0 var y in [-3, 3] start 0 minimize (x*y - 1)^2;0",
                "var x in [-3, 3] start 2 minimize (x^2 + 1)^2 - 1;0",
                "var x start -1.2 var y start 1 minimize 100*(y - x^2)^2 + (1 - x)^2 + 1e3;1000",
                "var x in [-9, 9] start 3 minimize (x^2 - 4)^2 + x;1.98412290",
                "var x in [-9, 9] start 3 var k integer in [0, 5] start 4 minimize (x - k)^2 + k^2;16",
                "var x in [-2, 2] start 1 var y in [-2, 2] start 1 minimize abs(x - y) + (x + 1)^2 + 1;1"
            })
    void itEndsAtAMinimumOfTheStartsBasin(String model, double value) {
        for (boolean usesSlopes : new boolean[] {true, false}) {
            Result result = Optimizer.builder(Formula.fromText(model).build().problem())
                    .seed(1)
                    .slopes(usesSlopes)
                    .local()
                    .build()
                    .run();
            if (usesSlopes || !model.contains("abs") || result.stopReason() != StopReason.STUCK) {
                assertThat(result.stopReason()).isIn(StopReason.CONVERGED, StopReason.OPTIMAL);
                assertThat(result.value()).isCloseTo(value, within(1e-7 * (1 + value * value)));
            }
        }
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = ';',
            value = {
                "var x in [-2, 2] start 1 minimize x subject to sin(x) >= 2;STUCK",
                "var x in [-2, 2] start -1 minimize sin(sqrt(x));STUCK",
                "var x in [0, 1] minimize x subject to x >= 2;INFEASIBLE",
                "var x start 1 minimize -x^2;UNBOUNDED"
            })
    void aFailureIsNotCalledConverged(String model, StopReason reason) {
        assertThat(local(Formula.fromText(model).build()).run().stopReason()).isEqualTo(reason);
    }

    @Test
    void anIllConditionedFitKeepsItsDigits() {
        // The powers up to 8 on [1, 2] have a condition near 1e9.
        Formula formula = Formula.fromText(
                        "var c[0..8] in [-9, 9] start 0 param t[i in 1..60] = 1 + i/60 minimize sum(i in 1..60, (c[0] + sum(k in 1..8, c[k]*t[i]^k) - 0.5 - sum(k in 1..8, t[i]^k))^2)")
                .build();
        Result result = local(formula).run();
        assertThat(result.stopReason()).isIn(StopReason.CONVERGED, StopReason.OPTIMAL);
        assertThat(IntStream.rangeClosed(1, 8).mapToDouble(k -> result.position()[k]))
                .allSatisfy(c -> assertThat(c).isCloseTo(1, within(1e-4)));
    }

    @Test
    void theTimeLeftFindsTheBetterBasin() {
        Formula formula = Formula.fromText(
                        "param p = -1 var x in [-3, 3] start 2 var y in [-3, 3] start 0 minimize (x^2 - 4)^2 + (y - x)^2 + p*x")
                .build();
        Optimizer near = local(formula);
        Optimizer far = Optimizer.builder(formula.problem())
                .seed(1)
                .localFirst()
                .maxEvaluations(200)
                .build();
        near.run();
        far.run();
        formula.set("p", 1);
        for (int tick = 0; tick < 10; tick++) {
            near.warmRestart();
            far.warmRestart();
            assertThat(far.run().value()).isLessThan(near.run().value() + 1e-7);
        }
        assertThat(near.run().position()[0]).isPositive();
        assertThat(far.run().position()[0]).isNegative();
        assertThat(far.run().stopReason()).isEqualTo(StopReason.CONVERGED);
    }

    @Test
    void aStallRuleWaitsForAnInteriorDescent() {
        Formula formula = Formula.fromText("param p = 0.3 " + MIX).build();
        Optimizer loop =
                Optimizer.builder(formula.problem()).seed(1).stopOnStall(5, 0).build();
        loop.run();
        formula.set("p", 0.31);
        loop.warmRestart();
        assertThat(loop.run().value()).isCloseTo(local(formula).run().value(), within(1e-9));
    }

    @Test
    void aCurvedNarrowValleyIsNotTakenForItsEnd() {
        Formula formula = Formula.fromText(
                        "var c[0..8] in [-9, 9] start 0 minimize sum(i in 60..120, (tanh(c[0]) + sum(k in 1..8, (c[k] - 1)*(i/60)^k) - 0.5)^2)")
                .build();
        for (int seed = 1; seed <= 4; seed++) {
            Result result = Optimizer.builder(formula.problem())
                    .seed(seed)
                    .slopes(seed < 3)
                    .local()
                    .maxEvaluations(6_000)
                    .build()
                    .run();
            assertThat(result.stopReason() != StopReason.CONVERGED || result.value() < 1e-20)
                    .as(result.toString())
                    .isTrue();
        }
    }
}
