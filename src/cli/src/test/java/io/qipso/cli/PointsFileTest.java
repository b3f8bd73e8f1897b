package io.qipso.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.JsonObject;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class PointsFileTest {
    @TempDir
    Path folder;

    private Invocation run(String fault, int after, String flags, Object... values) throws IOException {
        Path formula = Files.writeString(
                folder.resolve("f.qp"),
                "var a in [-5, 5] var b in {0.5, 2, 4} output cost, load minimize cost subject to -load <= -1");
        String command = Simulator.command(fault, after, folder).stream()
                .map(word -> "'" + word + "'")
                .collect(Collectors.joining(" "));
        return Invocation.of(
                "run % --command % --json --seed 1 --evaluations 120 " + flags,
                Stream.concat(Stream.of(formula, command), Stream.of(values)).toArray());
    }

    @Test
    void aResumedRunPaysForNoPointTwiceAndLeavesTheFileWhole() throws IOException {
        Path whole = folder.resolve("whole.csv");
        Path points = folder.resolve("points.csv");
        Path saved = folder.resolve("saved");
        run("none", -1, "--points %", whole).json();
        assertThat(Files.readAllLines(whole))
                .hasSize(121)
                .first()
                .isEqualTo("evaluation,a,b,cost,load,value,'-load <= -1");

        // As after a kill: the checkpoint is at 37 points, the file at 90 and a part of a row.
        run("crash", 37, "--checkpoint %", saved);
        Files.writeString(points, String.join("\n", Files.readAllLines(whole).subList(0, 91)) + "\n91,0.3");
        run("crash", 30, "--resume % --points %", saved, points).json();
        assertThat(points).hasSameTextualContentAs(whole);
    }

    @Test
    void aNewRunKeepsTheOldFile() throws IOException {
        Path points = Files.writeString(folder.resolve("points.csv"), "precious\n");
        Invocation run = Invocation.of("run sphere --dimension 2 --seed 1 --evaluations 50 --json --points %", points);
        assertThat(folder.resolve("points.csv.1")).hasContent("precious");
        assertThat(Files.readAllLines(points).stream()
                        .skip(1)
                        .mapToDouble(row -> Double.parseDouble(row.split(",")[3]))
                        .min()
                        .orElseThrow())
                .isEqualTo(run.json().get("value").getAsDouble())
                .isEqualTo(Invocation.of("run sphere --dimension 2 --seed 1 --evaluations 50 --json")
                        .json()
                        .get("value")
                        .getAsDouble());
    }

    @Test
    void rowsThatAreOutOfStepLeaveTheFile() throws IOException {
        Path points = folder.resolve("points.csv");
        assertThat(run("extra", 5, "--points %", points).status()).isEqualTo(1);
        assertThat(Files.readAllLines(points)).hasSize(1);
        assertThat(Files.readAllLines(folder.resolve("points.csv.1"))).hasSizeGreaterThan(5);
    }

    @Test
    void workersSetTheCopiesAndStayInTheCheckpoint() throws IOException {
        Path saved = folder.resolve("saved");
        JsonObject three = run("none", -1, "--workers 3").json();
        assertThat(folder.toFile().list((parent, name) -> name.matches("\\d+"))).hasSize(3);
        run("crash", 20, "--workers 3 --threads 1 --checkpoint %", saved);
        assertThat(run("none", -1, "--resume % --workers 4", saved).err()).contains("made with workers 3");
        assertThat(run("none", -1, "--resume %", saved).json().get("position")).isEqualTo(three.get("position"));
    }
}
