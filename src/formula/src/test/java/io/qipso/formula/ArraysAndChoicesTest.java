package io.qipso.formula;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.qipso.Optimizer;
import io.qipso.Result;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ArraysAndChoicesTest {
    private static Formula build(String text) {
        return Formula.fromText(text.replace('|', '\n')).build();
    }

    private static Result solve(Formula formula) {
        return Optimizer.builder(formula.problem())
                .seed(1)
                .maxEvaluations(20_000)
                .build()
                .run();
    }

    @Test
    void anAssignmentIsWrittenWithTwoIndices() {
        Formula formula = build("""
            param cost = [[4, 1, 3], [2, 0, 5], [3, 2, 2]]
            param n = length(cost, 1)
            var x[1..n, 1..n] binary
            minimize sum(i in 1..n, j in 1..n, cost[i][j] * x[i, j])
            subject to for i in 1..n: sum(j in 1..n, x[i, j]) == 1
            subject to for j in 1..n: sum(i in 1..n, x[i, j]) == 1
            subject to for i in 1..n, j in 1..1: x[i, j] <= 1
            """);
        assertThat(formula.variableNames()).startsWith("x[1,1]", "x[1,2]", "x[1,3]", "x[2,1]");
        assertThat(formula.constraintLabels()).contains("x[i, j] <= 1 for i = 3, j = 1");
        assertThat(solve(formula).position()).containsExactly(0, 1, 0, 1, 0, 0, 0, 0, 1);
    }

    @ParameterizedTest
    @ValueSource(ints = {5, 300})
    void rowsAndColumnsMeanTheSameWrittenOutOrInALoop(int n) {
        Formula formula = Formula.fromText("""
            param n = 1
            param w[i in 0..2, j in 1..n] = 10*i + j
            var x[j in 1..n, k in 0..1] in [0, j + k]
            let u[i in 1..2, k in 0..1] = if(i > 1, u[i-1, k], 0) + x[i, k]
            minimize u[2, 1] + sum(j in 1..n, w[2, j]*x[j, 1] - w[1, n+1-j]*x[j, 0])
            """).set("n", n).build();
        double[] x = IntStream.range(0, 2 * n)
                .mapToDouble(formula.problem()::upperBound)
                .toArray();
        assertThat(formula.problem().evaluate(x).value())
                .isEqualTo(5
                        + IntStream.rangeClosed(1, n)
                                .map(j -> (20 + j) * (j + 1) - (11 + n - j) * j)
                                .sum());
    }

    @Test
    void aChoiceTakesOnlyItsValues() {
        Formula formula = build(
                "param sizes = [8, 0.5, 2.5]|var d[1..2] in sizes|var m in {-1, 7, 3} start 7|minimize (d[1] - 2)^2 + (d[2] - 6)^2 + (m - 4)^2");
        Result result = solve(formula);
        assertThat(formula.valuesAt(result.position())).containsExactly(2.5, 8, 3);
        assertThat(result.value()).isEqualTo(5.25);
        assertThat(formula.positionOf(new double[] {2.5, 8, 3})).isEqualTo(result.position());
        assertThat(formula.valuesAt(Optimizer.builder(formula.problem())
                        .maxEvaluations(1)
                        .build()
                        .run()
                        .position())[2])
                .isEqualTo(7);
        assertThatThrownBy(() -> formula.positionOf(new double[] {2, 8, 3}))
                .hasMessageContaining("d[1] must be one of [0.5, 2.5, 8.0]");
        assertThatThrownBy(() -> formula.set("sizes", new double[3])).hasMessageContaining("decides");
    }

    @Test
    void aParameterIsLookedUpByVariablesAndMayThenChange() {
        Formula formula = build(
                "param price = [5, 3, 9, 4]|param route = [[7, 6], [1, 8]]|var k[1..300] integer in [1, 4]|var a integer in [1, 2]|minimize sum(i in 1..300, price[k[i]]) + route[a, 3 - a]|subject to price[a + 3] <= 9");
        double[] x = new double[301];
        Arrays.setAll(x, d -> d % 4 + 1);
        assertThat(formula.problem().evaluate(x).value()).isEqualTo(75 * 21 + 6);
        formula.set("price", new double[] {1, 1, 1, 1});
        x[300] = 2;
        assertThat(formula.problem().evaluate(x).value()).isEqualTo(301);
        assertThat(formula.problem().evaluate(x).constraints()[0])
                .as("past the array's end")
                .isNaN();
    }

    @Test
    void everyNewWordIsStillANameToo() {
        for (String word :
                "atan atan2 asin acos sinh cosh ln log10 log2 pow erf ceil round sign mod binary output".split(" ")) {
            for (String text : List.of(
                    "param @ = 2|var x in [0, @]|minimize @*x",
                    "param p = 1|var @ in [0, 2]|minimize 2*@",
                    "var x in [0, 2]|let @[i in 1..2] = x|minimize sum(j in 1..2, @[j])",
                    "var x in [0, 2]|minimize sum(@ in 1..2, x + 0*@)")) {
                assertThat(build(text.replace("@", word))
                                .problem()
                                .evaluate(new double[] {1})
                                .value())
                        .isEqualTo(2);
            }
        }
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = ';',
            quoteCharacter = '"',
            value = {
                "param c = [[1, 2], [3]];this row has 1 values, but the first has 2",
                "param c[1..2, 1..2] = [1, 2, 3];has 4 elements, but was given 3",
                "var x[1..2, 1..2, 1..2]|minimize x[1, 2];has 3 indices, not 2",
                "var x[1..5000, 1..5000];limit of 10000000",
                "var x[1..2, 1..2]|minimize x[3];has two indices, not 1",
                "var x[1..2, 1..2]|minimize x[1, 3];index 3 is out of range",
                "var x[1..2, 1..300]|minimize sum(j in 1..300, x[1, j + 1]);index 301 is out of range",
                "param p = [1, 2]|var k in [1, 2]|minimize p[k];must be declared integer",
                "param p = [1, 2]|var k integer in [0, 2]|minimize p[k];'p' runs from 1 to 2",
                "var d in {1, 2} start 3;one of its values",
                "var a|var d in {1, a};cannot depend on a variable",
                "output y|var x in [0, y]|minimize x;an output cannot decide",
                "var x|minimize erfinv(x);the functions are abs acos",
                "var x|minimize arctan(x);did you mean 'atan'",
                "var x|minimize mod(x);takes two arguments"
            })
    void mistakesAreNamed(String text, String cause) {
        assertThatThrownBy(() -> build(text))
                .isInstanceOf(FormulaException.class)
                .hasMessageContaining(cause);
    }
}
