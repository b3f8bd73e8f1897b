package io.qipso.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import io.qipso.Optimizer;
import io.qipso.Problem;
import io.qipso.formula.Formula;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ProgramTest {
    @TempDir
    Path folder;

    private Path formula;
    private Path processes;

    @BeforeEach
    void writeFormula() throws IOException {
        formula = Files.writeString(
                folder.resolve("f.qp"),
                "var a in [-5, 5] var b in {0.5, 2, 4} output cost, load minimize cost subject to load >= 1");
        processes = Files.createDirectory(folder.resolve("$(no shell); here"));
    }

    @AfterEach
    void noProcessIsLeft() throws IOException {
        try (Stream<Path> ids = Files.list(processes)) {
            assertThat(ids.flatMap(id -> ProcessHandle.of(
                                    Long.parseLong(id.getFileName().toString()))
                                    .stream())
                            .flatMap(process -> process.info().command().stream()))
                    .isEmpty();
        }
    }

    private String command(String fault, int after) {
        return Simulator.command(fault, after, processes).stream()
                .map(word -> "'" + word + "'")
                .collect(Collectors.joining(" "));
    }

    private Invocation run(String fault, int after, String flags, Object... values) {
        return Invocation.of(
                "run % --command % --json --seed 1 --evaluations 600 " + flags,
                Stream.concat(Stream.of(formula, command(fault, after)), Stream.of(values))
                        .toArray());
    }

    @Test
    void anyNumberOfCopiesGivesTheSameAnswer() throws Exception {
        JsonObject three = run("none", -1, "--threads 3").json();
        assertThat(processes.toFile().list()).hasSize(3);
        assertThat(three.get("value").getAsDouble()).isCloseTo(1.5, within(1e-8));
        assertThat(three.getAsJsonObject("variables").get("b").getAsDouble()).isEqualTo(0.5);
        assertThat(run("none", -1, "--threads 1").json().get("position")).isEqualTo(three.get("position"));
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = ';',
            value = {
                "crash;ended with status 3",
                "hang;no answer within 3.0 s",
                "chatter;'solving...'",
                "short;expects 2 numbers (cost load)"
            })
    void aFailureIsExplainedAndLosesNothing(String fault, String cause) throws Exception {
        Path checkpoint = folder.resolve("saved");
        Invocation failed = run(fault, 37, "--command-timeout 3 --checkpoint %", checkpoint);
        assertThat(failed.status()).isEqualTo(1);
        assertThat(failed.err()).contains(cause, "at the point: ", "mesh ?[31mfailed");
        JsonObject best = JsonParser.parseString(failed.out()).getAsJsonObject();
        assertThat(best.get("evaluations").getAsInt()).isEqualTo(37);
        assertThat(best.get("value").getAsDouble()).isFinite();
        JsonObject resumed = run("none", -1, "--resume %", checkpoint).json();
        assertThat(resumed.get("position"))
                .isEqualTo(run("none", -1, "--threads 1").json().get("position"));
    }

    @Test
    void anAnswerTooManyIsNoticed() throws Exception {
        Invocation failed = run("extra", 5, "--threads 1");
        assertThat(failed.status()).isEqualTo(1);
        assertThat(failed.err()).contains("more lines than it was given points");
    }

    @Test
    void misuseIsRefused() throws IOException {
        Path own = Files.writeString(folder.resolve("own.qp"), "var a minimize a^2");
        Map.of(
                        "needs qipso run with a --command", Invocation.of("run %", formula),
                        "has outputs", Invocation.of("study %", formula),
                        "cannot start", Invocation.of("run % --command %", formula, folder.resolve("missing")),
                        "never closed", Invocation.of("run % --command %", formula, "sim 'a"),
                        "no output", Invocation.of("run % --command sim", own),
                        "a formula file that declares", Invocation.of("run sphere --command sim"))
                .forEach((cause, invocation) -> {
                    assertThat(invocation.status()).isEqualTo(2);
                    assertThat(invocation.err()).contains(cause);
                });
    }

    @ParameterizedTest
    @CsvSource({"greeting,600", "slow-greeting,1", "slow-greeting,8"})
    void valuesThatAreOutOfStepAreNoticedAndDropped(String fault, int evaluations) throws Exception {
        Path checkpoint = folder.resolve("saved");
        Invocation failed = Invocation.of(
                "run % --command % --json --seed 1 --evaluations % --checkpoint %",
                formula, command(fault, -1), evaluations, checkpoint);
        assertThat(failed.status()).isEqualTo(1);
        assertThat(failed.err()).contains("more lines than it was given points", "dropped");
        assertThat(failed.out()).contains("\"value\":null");
        assertThat(run("none", -1, "--resume %", checkpoint).json().get("position"))
                .isEqualTo(run("none", -1, "--threads 1").json().get("position"));
    }

    @Test
    void aResumedRunThatFallsOutOfStepKeepsItsEarlierWork() throws Exception {
        Path checkpoint = folder.resolve("saved");
        run("crash", 37, "--checkpoint %", checkpoint);
        assertThat(run("extra", 5, "--resume % --checkpoint %", checkpoint, checkpoint)
                        .out())
                .contains("\"evaluations\":37,");
        assertThat(run("none", -1, "--resume %", checkpoint).json().get("position"))
                .isEqualTo(run("none", -1, "--threads 1").json().get("position"));
    }

    @Test
    void aCheckpointIsSavedWhenDueEvenWithinABatch() throws Exception {
        Path checkpoint = folder.resolve("saved");
        Thread running = new Thread(() -> Invocation.of(
                "run % --command % --algorithm bpso --swarm-size 30 --checkpoint % --checkpoint-every 0.05",
                formula, command("hang", 11), checkpoint));
        running.start();
        Problem problem = Formula.fromFile(formula).build().problem();
        while (!Files.exists(checkpoint)
                || Files.size(checkpoint) == 0
                || Optimizer.builder(problem)
                                .resumeFrom(checkpoint)
                                .build()
                                .progress()
                                .evaluations()
                        < 11) {
            assertThat(running.isAlive()).isTrue();
            Thread.sleep(50);
        }
        running.interrupt();
        running.join();
    }
}
