package io.qipso.formula;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Many indices, functions of one's own, logic and filters. */
class OwnFormsTest {
    private static Formula build(String text) {
        return Formula.fromText("var x in [0, 9]\n" + text).build();
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = ';',
            value = {
                "param c[i in 1..2, j in 0..2, k in 1..4] = 100*i + 10*j + k minimize c[2, 1, 3] + length(c, 3);217",
                "param c = [[[1, 2], [3, 4]], [[5, 6], [7, 8]]] minimize c[2, 1, 2]*x;12",
                "minimize sum(i in 1..2, j in 1..2, k in 1..3, l in 1..2, i*x);72",
                "let f(a, b) = a^2 + b minimize f(x, f(1, 3));8",
                "param w = [1, 2, 3] let total(v) = sum(i in 1..length(v), v[i]) minimize total(w)*x;12",
                "let power(a, n) = if(n == 0, 1, a*power(a, n - 1)) minimize power(x, 5);32",
                "let hypot(a) = 7*a minimize hypot(x);14",
                "let f(i) = i + x minimize sum(i in 1..20, f(2*i));460",
                "minimize if(x > 1 and x < 3, 5, 6);5",
                "minimize if(x > 3 and x < 1 or x == 2, 5, 6);5",
                "minimize if(x > 3 and (x < 1 or x == 2), 5, 6);6",
                "minimize if(not x > 1, 5, 6) + if(not ((x + 1)*2 < 1), 10, 20);16",
                "param w = [4, 5] minimize sum(i in 0..2, if(i > 0 and w[i] > 4, x, 0));2",
                "minimize sum(i in 1..9, j in 1..9 where i != j, x);144",
                "minimize max(i in 1..9 where mod(i, 2) == 0, i*x);16",
                "param and = 1 param or = 2 param not = 3 param where = 4 minimize if(not < where, and + or, 0) + sum(i in and..where, not);15",
                "param not = [1, 2] minimize if(not[1] < 2, x, 0) + if(not[2] - 1 > 0, 1, 0);3"
            })
    void aFormHasItsValueAtTwo(String text, double value) {
        assertThat(build(text).problem().evaluate(new double[] {2}).value()).isEqualTo(value);
    }

    @ParameterizedTest
    @CsvSource({"i != j, 6", "i < j and j != 3, 1", "i > 5, 0"})
    void aFilterPicksConstraints(String filter, int count) {
        assertThat(build("minimize x subject to for i in 1..3, j in 1..3 where " + filter + ": x >= i - j")
                        .problem()
                        .inequalityCount())
                .isEqualTo(count);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = ';',
            value = {
                "let f(a) = f(a) + 1 minimize f(x);must stop by a condition",
                "let f(a) = if(a < 1, 0, f(a - 1)) minimize f(x);must stop by a condition",
                "let f(n) = if(n < 1, x, f(n - 1) + f(n - 1)) minimize f(60);limit",
                "let f(a, a) = a minimize x;already has an argument",
                "let f(a) = a minimize f(x, 1);takes 1 argument, not 2",
                "let sum(a) = a minimize x;already a function",
                "let f(a) = a + i minimize sum(i in 1..2, f(x));i",
                "minimize sum(i in 1..3 where x > i, 1);a filter cannot depend on a variable",
                "minimize sum(i in 1..100000, j in 1..100000 where i > j + 100000, x);limit",
                "var y[1..300, 1..300, 1..300] minimize x;limit"
            })
    void aMistakeHasItsPlaceAndCause(String text, String cause) {
        assertThatThrownBy(() -> build(text))
                .isInstanceOf(FormulaException.class)
                .hasMessageStartingWith("formula:2:")
                .hasMessageContaining(cause);
    }
}
