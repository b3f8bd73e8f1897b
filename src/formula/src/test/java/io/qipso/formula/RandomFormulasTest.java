package io.qipso.formula;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.qipso.Problem;
import io.qipso.internal.kernel.KernelPolicy;
import io.qipso.internal.model.Structure;
import io.qipso.math.BinaryOperation;
import io.qipso.math.UnaryOperation;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.BiFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** Random expressions against a plain evaluator, and damaged text against the parser. */
class RandomFormulasTest {
    private static final int N = 5;

    /** An expression's text and its value, given the variables and the innermost index. */
    private record Sample(String text, BiFunction<double[], Integer, Double> value) {
        double at(double[] x, int index) {
            return value.apply(x, index);
        }
    }

    private static Sample leaf(Random random, String index) {
        int position = random.nextInt(N);
        double number = random.nextInt(40) / 8.0;
        return switch (random.nextInt(index.isEmpty() ? 4 : 8)) {
            case 0 -> new Sample("" + number, (x, i) -> number);
            case 1 -> new Sample("p", (x, i) -> x[N]);
            case 2, 3 -> new Sample("x[" + (position + 1) + "]", (x, i) -> x[position]);
            case 4 -> new Sample(index, (x, i) -> (double) i);
            case 5 -> new Sample("x[" + (N + 1) + " - " + index + "]", (x, i) -> x[N - i]);
            default -> new Sample("x[" + index + "]", (x, i) -> x[i - 1]);
        };
    }

    private static Sample expression(Random random, int depth, String index) {
        int choice = random.nextInt(depth == 0 ? 1 : 14);
        if (choice == 0) {
            return leaf(random, index);
        }
        if (choice <= 2) {
            return fold(random, depth);
        }
        Sample a = expression(random, depth - 1, index);
        Sample b = random.nextInt(6) == 0 ? a : expression(random, depth - 1, index);
        UnaryOperation function = UnaryOperation.values()[1 + random.nextInt(UnaryOperation.values().length - 1)];
        return switch (choice) {
            case 3, 4 -> new Sample(function.name() + "(" + a.text + ")", (x, i) -> function.apply(a.at(x, i)));
            case 5, 6 -> new Sample("(" + a.text + " + " + b.text + ")", (x, i) -> a.at(x, i) + b.at(x, i));
            case 7 -> new Sample("(" + a.text + " - " + b.text + ")", (x, i) -> a.at(x, i) - b.at(x, i));
            case 8, 9 -> new Sample("(" + a.text + " * " + b.text + ")", (x, i) -> a.at(x, i) * b.at(x, i));
            case 10 -> new Sample("(" + a.text + " / " + b.text + ")", (x, i) -> a.at(x, i) / b.at(x, i));
            case 11 -> new Sample("(-" + a.text + "^2)", (x, i) -> -(a.at(x, i) * a.at(x, i)));
            case 12 ->
                new Sample(
                        "min(" + a.text + "^2.5, " + b.text + ")",
                        (x, i) -> Math.min(BinaryOperation.POWER.apply(a.at(x, i), 2.5), b.at(x, i)));
            default -> conditional(random, a, b, expression(random, depth - 1, index));
        };
    }

    private static Sample conditional(Random random, Sample a, Sample b, Sample c) {
        String relation = List.of("<", "<=", ">", ">=", "==", "!=").get(random.nextInt(6));
        return new Sample("if(" + a.text + relation + b.text + ", " + c.text + ", " + a.text + ")", (x, i) -> {
            double left = a.at(x, i);
            double right = b.at(x, i);
            boolean holds =
                    switch (relation) {
                        case "<" -> left < right;
                        case "<=" -> left <= right;
                        case ">" -> left > right;
                        case ">=" -> left >= right;
                        case "==" -> left == right;
                        default -> left != right;
                    };
            return holds ? c.at(x, i) : left;
        });
    }

    private static Sample fold(Random random, int depth) {
        String index = "i" + depth;
        Sample body = expression(random, depth - 1, index);
        int first = 1 + random.nextInt(2);
        String name = List.of("sum", "prod", "max").get(random.nextInt(3));
        return new Sample(name + "(" + index + " in " + first + ".." + N + ", " + body.text + ")", (x, outer) -> {
            double total = name.equals("sum") ? 0 : name.equals("prod") ? 1 : Double.NEGATIVE_INFINITY;
            for (int i = first; i <= N; i++) {
                double term = body.at(x, i);
                total = name.equals("sum") ? total + term : name.equals("prod") ? total * term : Math.max(total, term);
            }
            return total;
        });
    }

    @Test
    void expressionsAgreeWithAPlainEvaluatorBitForBit() {
        Random random = new Random(1);
        int finite = 0;
        for (int trial = 0; trial < 1500; trial++) {
            Sample objective = expression(random, 5, "");
            Sample constraint = expression(random, 3, "k");
            String text = "param p = 0.3 var x[1..5] in [-3, 3] minimize " + objective.text
                    + " subject to for k in 1..5: " + constraint.text + " <= x[k]";
            Formula formula = Formula.fromText(text).build();
            double[] x = random.doubles(N + 1, -3, 3).toArray();
            formula.set("p", x[N]);
            double[] expected = IntStream.rangeClosed(0, N)
                    .mapToDouble(k -> k == 0 ? objective.at(x, 0) : constraint.at(x, k) - x[k - 1])
                    .toArray();
            assertThat(GoldenFormulasTest.evaluate(formula.problem(), Arrays.copyOf(x, N)))
                    .as(text)
                    .isEqualTo(expected);
            finite += Double.isFinite(expected[0]) ? 1 : 0;
        }
        assertThat(finite).isGreaterThan(700);
    }

    @Test
    void damagedTextCompilesOrGetsAPlacedError() throws IOException {
        List<String> pieces = List.of(
                "(",
                ")",
                "[",
                "]",
                ",",
                "..",
                "^",
                "-",
                " in ",
                " for ",
                ":",
                "==",
                "<",
                "sum(",
                "if(",
                "length(",
                "1e308",
                "0/0",
                "-1",
                "0.5",
                "1e15",
                "\n",
                "#",
                "\u00B2",
                "\uD835\uDC65",
                "\uD800",
                "\u0000",
                " var ",
                " let ",
                " param ",
                " integer ",
                "x",
                "i",
                "e",
                ".",
                "=");
        List<String> seeds = new ArrayList<>();
        for (String name : List.of("dynamic-power", "static-power", "electric-network", "transistor")) {
            seeds.add(Files.readString(Path.of("src/test/resources", name + ".qp")));
        }
        Random random = new Random(2);
        int compiled = 0;
        for (int trial = 0; trial < Integer.getInteger("fuzz.trials", 8000); trial++) {
            StringBuilder text = new StringBuilder(seeds.get(trial % seeds.size()));
            for (int edits = 1 + random.nextInt(2); edits > 0; edits--) {
                int at = random.nextInt(text.length());
                text.replace(
                        at,
                        at + random.nextInt(3),
                        random.nextInt(4) == 0 ? "" : pieces.get(random.nextInt(pieces.size())));
            }
            try {
                Problem problem = Formula.fromText(text.toString()).build().problem();
                problem.evaluate(IntStream.range(0, problem.dimension())
                        .mapToDouble(d -> Math.min(Math.max(0, problem.lowerBound(d)), problem.upperBound(d)))
                        .toArray());
                compiled++;
            } catch (FormulaException e) {
                assertThat(e.line()).as(text::toString).isPositive();
                assertThat(e.getMessage()).endsWith("^").doesNotContain("\u0000");
            }
        }
        assertThat(compiled).isGreaterThan(100);
    }

    @Test
    void slopesAgreeWithDifferences() {
        Random random = new Random(4);
        int compared = 0;
        for (int trial = 0; trial < 1000; trial++) {
            Sample sample = expression(random, 4, "");
            String text = "param p = 0.3 var x[1..5] in [-3, 3] minimize " + sample.text + " subject to " + sample.text
                    + " <= 0";
            Structure structure = Formula.fromText(text).build().structure;
            double[] x = random.doubles(N + 1, -3, 3).toArray();
            x[N] = 0.3;
            double[] gradient = Models.gradient(structure, Arrays.copyOf(x, N), KernelPolicy.SCALAR);
            double[] row = Models.jacobian(structure, Arrays.copyOf(x, N))[0];
            for (int d = 0; d < N; d++) {
                double coarse = difference(sample, x, d, 1e-5);
                double fine = difference(sample, x, d, 1e-6);
                double error = 1e-5 * Math.abs(fine) + 1e-8 * (1 + Math.abs(sample.at(x, 0)));
                // Differences that disagree with each other have met a step or a pole.
                if (Math.abs(coarse - fine) < 0.1 * error && Double.isFinite(gradient[d] + row[d])) {
                    assertThat(gradient[d]).as(text).isCloseTo(fine, within(error));
                    assertThat(row[d]).as(text).isCloseTo(fine, within(error));
                    compared += fine == 0 ? 0 : 1;
                }
            }
        }
        assertThat(compared).isGreaterThan(1000);
    }

    private static double difference(Sample sample, double[] x, int d, double probe) {
        double[] above = x.clone();
        double[] below = x.clone();
        above[d] += probe;
        below[d] -= probe;
        return (sample.at(above, 0) - sample.at(below, 0)) / (2 * probe);
    }

    @Test
    void straightCodeHasTheBitsOfTheTiles() {
        Random random = new Random(4);
        for (int trial = 0; trial < 150; trial++) {
            String text = "param p = 0.3 var x[1..5] in [-3, 3] minimize " + expression(random, 4, "").text
                    + " + hypot(x[1], asinh(x[2]))";
            Formula tiled = Formula.fromText(text).build();
            Formula straight = Formula.fromText(text).build();
            straight.structure.generate();
            double[] x = random.doubles(N, -3, 3).toArray();
            tiled.set("p", x[0] / 2);
            straight.set("p", x[0] / 2);
            assertThat(straight.problem().evaluate(x).value())
                    .as(text)
                    .isEqualTo(Double.valueOf(GoldenFormulasTest.evaluate(tiled.problem(), x)[0]));
            assertThat(Models.gradient(straight.structure, x, KernelPolicy.SCALAR))
                    .as(text)
                    .isEqualTo(Models.gradient(tiled.structure, x, KernelPolicy.SCALAR));
        }
    }
}
