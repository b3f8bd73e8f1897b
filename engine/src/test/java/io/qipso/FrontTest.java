package io.qipso;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.function.Supplier;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class FrontTest {
    @TempDir
    Path folder;

    /** On the front every later variable is 0.3, and the objectives, in their own units, lie on the unit sphere. */
    private static double onSphere(double[] x, int k, int objectives) {
        double value = 1;
        for (int d = objectives - 1; d < x.length; d++) {
            value += (x[d] - 0.3) * (x[d] - 0.3);
        }
        for (int d = 0; d < Math.min(k + 1, objectives - 1); d++) {
            value *= d < k ? Math.cos(x[d] * Math.PI / 2) : Math.sin(x[d] * Math.PI / 2);
        }
        return value;
    }

    /** The second is maximized, and each is in units a thousand times those of the last. */
    private static double unit(int k) {
        return (k == 1 ? -1 : 1) * Math.pow(1_000, k);
    }

    private static ProblemBuilder sphere(int objectives) {
        ProblemBuilder builder = Problem.builder(objectives + 5, 0, 1);
        IntStream.range(0, objectives)
                .forEach(k -> builder.addObjective(
                        k == 1 ? Goal.MAXIMIZE : Goal.MINIMIZE, x -> unit(k) * onSphere(x, k, objectives)));
        return builder;
    }

    private static OptimizerBuilder solving(ProblemBuilder problem) {
        return Optimizer.builder(problem.build()).seed(5).maxEvaluations(10_003);
    }

    private static double[][] positions(Result result) {
        return result.front().stream().map(FrontPoint::position).toArray(double[][]::new);
    }

    @ParameterizedTest
    @CsvSource({"2, 1e-3", "3, 0.03", "5, 0.1", "10, 0.2"})
    void theFrontIsReachedAndSpannedInAnyUnits(int objectives, double excess) {
        Problem problem = sphere(objectives).build();
        Result result = Optimizer.builder(problem)
                .seed(2)
                .maxEvaluations(20_000)
                .build()
                .run();
        assertThat(result.front())
                .hasSize(100)
                .allSatisfy(point -> assertThat(point.values())
                        .isEqualTo(problem.evaluate(point.position()).values()));
        assertThat(result.front().stream()
                        .mapToDouble(point -> Math.sqrt(IntStream.range(0, objectives)
                                .mapToDouble(k -> Math.pow(point.values()[k] / unit(k), 2))
                                .sum()))
                        .average()
                        .orElseThrow())
                .isLessThan(1 + excess);
        // Of ten, a corner needs most variables at a bound at once, and some are missed.
        assertThat(IntStream.range(0, objectives)
                        .filter(k -> result.front().stream()
                                .anyMatch(point -> point.values()[k] / unit(k) > (objectives <= 3 ? 0.95 : 0.7))))
                .hasSizeGreaterThanOrEqualTo(Math.min(objectives, 6));
        assertThat(Arrays.asList(positions(result))).contains(result.position());
        if (objectives == 2) {
            assertThat(result.value()).isCloseTo(Math.sqrt(0.5), within(0.02));
        }
    }

    @Test
    void everyDriverGivesTheSameBits() {
        Supplier<ProblemBuilder> problem = () -> sphere(3).integers(7).inequality(x -> x[0] - 0.8);
        double[][] expected = positions(
                solving(problem.get()).kernels(KernelMode.SCALAR).build().run());
        assertThat(List.of(expected))
                .isNotEmpty()
                .allSatisfy(x -> assertThat(x[0]).isLessThanOrEqualTo(0.8));
        try (Optimizer threaded = solving(problem.get())
                .threads(3)
                .kernels(KernelMode.VECTOR)
                .listener(Progress::hypervolume)
                .build()) {
            assertThat(positions(threaded.run())).isDeepEqualTo(expected);
        }
        Optimizer resumed = solving(problem.get()).build();
        for (int step = 0; resumed.step(); step++) {
            if (step % 47 == 0) {
                resumed.saveCheckpoint(folder.resolve("saved"));
                resumed = Optimizer.builder(resumed.problem())
                        .resumeFrom(folder.resolve("saved"))
                        .build();
            }
        }
        assertThat(positions(resumed.result())).isDeepEqualTo(expected);
        Optimizer told = solving(problem.get()).build();
        double[] x = new double[8];
        for (int count = told.askTell().ask(); count > 0; count = told.askTell().ask()) {
            for (int i = count - 1; i >= 0; i--) {
                told.askTell().point(i, x);
                told.askTell().tellObjectives(i, told.problem().evaluate(x).values());
            }
        }
        assertThat(positions(told.result())).isDeepEqualTo(expected);
        resumed.reset(5);
        assertThat(positions(resumed.run())).isDeepEqualTo(expected);
    }

    @Test
    void aGridGivesItsExactFrontWithoutItsFailures() {
        Result result = solving(Problem.builder(2, 0, 9)
                        .integers(0, 1)
                        .addObjective(Goal.MINIMIZE, x -> x[0] + x[1])
                        .addObjective(Goal.MAXIMIZE, x -> x[0] == 4 ? Double.NaN : x[0] * x[0] - x[1]))
                .build()
                .run();
        assertThat(result.front().stream().map(point -> point.values()[0]))
                .containsExactly(0.0, 1.0, 2.0, 3.0, 5.0, 6.0, 7.0, 8.0, 9.0);
    }

    @Test
    void gradientsCarryACurvedEquality() {
        Problem problem = Problem.builder(6, -2, 2)
                .addObjective(Goal.MAXIMIZE, x -> x[0], (x, slopes) -> slopes[0] = 1)
                .addObjective(Goal.MINIMIZE, x -> x[1], (x, slopes) -> slopes[1] = 1)
                .equality(x -> Arrays.stream(x).map(v -> v * v).sum() - 1)
                .equalityGradient(0, (x, slopes) -> Arrays.setAll(slopes, d -> 2 * x[d]))
                .build();
        problem.checkSlopes(new double[] {1, 1, 1, 1, 1, 1});
        Result result = Optimizer.builder(problem)
                .seed(1)
                .maxEvaluations(20_000)
                .build()
                .run();
        assertThat(result.slopeEvaluations()).isPositive();
        assertThat(result.front().stream().filter(point -> Math.hypot(point.values()[0], point.values()[1]) > 0.999))
                .hasSizeGreaterThan(30);
        assertThat(result.value()).isCloseTo(Math.sqrt(0.5), within(0.08));
    }

    @Test
    void withNothingFeasibleTheLeastViolatingPointIsGiven() {
        Result result = solving(sphere(2).inequality(x -> 2 - x[3])).build().run();
        assertThat(result.front()).isEmpty();
        assertThat(result.violation()).isCloseTo(1, within(1e-9));
    }

    @ParameterizedTest
    @CsvSource({"2, 1e-12", "3, 1e-12", "4, 0.2"})
    void theHypervolumeIsThatOfTheDominatedCells(int objectives, double error) {
        Problem problem = Problem.builder(1, 0, 1)
                .addExternalObjectives(
                        Collections.nCopies(objectives, Goal.MINIMIZE).toArray(Goal[]::new))
                .build();
        Optimizer optimizer =
                Optimizer.builder(problem).seed(1).maxEvaluations(1_000).build();
        // Whole costs that span 0 to 10 in every objective put the corner at 11.
        Random random = new Random(objectives);
        List<double[]> told = new ArrayList<>();
        for (int i = optimizer.askTell().ask() - 1; i >= 0; i--) {
            double[] values = random.ints(objectives, 1, 10).asDoubleStream().toArray();
            if (i < objectives) {
                Arrays.fill(values, 10);
                values[i] = 0;
            }
            told.add(values);
            optimizer.askTell().tellObjectives(i, values);
        }
        long cells = IntStream.range(0, (int) Math.pow(11, objectives))
                .filter(cell -> told.stream()
                        .anyMatch(values -> IntStream.range(0, objectives)
                                .allMatch(k -> values[k] <= cell / (int) Math.pow(11, k) % 11)))
                .count();
        assertThat(optimizer.progress().hypervolume()).isCloseTo(cells, within(error * cells));
    }

    @Test
    void aStallOfTheHypervolumeEndsTheRun() {
        Result result = solving(sphere(2))
                .maxEvaluations(200_000)
                .stopOnStall(20, 1)
                .frontSize(7)
                .build()
                .run();
        assertThat(result.stopReason()).isEqualTo(StopReason.STALL);
        assertThat(result.front()).hasSize(7);
    }

    @Test
    void whatCannotApplyIsRefusedWithItsCause() {
        assertThatThrownBy(() -> solving(sphere(2)).algorithm(Algorithm.QIPSO).build())
                .hasMessageContaining("qipso-plus");
        assertThatThrownBy(() -> solving(sphere(2)).target(1).build()).hasMessageContaining("target");
        assertThatThrownBy(() -> sphere(11)).hasMessageContaining("from 1 to 10");
        assertThatThrownBy(() -> sphere(2).minimize(x -> 0)).hasMessageContaining("addObjective");
        AskTell exchange = solving(sphere(2)).build().askTell();
        exchange.ask();
        assertThatThrownBy(() -> exchange.tell(0, 1)).hasMessageContaining("tellObjectives");
    }

    @Test
    void anExceptionCostsOnlyThePointItWasThrownAt() {
        int[] calls = {0};
        Problem problem = Problem.builder(3, 0, 1)
                .addObjective(Goal.MINIMIZE, x -> {
                    if (++calls[0] == 6) {
                        throw new IllegalStateException("once");
                    }
                    return x[0];
                })
                .addObjective(Goal.MINIMIZE, x -> 1 - x[0] + x[1] * x[2])
                .build();
        Optimizer optimizer =
                Optimizer.builder(problem).seed(1).maxEvaluations(300).build();

        assertThatThrownBy(optimizer::run).hasMessage("once");
        assertThat(optimizer.progress().evaluations()).isEqualTo(5);
        assertThat(optimizer.run().evaluations()).isEqualTo(300);
        assertThat(calls[0]).isEqualTo(301);
    }

    @ParameterizedTest
    @ValueSource(ints = {2, 3})
    void noEvaluatedPointIsMuchBetterThanOneOfTheFront(int objectives) {
        Problem problem = sphere(objectives).build();
        List<double[]> seen = new ArrayList<>();
        Result result = solving(sphere(objectives))
                .listener(progress -> {
                    double[] x = new double[problem.dimension()];
                    for (int i = 0; i < progress.points(); i++) {
                        progress.point(i, x);
                        seen.add(problem.evaluate(x).values());
                    }
                })
                .build()
                .run();

        // The archive is full long before the end, and then resolves only the cells of its grid.
        double cell = objectives == 2 ? 1e-3 : 0.01;
        assertThat(seen).hasSizeGreaterThan(9_000);
        assertThat(result.front()).noneMatch(point -> {
            double[] kept = point.values();
            return seen.stream()
                    .anyMatch(other ->
                            IntStream.range(0, objectives).allMatch(k -> (kept[k] - other[k]) / unit(k) > cell));
        });
    }

    /** The front runs along the box's diagonal, in a valley of condition 10,000 that no axis follows. */
    @Test
    void aRotatedNarrowValleyIsFollowed() {
        ToDoubleFunction<double[]> offValley = x -> IntStream.range(1, 8)
                .mapToDouble(d -> Math.pow(1e4, d / 7.0) * Math.pow(x[d] - x[d - 1] - 0.05, 2))
                .sum();
        Result result = solving(Problem.builder(8, -1, 2)
                        .addObjective(Goal.MINIMIZE, x -> x[3] * x[3] + offValley.applyAsDouble(x))
                        .addObjective(Goal.MINIMIZE, x -> (1 - x[3]) * (1 - x[3]) + offValley.applyAsDouble(x)))
                .build()
                .run();

        assertThat(result.front())
                .hasSize(100)
                .allSatisfy(point ->
                        assertThat(offValley.applyAsDouble(point.position())).isLessThan(0.01));
        assertThat(result.front().get(0).values()[0]).isLessThan(0.01);
        assertThat(result.front().get(99).values()[1]).isLessThan(0.01);
    }

    /** Every weighted sum has a minimum at each end, and no step of one variable leads from one toward the other. */
    @ParameterizedTest
    @ValueSource(ints = {1, 2, 3, 4})
    void bothEndsOfAHollowFrontAreFound(int seed) {
        ToDoubleFunction<double[]> height = x -> 1
                + IntStream.range(1, 15)
                        .mapToDouble(d -> 3 * (d + 1) * Math.pow(x[d] + x[d - 1] / 2 - 0.6 - 0.2 * Math.sin(d + 1), 2))
                        .sum();
        Result result = solving(Problem.builder(15, 0, 1)
                        .addObjective(Goal.MINIMIZE, x -> x[0])
                        .addObjective(
                                Goal.MINIMIZE, x -> height.applyAsDouble(x) - x[0] * x[0] / height.applyAsDouble(x)))
                .seed(seed)
                .build()
                .run();

        assertThat(result.front().get(0).values()).containsExactly(new double[] {0, 1}, within(0.02));
        assertThat(result.front().get(result.front().size() - 1).values())
                .containsExactly(new double[] {1, 0}, within(0.05));
    }

    /** Each of six variables has eleven basins, and a first descent that went for the last digits would leave no time to jump them. */
    @Test
    void ripplesAreCrossedOnASmallBudget() {
        ToDoubleFunction<double[]> height = x -> 1
                + IntStream.range(1, 7)
                                .mapToDouble(d -> Math.pow(x[d] - 0.37, 2) + 1 - Math.cos(22 * Math.PI * (x[d] - 0.37)))
                                .sum()
                        * 30;
        Problem problem = Problem.builder(7, 0, 1)
                .addObjective(Goal.MINIMIZE, x -> x[0])
                .addObjective(
                        Goal.MINIMIZE, x -> height.applyAsDouble(x) * (1 - Math.sqrt(x[0] / height.applyAsDouble(x))))
                .build();

        assertThat(IntStream.range(0, 20)
                        .filter(seed -> height.applyAsDouble(Optimizer.builder(problem)
                                        .seed(seed)
                                        .maxEvaluations(2_000)
                                        .build()
                                        .run()
                                        .position())
                                < 1.05))
                .hasSizeGreaterThan(15);
    }
}
