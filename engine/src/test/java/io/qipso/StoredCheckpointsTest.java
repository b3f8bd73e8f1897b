package io.qipso;

import static org.assertj.core.api.Assertions.assertThat;

import io.qipso.problems.TestFunction;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/** Files that releases wrote. They must open in every later release, so never write them again: add a migration. */
class StoredCheckpointsTest {
    static Path resource(String name) {
        return Path.of(System.getProperty("qipso.root"), "engine/src/test/resources", name);
    }

    static Stream<Arguments> versionOne() throws IOException {
        return Files.readAllLines(resource("version-1/saved.csv")).stream()
                .skip(1)
                .map(line -> line.split(","))
                .map(row -> Arguments.of(row[0], row));
    }

    private static OptimizerBuilder resume(String[] row) {
        return Optimizer.builder(StoredProblems.named(row[1]))
                .resumeFrom(resource("version-1/" + row[0] + ".checkpoint"));
    }

    @ParameterizedTest(name = "{0}")
    @MethodSource("versionOne")
    void eachOpensToItsSavedResultAndThenImproves(String name, String[] row, @TempDir Path folder) {
        Optimizer optimizer = resume(row).maxEvaluations(100_000).build();
        Problem problem = optimizer.problem();
        BestSoFar saved = new BestSoFar(new double[problem.dimension()]);
        optimizer.readBest(saved);
        assertThat(List.of(
                        optimizer.progress().evaluations(),
                        optimizer.progress().iterations(),
                        saved.value(),
                        saved.violation(),
                        saved.evaluation()))
                .map(String::valueOf)
                .containsExactly(Arrays.copyOfRange(row, 3, 8));
        assertThat(saved.position()).isEqualTo(Fixtures.numbers(row[8]));

        Path again = folder.resolve("again.checkpoint");
        optimizer.saveCheckpoint(again);
        Result result = optimizer.run();
        assertThat(result.evaluations()).isEqualTo(100_000);
        double gain = (problem.isMaximizing() ? -1 : 1) * (saved.value() - result.value());
        assertThat(result.violation() < saved.violation() || (result.isFeasible() && gain > 0))
                .as("%s", result)
                .isTrue();
        assertThat(Fixtures.bits(
                        Optimizer.builder(problem).resumeFrom(again).build().run()))
                .isEqualTo(Fixtures.bits(result));
    }

    @ParameterizedTest(name = "{0}")
    @MethodSource("versionOne")
    void eachEndsOnItsBudgetAndAnUnchangedAlgorithmOnItsBits(String name, String[] row) {
        Result result = resume(row).build().run();
        assertThat(result.evaluations()).isEqualTo(Long.parseLong(row[9].split(" ")[3]));
        if (result.algorithm() != Algorithm.QIPSO_PLUS || row[2].equals("end")) {
            assertThat(Fixtures.bits(result)).isEqualTo(row[9]);
        }
    }

    @Test
    void theFirstStoredFilesStillResume() {
        OptimizerBuilder builder = Optimizer.builder(TestFunction.RASTRIGIN.problem(6));
        assertThat(Fixtures.bits(builder.resumeFrom(resource("version-1-qipso.checkpoint"))
                        .build()
                        .run()))
                .isEqualTo("0x1.a5d23eb5c3fp-53 1616406279 1 4812 400 ITERATIONS");
        Optimizer plus =
                builder.resumeFrom(resource("version-1-qipso-plus.checkpoint")).build();
        double saved = plus.progress().bestValue();
        assertThat(plus.progress().iterations()).isEqualTo(30);
        assertThat(plus.run().iterations()).isEqualTo(400);
        assertThat(plus.result().value()).isLessThanOrEqualTo(saved).isLessThan(1e-8);
    }

    static Stream<Arguments> versionTwo() throws IOException {
        List<Arguments> files = new ArrayList<>();
        for (String folder : List.of("version-2/", "version-2/release-0.3.0/")) {
            Files.readAllLines(resource(folder + "saved.csv")).stream()
                    .skip(1)
                    .map(line -> line.split(","))
                    .forEach(row -> files.add(Arguments.of(folder + row[0], row)));
        }
        return files.stream();
    }

    /** A phase whose fields change while its version stays would fail here. */
    @ParameterizedTest(name = "{0}")
    @MethodSource("versionTwo")
    void eachOfVersionTwoOpensToItsSavedResultAndGoesOn(String name, String[] row) {
        Problem problem = StoredProblems.named(row[1]);
        Optimizer optimizer = Optimizer.builder(problem)
                .resumeFrom(resource(name + ".checkpoint"))
                .build();
        BestSoFar saved = new BestSoFar(new double[problem.dimension()]);
        optimizer.readBest(saved);
        assertThat(optimizer.progress().evaluations()).isEqualTo(Long.parseLong(row[2]));
        assertThat(saved.value()).isEqualTo(Double.parseDouble(row[3]));
        assertThat(saved.position()).isEqualTo(Fixtures.numbers(row[4]));
        assertThat(optimizer.run().evaluations()).isEqualTo(row.length > 5 ? Long.parseLong(row[5]) : 40_000);
        assertThat(optimizer.result().isFeasible()).isTrue();
    }
}
