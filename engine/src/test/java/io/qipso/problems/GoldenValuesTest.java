package io.qipso.problems;

import static io.qipso.Fixtures.numbers;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import io.qipso.Algorithm;
import io.qipso.Evaluation;
import io.qipso.Fixtures;
import io.qipso.KernelMode;
import io.qipso.Problem;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.OptionalLong;
import java.util.stream.DoubleStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class GoldenValuesTest {
    @ParameterizedTest
    @EnumSource(names = {"SCALAR", "VECTOR"})
    void everyFunctionValueHolds(KernelMode kernels) throws IOException {
        assumeTrue(kernels == KernelMode.SCALAR || KernelMode.whyNoVectors().isEmpty());
        List<String[]> rows = Fixtures.reference("function-values.csv");
        assertThat(rows).hasSizeGreaterThan(1100);
        for (String[] row : rows) {
            TestFunction function = Arrays.stream(TestFunction.values())
                    .filter(f -> f.id().equals(row[0]))
                    .findFirst()
                    .orElseThrow();
            double[] x = numbers(row[3]);
            Problem problem = function.problem(x.length);
            double value = Fixtures.scoreOne(problem, x, kernels).value();
            double expected = Double.parseDouble(row[2]);
            if (function == TestFunction.QUARTIC_NOISE) {
                double noise = Fixtures.scoreOne(problem, new double[x.length], kernels)
                        .value();
                assertThat(noise).isStrictlyBetween(0.0, 1.0);
                expected += noise;
            }
            // Purely relative where terms of both signs cannot cancel, which tests the forms near the minimum.
            boolean cancels = function == TestFunction.SCHWEFEL_2_26
                    || function == TestFunction.PENALIZED_2
                    || function == TestFunction.SCHWEFEL_1_2;
            assertThat(value)
                    .as("%s at %s", row[0], row[3])
                    .isCloseTo(expected, within(1e-12 * Math.max(cancels ? 1 : 1e-30, Math.abs(expected))));
        }
    }

    @Test
    void everyEngineeringValueHolds() throws IOException {
        List<String[]> rows = Fixtures.reference("engineering-values.csv");
        assertThat(rows).hasSize(49);
        for (String[] row : rows) {
            Problem problem = EngineeringProblem.valueOf(
                            row[0].toUpperCase(Locale.ROOT).replace('-', '_'))
                    .problem();
            Evaluation evaluation = problem.evaluate(numbers(row[5]));
            double[] expected =
                    numbers((row[2] + " " + row[3] + " " + row[4]).strip().replace("  ", " "));
            double[] actual = DoubleStream.concat(
                            DoubleStream.of(evaluation.value()), Arrays.stream(evaluation.constraints()))
                    .toArray();
            assertThat(problem.inequalityCount()).isEqualTo(numbers(row[3]).length);
            assertThat(actual).hasSameSizeAs(expected);
            for (int i = 0; i < expected.length; i++) {
                assertThat(actual[i])
                        .as("%s %s #%d", row[0], row[1], i)
                        .isCloseTo(expected[i], within(1e-12 * Math.max(1, Math.abs(expected[i]))));
            }
        }
    }

    @Test
    void productSurvivesOverflowOnTheWay() {
        double[] x = new double[1000];
        Arrays.fill(x, 10);
        Problem problem = TestFunction.SCHWEFEL_2_22.problem(x.length);
        assertThat(problem.evaluate(x).value()).isInfinite();
        x[999] = 0;
        assertThat(problem.evaluate(x).value()).isEqualTo(9990);
        Arrays.fill(x, 500, 1000, 0.1);
        assertThat(problem.evaluate(x).value()).isCloseTo(5051, within(1e-8));
        if (KernelMode.whyNoVectors().isEmpty()) {
            assertThat(Fixtures.scoreOne(problem, x, KernelMode.VECTOR).value())
                    .isEqualTo(problem.evaluate(x).value());
        }
    }

    @ParameterizedTest
    @EnumSource
    void shiftsAndRotationsKeepTheMinimum(TestFunction function) {
        OptionalLong shift = OptionalLong.of(3);
        for (OptionalLong rotation : List.of(OptionalLong.empty(), OptionalLong.of(4))) {
            Problem problem = function.problem(9, shift, rotation);
            double minimum = function.minimum(9);
            assertThat(problem.evaluate(function.minimizer(9, shift)).value()).isCloseTo(minimum, within(1e-11));
            assertThat(Fixtures.optimizer(problem, Algorithm.QIPSO_PLUS)
                            .maxEvaluations(20_000)
                            .build()
                            .run()
                            .value())
                    .isGreaterThan(minimum - 1e-9);
        }
    }

    @Test
    void rotationKeepsLengthsAndMixesAxes() {
        double[] x = {1, -2, 0.5, 3, 0.25};
        OptionalLong none = OptionalLong.empty();
        assertThat(TestFunction.SPHERE
                        .problem(5, none, OptionalLong.of(1))
                        .evaluate(x)
                        .value())
                .isCloseTo(Fixtures.sphere(x), within(1e-12));
        assertThat(TestFunction.SCHWEFEL_2_21
                        .problem(5, none, OptionalLong.of(1))
                        .evaluate(x)
                        .value())
                .isNotCloseTo(3, within(1e-3));
    }
}
