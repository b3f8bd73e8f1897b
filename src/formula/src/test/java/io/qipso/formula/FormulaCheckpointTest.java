package io.qipso.formula;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.qipso.Optimizer;
import io.qipso.Problem;
import io.qipso.Result;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class FormulaCheckpointTest {
    @TempDir
    Path folder;

    private static Formula withGoal(double goal) {
        return Formula.fromText("param goal = 1 var x in [-10, 10] minimize (x - goal)^2")
                .set("goal", goal)
                .build();
    }

    @Test
    void theFingerprintFollowsTheParameters() {
        Formula formula = withGoal(1);
        Optimizer optimizer = Optimizer.builder(formula.problem())
                .seed(1)
                .maxEvaluations(2000)
                .build();
        formula.set("goal", 7);
        optimizer.run();
        Path file = folder.resolve("saved");
        optimizer.saveCheckpoint(file);
        assertThatThrownBy(() -> Optimizer.builder(withGoal(1).problem()).resumeFrom(file))
                .hasMessageContaining("their data differ");
        assertThat(Optimizer.builder(withGoal(7).problem())
                        .resumeFrom(file)
                        .build()
                        .result()
                        .position())
                .containsExactly(optimizer.result().position());
    }

    @Test
    void valuesFromBeforeAChangeAreScoredAgain() {
        Formula formula = withGoal(1);
        Optimizer optimizer = Optimizer.builder(formula.problem())
                .seed(1)
                .maxEvaluations(2000)
                .build();
        optimizer.run();
        formula.set("goal", 7);
        optimizer.saveCheckpoint(folder.resolve("saved"));
        Result result = Optimizer.builder(withGoal(7).problem())
                .resumeFrom(folder.resolve("saved"))
                .build()
                .run();
        assertThat(result.position()[0]).isCloseTo(7, within(1e-6));
    }

    @Test
    void aFitThatTheFirstReleaseSavedOpensAndImproves() {
        Path stored = Path.of(System.getProperty("qipso.root"), "src/formula/src/test/resources/version-1");
        Problem problem = Formula.fromFile(stored.resolve("decay.qp"))
                .data(stored.resolve("decay.csv"))
                .build()
                .problem();
        Optimizer optimizer = Optimizer.builder(problem)
                .resumeFrom(stored.resolve("decay.checkpoint"))
                .build();
        assertThat(optimizer.progress().evaluations()).isEqualTo(432);
        assertThat(optimizer.progress().bestValue()).isEqualTo(0.13614979577879202);
        assertThat(optimizer.run().position()).containsExactly(new double[] {2.5, 0.4, 3}, within(1e-3));
    }

    static Stream<String> ofTheThirdRelease() throws IOException {
        return Files.readAllLines(stored("saved.csv")).stream().skip(1);
    }

    private static Path stored(String name) {
        return Path.of(System.getProperty("qipso.root"), "src/formula/src/test/resources/release-0.3.0", name);
    }

    @ParameterizedTest
    @MethodSource("ofTheThirdRelease")
    void whatTheThirdReleaseSavedOpensAndEndsAsAFreshRunDoes(String line) {
        String[] row = line.split(",");
        Problem problem = Formula.fromFile(stored(row[1] + ".qp")).build().problem();
        Optimizer optimizer = Optimizer.builder(problem)
                .resumeFrom(stored(row[0] + ".checkpoint"))
                .build();
        assertThat(optimizer.progress().evaluations()).isEqualTo(Long.parseLong(row[2]));
        assertThat(optimizer.progress().bestValue()).isEqualTo(Double.parseDouble(row[3]));
        assertThat(optimizer.progress().bestViolation()).isEqualTo(Double.parseDouble(row[4]));

        Result fresh = Optimizer.builder(problem).seed(1).build().run();
        assertThat(optimizer.run().value()).isCloseTo(fresh.value(), within(1e-8));
        assertThat(optimizer.result().stopReason()).isEqualTo(fresh.stopReason());
    }
}
