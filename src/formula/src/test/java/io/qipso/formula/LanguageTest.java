package io.qipso.formula;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import com.sun.management.ThreadMXBean;
import io.qipso.KernelMode;
import io.qipso.Optimizer;
import io.qipso.Result;
import io.qipso.formula.internal.compile.Model;
import io.qipso.formula.internal.program.Program;
import io.qipso.formula.internal.syntax.Lexer;
import io.qipso.formula.internal.syntax.Source;
import io.qipso.formula.internal.syntax.StatementParser;
import java.lang.management.ManagementFactory;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class LanguageTest {
    private static double value(String expression) {
        return GoldenFormulasTest.evaluate(
                Formula.fromText("var x in [-9, 9] minimize " + expression)
                        .build()
                        .problem(),
                3)[0];
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = ';',
            value = {
                "-x^2;-9",
                "2^x^2;512",
                "2^-1*x;1.5",
                "x-1-1;1",
                "x/3/2;0.5",
                "(-x)^3;-27",
                "x^-2*18;2",
                "x^0;1",
                "pow(x, 2) + ln(1);9",
                "mod(-x, 5);2",
                "mod(x, -2);-1",
                "round(-x/2) + ceil(x/2)*10;18",
                "sign(-x);-1",
                "log2(x + 5) + log10(x + 997);6",
                "4*atan2(x, x)/pi + atan(0*x);1",
                "2*asin(x/3)/pi + acos(x/3);1",
                "sinh(0*x) + cosh(0*x) + erf(9*x);2",
                "x**2;9",
                "x\u00B2;9",
                "sum(i in 1..0, x);0",
                "prod(i in 2..1, x);1",
                "max(1, x, 2);3",
                "SUM(i IN 1..2, Abs(-x));6",
                "1.e1 + .5;10.5",
                "if(x != 3, 1, 2);2"
            })
    void expressionsMeanWhatTheySay(String expression, double expected) {
        assertThat(value(expression)).isEqualTo(expected);
    }

    @Test
    void aWholeFormulaIsSolved() {
        Formula formula = Formula.fromText("""
                # A comment runs to the end of the line.
                param n = 4
                param weight = [1.5, 2, 0.25]
                var x[1..n] in [-5.12, 5.12]
                var gap in [0, 2*pi]
                var teeth integer in [12, 60]
                minimize sum(i in 1..n, x[i]^2) + weight[2]*abs(teeth - 20.4)
                subject to x[1] + x[2] >= 1
                subject to sin(gap) == 0.5
                subject to for i in 2..n: x[i] - x[i-1] <= 3
                """).build();
        assertThat(formula.variableNames()).containsExactly("x[1]", "x[2]", "x[3]", "x[4]", "gap", "teeth");
        assertThat(formula.constraintLabels())
                .hasSize(5)
                .startsWith("x[1] + x[2] >= 1", "x[i] - x[i-1] <= 3 for i = 2")
                .endsWith("sin(gap) == 0.5");
        Result result = Optimizer.builder(formula.problem()).seed(1).build().run();
        assertThat(result.isFeasible()).isTrue();
        assertThat(result.value()).isCloseTo(1.3, within(1e-7));
        try (Optimizer threaded =
                Optimizer.builder(formula.problem()).seed(1).threads(3).build()) {
            assertThat(threaded.run().position()).isEqualTo(result.position());
        }
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = ';',
            quoteCharacter = '"',
            value = {
                "var width in [0, 1]|minimize 2 * widht;2;14;unknown name 'widht'",
                "var x in [0, 1]|minimize sqr(x);2;10;did you mean 'sqrt'",
                "var x[1..3] in [0, 1]|minimize sum(i in 1..3, x[i+1]);2;27;index 4 is out of range: 'x' runs from 1 to 3",
                "var x > 0|minimize x;1;7;expected >= or <= for a bound of 'x'",
                "var k >= 0 start -1|minimize k;1;18;the start of k must be a number in [0.0, Infinity]",
                "var k in [inf, inf]|minimize k;1;11;the bounds of k must",
                "var x|minimize x|subject to x <= 1 within 2;3;19;only an equality",
                "var x in [0, ]|minimize x;1;14;upper bound is missing",
                "var x in [2, 1]|minimize x;1;11;lower <= upper",
                "var x in [0, 1];1;16;no objective",
                "var x in [0, 1]|minimize (x + 1|subject to x >= 0;2;16;expected ')'",
                "var x in [0, 1]|minimize 2x;2;11;expected an operator",
                "var x[1..2] in [0, 1]|minimize x;2;10;needs an index",
                "var x[1..2] in [1, 2]|minimize x[x[1]];2;12;cannot depend on a variable",
                "var x[1..2] in [0, 1]|minimize x[1.5];2;12;whole number",
                "var x in [0, 1]|var x in [0, 1];2;5;already defined",
                "param y|var x in [0, 1];1;7;has no value",
                "var x in [0, 1]|minimize x|subject to 0 <= x >= 1;3;19;one relation",
                "var x in [0, 1]|minimize x|subject to x < 1;3;14;expected <=, >= or ==",
                "var x in [0, 1]|let s[i in 1..2] = s[i];2;22;before it is defined",
                "var x in [0, 1]|minimize x $ 2;2;12;U+0024"
            })
    void errorsGiveThePlaceAndTheCause(String lines, int line, int column, String cause) {
        assertThatThrownBy(() -> Formula.fromText(lines.replace('|', '\n')).build())
                .isInstanceOfSatisfying(FormulaException.class, e -> {
                    assertThat(e.getMessage())
                            .startsWith("formula:" + line + ":" + column + ": ")
                            .contains(cause)
                            .endsWith("\n" + " ".repeat(column + 1) + "^");
                    assertThat(List.of(e.line(), e.column())).containsExactly(line, column);
                });
    }

    @Test
    void boundsMayBeLeftOutAndStartsAndTolerancesGiven() {
        Formula formula = Formula.fromText("""
            param start = 2  param within = 1e-9
            var a  var k >= 0 start start  var m integer <= 3 = -1  var z in [-inf, 5]
            minimize (a - 3e4)^2 + (k - 5e-4)^2*1e8 + (m + 70)^2 + z^2
            subject to z == 1 within within  subject to a + z == 30001
            """).equalityTolerance(1e-7).build();
        assertThat(Optimizer.builder(formula.problem())
                        .maxEvaluations(1)
                        .build()
                        .run()
                        .position())
                .containsExactly(1, 2, -1, 1);
        Result result = Optimizer.builder(formula.problem()).seed(1).build().run();
        assertThat(result.position()).containsExactly(new double[] {3e4, 5e-4, -70, 1}, within(1e-6));
        assertThat(result.equalityTolerances()).containsExactly(1e-9, 1e-7);
        assertThatThrownBy(() -> Optimizer.builder(formula.problem()).startPoints(new double[] {0, -1, 0, 0}))
                .hasMessageContaining("variable k of start point 0");
    }

    @Test
    void limitsAreStatedAndLongFlatFormulasAreNotDeep() {
        assertThatThrownBy(() -> value("(".repeat(100_000) + "x")).hasMessageContaining("limit of 200");
        assertThatThrownBy(() -> value("-".repeat(100_000) + "x")).hasMessageContaining("limit of 200");
        assertThatThrownBy(() -> value("sum(i in 1..1e15, x)")).hasMessageContaining("limit of 20000000");
        assertThatThrownBy(() -> value("sum(i in 1..1e4, sum(j in 1..1e4, x*i*j))"))
                .hasMessageContaining("limit of 10000000");
        assertThatThrownBy(() -> value("x" + " ".repeat(5_000_000))).hasMessageContaining("the limit is 4194304");
        assertThatThrownBy(() -> Formula.fromText("var x[1..2e6] in [0, 1]").build())
                .hasMessageContaining("the limit is 1000000");
        assertThat(value("x" + " + x".repeat(30_000))).isEqualTo(90_003);
    }

    @Test
    void parametersChangeWithoutAllocating() {
        Formula formula = Formula.fromText("""
                param n = 2  param goal = [1, 2]  param lift = 0  param twice = 2*lift  param lag = 1
                var x[1..n] in [-9, 9]
                maximize twice - sum(i in 1..n, (x[i] - goal[i])^2 + 0*if(i > lag, x[i - lag], 0))
                """).build();
        Optimizer optimizer = Optimizer.builder(formula.problem())
                .kernels(KernelMode.SCALAR)
                .maxEvaluations(2000)
                .build();
        ThreadMXBean threads = (ThreadMXBean) ManagementFactory.getThreadMXBean();
        double[] goal = {-3, 4};
        // The JVM makes a literal on its first use, which must not fall between the two counts.
        String goalName = "goal";
        String liftName = "lift";
        optimizer.warmUp(Duration.ofSeconds(1));

        for (int round = 0; round < 20; round++) {
            long before = threads.getCurrentThreadAllocatedBytes();
            formula.set(goalName, goal);
            formula.set(liftName, round);
            optimizer.reset(round);
            optimizer.runUntil(System.nanoTime() + Long.MAX_VALUE / 2);
            long bytes = threads.getCurrentThreadAllocatedBytes() - before;
            assertThat(bytes).isZero();
            assertThat(optimizer.result().position()).containsExactly(goal, within(1e-6));
            assertThat(optimizer.result().value()).isCloseTo(2 * round, within(1e-9));
        }

        assertThatThrownBy(() -> formula.set("n", 3)).hasMessageContaining("decides a size");
        assertThatThrownBy(() -> formula.set("lag", 0)).hasMessageContaining("decides a size");
        assertThatThrownBy(() -> formula.set("twice", 3)).hasMessageContaining("worked out from other");
        assertThatThrownBy(() -> formula.set("goal", 3)).hasMessageContaining("has 2 values");
        assertThatThrownBy(() -> formula.set("gaol", 3)).hasMessageContaining("did you mean 'goal'");
    }

    @Test
    void nestedRangesAndAlikeTermsBecomeAFewPasses() {
        Map.of(
                        "sum(i in 1..100, sin(x[i])^2 + (2*pi + 1)*sin(x[i]))", 1,
                        "sum(i in 1..90, sum(j in i+1..100, 1/(x[i] - x[j])^2))", 2,
                        "sum(i in 1..100, (x[i] - if(i > 1, x[i-1], 0))^2)", 3,
                        "level[100]", 2)
                .forEach((objective, passes) -> {
                    Source source = new Source(
                            "test",
                            "var x[1..100] let level[t in 1..100] = if(t > 1, level[t-1], 1)*x[t] minimize "
                                    + objective);
                    Model model =
                            new Model(source, StatementParser.parse(source, Lexer.tokens(source)), Map.of(), "", false);
                    assertThat(Program.of(model.expander.graph, 100, new int[] {
                                        model.objectives.get(0).node()
                                    })
                                    .passes)
                            .as(objective)
                            .hasSize(passes);
                });
    }

    @Test
    void recurrencesMayUseEachOther() {
        String pair =
                "var r let p[t in 0..400] = if(t == 0, 1, p[t-1] + r*q[t]) let q[t in 0..400] = if(t == 0, 0, q[t-1] - r*p[t-1]) minimize p[400]";
        double p = 1;
        double q = 0;
        for (int t = 1; t <= 400; t++) {
            q -= 0.01 * p;
            p += 0.01 * q;
        }
        assertThat(Formula.fromText(pair)
                        .build()
                        .problem()
                        .evaluate(new double[] {0.01})
                        .value())
                .isEqualTo(p);
        assertThatThrownBy(() ->
                        Formula.fromText(pair.replace("r*p[t-1]", "r*p[t]")).build())
                .hasMessageContaining("p[1] depends on itself");
    }

    @Test
    void aConstraintMayHaveTwoSides() {
        Formula formula =
                Formula.fromText("var x minimize x subject to 1 <= 2*x <= 5").build();
        assertThat(formula.constraintLabels()).containsExactly("1 <= 2*x", "2*x <= 5");
        assertThat(formula.problem().evaluate(new double[] {3}).constraints()).containsExactly(-5, 1);
        assertThatThrownBy(() -> Formula.fromText("var x minimize x subject to 1 <= x >= 5")
                        .build())
                .hasMessageContaining("point the same way");
    }
}
