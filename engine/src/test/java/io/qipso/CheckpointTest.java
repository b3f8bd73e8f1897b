package io.qipso;

import static io.qipso.Fixtures.optimizer;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.qipso.problems.EngineeringProblem;
import io.qipso.problems.TestFunction;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class CheckpointTest {
    private static final Problem PROBLEM = TestFunction.RASTRIGIN.problem(6);

    @TempDir
    Path folder;

    private Path savedAtFifty(Algorithm algorithm) {
        Path file = folder.resolve("run.checkpoint");
        Optimizer optimizer = optimizer(PROBLEM, algorithm).maxIterations(400).build();
        IntStream.range(0, 50).forEach(i -> optimizer.step());
        optimizer.saveCheckpoint(file);
        return file;
    }

    @ParameterizedTest
    @EnumSource
    void aNewJvmResumesToTheSameBits(Algorithm algorithm) throws Exception {
        assertThat(Fixtures.output(
                        Fixtures.thisJdk(),
                        List.of(),
                        Resume.class,
                        savedAtFifty(algorithm).toString()))
                .containsExactly(Fixtures.bits(
                        optimizer(PROBLEM, algorithm).maxIterations(400).build().run()));
    }

    static final class Resume {
        public static void main(String[] arguments) {
            System.out.println(Fixtures.bits(Optimizer.builder(PROBLEM)
                    .resumeFrom(Path.of(arguments[0]))
                    .build()
                    .run()));
        }
    }

    @Test
    @Timeout(120)
    void aProcessKilledWhileWritingResumesToTheSameBits() throws Exception {
        Path file = folder.resolve("killed.checkpoint");

        do {
            Files.deleteIfExists(file);
            Process writer = Fixtures.jvm(Fixtures.thisJdk(), List.of(), SaveAlways.class, file.toString())
                    .start();
            while (writer.isAlive() && !(Files.exists(file) && partials().length > 0)) {
                Thread.onSpinWait();
            }
            writer.destroyForcibly().waitFor();
        } while (partials().length == 0);
        Optimizer resumed = Optimizer.builder(SaveAlways.LARGE).resumeFrom(file).build();
        assertThat(resumed.progress().iterations()).isBetween(1L, 59L);
        resumed.saveCheckpoint(file);
        assertThat(partials()).isEmpty();
        assertThat(Fixtures.bits(resumed.run()))
                .isEqualTo(Fixtures.bits(SaveAlways.build().run()));
    }

    private String[] partials() {
        return folder.toFile().list((parent, name) -> name.endsWith(".partial"));
    }

    static final class SaveAlways {
        static final Problem LARGE = TestFunction.RASTRIGIN.problem(300);

        static Optimizer build() {
            return optimizer(LARGE, Algorithm.QIPSO).maxIterations(60).build();
        }

        public static void main(String[] arguments) {
            Optimizer optimizer = build();
            while (optimizer.step()) {
                optimizer.saveCheckpoint(Path.of(arguments[0]));
            }
        }
    }

    private void assertRefused(byte[] bytes, String cause) throws IOException {
        Path file = Files.write(folder.resolve("damaged.checkpoint"), bytes);
        assertThatThrownBy(() -> Optimizer.builder(PROBLEM).resumeFrom(file).build())
                .isInstanceOf(CheckpointException.class)
                .hasMessageContaining(cause);
        assertThat(Files.readAllBytes(file)).isEqualTo(bytes);
    }

    @Test
    void damagedFilesAreRefusedAndLeftAlone() throws IOException {
        byte[] whole = Files.readAllBytes(savedAtFifty(Algorithm.QIPSO));
        for (int length : new int[] {0, 5, 20, 32, whole.length / 2, whole.length - 1}) {
            assertRefused(Arrays.copyOf(whole, length), "cut short");
        }
        assertRefused(Arrays.copyOf(whole, whole.length + 1), "altered");
        for (int at = 0; at < whole.length; at += at < 40 ? 1 : 97) {
            byte[] altered = whole.clone();
            altered[at] ^= 0x10;
            assertRefused(
                    altered,
                    at < 8 ? "not a qipso checkpoint" : at < 16 ? "newer release" : at < 24 ? "checkpoint" : "altered");
        }
    }

    @Test
    void anotherProblemOrOtherSettingsAreRefused() {
        Path file = savedAtFifty(Algorithm.QIPSO);
        assertThatThrownBy(
                        () -> Optimizer.builder(TestFunction.SPHERE.problem(6)).resumeFrom(file))
                .hasMessageContainingAll("another problem", "rastrigin");
        ProblemBuilder lookalike =
                Problem.builder(6, -5.12, 5.12).name("rastrigin").minimize(x -> 0);
        assertThatThrownBy(() ->
                        Optimizer.builder(lookalike.fingerprint("v2").build()).resumeFrom(file))
                .hasMessageContaining("functions");
        assertThatThrownBy(() ->
                        Optimizer.builder(lookalike.inequality(x -> 0).build()).resumeFrom(file))
                .hasMessageContaining("constraints");
        assertThatThrownBy(() -> Optimizer.builder(PROBLEM)
                        .resumeFrom(file)
                        .swarmSize(13)
                        .build())
                .hasMessageContaining("swarm size 12, not 13");
        assertThatThrownBy(() -> Optimizer.builder(PROBLEM).resumeFrom(folder.resolve("none")))
                .hasMessageContaining("no such file");
    }

    @Test
    void aFinishedRunCanBeGivenMoreBudgetButNotLess() {
        Path file = folder.resolve("run.checkpoint");
        Optimizer optimizer =
                optimizer(PROBLEM, Algorithm.QIPSO_PLUS).maxEvaluations(101).build();
        Result first = optimizer.run();
        optimizer.saveCheckpoint(file);
        assertThat(Fixtures.bits(Optimizer.builder(PROBLEM)
                        .resumeFrom(file)
                        .maxEvaluations(10)
                        .build()
                        .run()))
                .isEqualTo(Fixtures.bits(first));
        Result longer = Optimizer.builder(PROBLEM)
                .resumeFrom(file)
                .maxEvaluations(5000)
                .build()
                .run();
        assertThat(longer.evaluations()).isEqualTo(5000);
        assertThat(longer.value()).isLessThan(first.value());
    }

    @Test
    void penaltyWeightsMustBeGivenAgain() {
        Path file = folder.resolve("run.checkpoint");
        Problem problem = EngineeringProblem.TRANSFORMER.problem();
        Penalty penalty = Penalty.of(100, 1).withWeights((constraint, iteration) -> 1 + iteration);
        Optimizer optimizer = optimizer(problem, Algorithm.QIPSO)
                .penalty(penalty)
                .maxIterations(100)
                .build();
        optimizer.step();
        optimizer.saveCheckpoint(file);
        assertThatThrownBy(() -> Optimizer.builder(problem).resumeFrom(file).build())
                .hasMessageContaining("given again");
        assertThat(Fixtures.bits(Optimizer.builder(problem)
                        .penalty(penalty)
                        .resumeFrom(file)
                        .build()
                        .run()))
                .isEqualTo(Fixtures.bits(optimizer.run()));
    }

    @Test
    void otherFilesAreNotOverwritten() throws IOException {
        Path data = Files.writeString(folder.resolve("data.csv"), "t,y\n1,2\n");
        assertThatThrownBy(() -> optimizer(PROBLEM, Algorithm.BPSO).build().saveCheckpoint(data))
                .hasMessageContaining("not a checkpoint");
        assertThat(data).hasContent("t,y\n1,2\n");
    }

    @Test
    void twoOptimizersSavingToOnePathLeaveOneWholeSave() {
        Path file = folder.resolve("shared.checkpoint");
        List<Optimizer> both = Stream.of(Algorithm.BPSO, Algorithm.QIPSO_PLUS)
                .map(algorithm -> optimizer(PROBLEM, algorithm).build())
                .toList();
        for (int round = 0; round < 60; round++) {
            CompletableFuture<Void> other =
                    CompletableFuture.runAsync(() -> both.get(0).saveCheckpoint(file));
            both.get(1).saveCheckpoint(file);
            other.join();
            assertThat(Optimizer.builder(PROBLEM).resumeFrom(file).build().step())
                    .isTrue();
        }
        assertThat(partials()).isEmpty();
    }

    @Test
    void aSaveKeepsTheLinkAndTheMode() throws IOException {
        Path target = folder.resolve("target.checkpoint");
        Path link = Files.createSymbolicLink(folder.resolve("link"), target.getFileName());
        Optimizer optimizer = optimizer(PROBLEM, Algorithm.BPSO).build();
        optimizer.saveCheckpoint(link);
        for (String mode : List.of("rw-------", "rw-rw-rw-")) {
            Files.setPosixFilePermissions(target, PosixFilePermissions.fromString(mode));
            optimizer.step();
            optimizer.saveCheckpoint(link);
            assertThat(link).isSymbolicLink();
            assertThat(PosixFilePermissions.toString(Files.getPosixFilePermissions(target)))
                    .isEqualTo(mode);
        }
        assertThat(Optimizer.builder(PROBLEM)
                        .resumeFrom(target)
                        .build()
                        .progress()
                        .iterations())
                .isEqualTo(2);
    }
}
