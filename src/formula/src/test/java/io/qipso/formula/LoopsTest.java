package io.qipso.formula;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import com.sun.management.ThreadMXBean;
import io.qipso.Evaluation;
import io.qipso.Problem;
import java.lang.management.ManagementFactory;
import java.util.Arrays;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Long ranges stay loops, with the bits that they would have written out. */
class LoopsTest {
    private static final int N = 700;
    private static final String HEAD = """
            param t  param y  param shift = 1
            var x[1..700] in [-2, 2]  var a in [-2, 2]  var c[0..2] in [-2, 2]
            let r[i in 1..700] = a*exp(-t[i]) - y[i]
            let mean = sum(i in 1..700, y[i])/700
            """;

    private final Random random = new Random(3);
    private final double[] t = random.doubles(N).toArray();
    private final double[] y = random.doubles(N).toArray();
    private final double[] point = random.doubles(N + 4, -2, 2).toArray();

    private Formula formula(String objective) {
        return Formula.fromText(HEAD + "minimize " + objective)
                .set("t", t)
                .set("y", y)
                .build();
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = ';',
            value = {
                "sum;1;700;(a*exp(-t[i]) + c[0] - y[i])^2",
                "sum;1;700;r[i]^2 + log(y[i])*x[i] - i/7",
                "sum;2;700;100*(x[i] - x[i-shift]^2)^2",
                "sum;1;350;x[2*i]*x[701 - 2*i]*t[2*i - 1] + r[701 - i]",
                "sum;1;700;(sum(j in 0..2, c[j]*t[i]^j) - y[i] + mean)^2",
                "sum;1;700;if(i > 1, x[i-1], 0) + r[i]",
                "sum;1;700;if(t[i] < a, x[i], y[i])",
                "sum;1;700;x[floor(i/2) + 1]",
                "sum;1;700;a",
                "sum;1;700;y[i]*i",
                "prod;1;700;1 + x[i]/50",
                "prod;1;300;(1 + a/999)^i",
                "max;1;700;abs(r[i])",
                "min;1;700;x[i]"
            })
    void aLoopHasTheBitsOfItsTermsWrittenOut(String fold, int from, int to, String body) {
        String terms = IntStream.rangeClosed(from, to)
                .mapToObj(i -> "(" + body.replaceAll("\\bi\\b", "" + i) + ")")
                .collect(Collectors.joining(fold.equals("sum") ? "+" : fold.equals("prod") ? "*" : ","));
        Formula looped = formula(fold + "(i in " + from + ".." + to + ", " + body + ")");
        Formula written = formula((fold.startsWith("m") ? fold : "") + "(" + terms + ")");
        for (int round = 0; round < 2; round++) {
            assertThat(looped.problem().evaluate(point).value())
                    .isEqualTo(written.problem().evaluate(point).value())
                    .isFinite();
            double[] changed = random.doubles(N).toArray();
            looped.set("y", changed);
            written.set("y", changed);
        }
    }

    @ParameterizedTest
    @ValueSource(ints = {2, 3, 4, 8})
    void aBatchOfAnySizeHasTheBitsOfItsPointsAlone(int size) {
        Problem problem = formula("sum(i in 1..700, r[i]^2 + x[i])").problem();
        double[][] points = Stream.generate(() -> random.doubles(N + 4, -2, 2).toArray())
                .limit(size)
                .toArray(double[][]::new);
        assertThat(problem.evaluator().evaluate(points, new double[size]).stream()
                        .map(Evaluation::value))
                .containsExactlyElementsOf(Arrays.stream(points)
                        .map(x -> problem.evaluate(x).value())
                        .toList());
    }

    @Test
    void faultsInALongRangeAreStillFoundWhereTheyAre() {
        assertThatThrownBy(() -> formula("sum(i in 1..700, x[i + 1])"))
                .hasMessageContaining("index 701 is out of range");
        assertThatThrownBy(() -> formula("sum(i in 1..700, z[i])")).hasMessageContaining("unknown name 'z'");
        assertThatThrownBy(() -> formula("sum(i in 2..700, x[i - shift])").set("shift", 0))
                .hasMessageContaining("decides a size");
        assertThatThrownBy(() ->
                        formula("a var top in [0, max(i in 1..700, y[i])]").set("y", t))
                .hasMessageContaining("decides a size");
    }

    @Test
    void aMillionRowsCostLittleMoreMemoryThanTheirNumbers() {
        double[] column = new Random(1).doubles(1_000_000).toArray();
        FormulaBuilder builder = Formula.fromText(
                        "param y  var m in [0, 1]  let r[i in 1..length(y)] = y[i] - m  minimize sum(i in 1..length(y), r[i]^2)")
                .set("y", column);
        ThreadMXBean threads = (ThreadMXBean) ManagementFactory.getThreadMXBean();
        long before = threads.getCurrentThreadAllocatedBytes();
        Problem problem = builder.build().problem();
        assertThat(threads.getCurrentThreadAllocatedBytes() - before).isLessThan(4L * Double.BYTES * column.length);
        assertThat(problem.evaluate(new double[] {0.25}).value())
                .isEqualTo(Arrays.stream(column).reduce(0, (sum, value) -> sum + (value - 0.25) * (value - 0.25)));
    }

    @Test
    void aPairSumAndAMatrixOfAThousandStayLoops() {
        double[] matrix = new Random(1).doubles(1_000_000).toArray();
        FormulaBuilder builder = Formula.fromText("""
                param a[1..1000, 1..1000]
                var x[1..1000]
                minimize sum(i in 1..1000, j in i+1..1000, (x[i] - x[j])^2) + sum(k in 1..1000, sum(i in 1..1000, a[k,i]*x[i]))
                """).set("a", matrix);
        ThreadMXBean threads = (ThreadMXBean) ManagementFactory.getThreadMXBean();
        long before = threads.getCurrentThreadAllocatedBytes();
        Problem problem = builder.build().problem();
        assertThat(threads.getCurrentThreadAllocatedBytes() - before).isLessThan(100L << 20);
        double[] x = new double[1000];
        x[3] = 2;
        assertThat(problem.evaluate(x).value())
                .isCloseTo(
                        999 * 4
                                + 2
                                        * IntStream.range(0, 1000)
                                                .mapToDouble(k -> matrix[1000 * k + 3])
                                                .sum(),
                        within(1e-9));
    }
}
