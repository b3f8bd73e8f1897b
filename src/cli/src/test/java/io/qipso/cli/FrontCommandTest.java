package io.qipso.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import com.google.gson.JsonObject;
import io.qipso.cli.options.Seconds;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class FrontCommandTest {
    private static final Path TUBE = Invocation.FORMULAS.resolve("tube.qp");

    @TempDir
    Path folder;

    @Test
    void theFrontIsTheSameInJsonAndCsvWithTheChoicesOwnValues() throws IOException {
        Path front = folder.resolve("front.csv");
        Path history = folder.resolve("history.csv");
        JsonObject json = Invocation.of(
                        "run % --seed 1 --evaluations 5000 --json --front-size 30 --front % --history %",
                        TUBE, front, history)
                .json();
        List<String> rows = Files.readAllLines(front);
        assertThat(rows).hasSize(31).first().isEqualTo("kilograms,sag,side,wall");
        JsonObject stiffest = json.getAsJsonArray("front").get(29).getAsJsonObject();
        assertThat(stiffest.get("position").toString()).isEqualTo("[200.0,10.0]");
        assertThat("[" + rows.get(30))
                .isEqualTo(stiffest.get("values").toString().replace("]", ",200.0,10.0"));
        assertThat(json.get("value")).isEqualTo(json.getAsJsonArray("values").get(0));
        assertThat(Files.readAllLines(history).get(0)).endsWith(",hypervolume");
    }

    @Test
    void whatCannotApplyIsRefused() throws IOException {
        Path eleven = Files.writeString(folder.resolve("many.qp"), "var x" + " minimize x".repeat(11));
        Map.of(
                        "at most 10 objectives", Invocation.of("run %", eleven),
                        "several objectives", Invocation.of("study % --output %", TUBE, folder.resolve("study")),
                        "need a formula with several", Invocation.of("run sphere --front-size 5"),
                        "use the default, qipso-plus", Invocation.of("run % --algorithm bpso", TUBE))
                .forEach((cause, refused) -> {
                    assertThat(refused.status()).isEqualTo(2);
                    assertThat(refused.err()).contains(cause);
                });
    }

    @Test
    void aRunWithNoResultReplacesNothing() throws IOException {
        Path formula = Files.writeString(folder.resolve("two.qp"), "var x in [0, 1] output f, g minimize f minimize g");
        List<Path> files = new ArrayList<>();
        for (String name : List.of("front.csv", "report.html", "solution.csv", "history.csv")) {
            files.add(Files.writeString(folder.resolve(name), "earlier"));
        }
        Invocation failed = Invocation.of(
                "run % --command false --evaluations 20 --front % --report % --solution % --history %",
                formula, files.get(0), files.get(1), files.get(2), files.get(3));
        assertThat(failed.status()).isEqualTo(1);
        assertThat(failed.err()).contains("left as it was");
        assertThat(files).allSatisfy(file -> assertThat(file).hasContent("earlier"));
    }

    @Test
    void aFailedWriteOfTheResultFailsTheCommand() throws IOException, InterruptedException {
        assumeTrue(Files.exists(Path.of("/dev/full")));
        Invocation full =
                Invocation.await(Invocation.process(folder, "exec >/dev/full", "run sphere --evaluations 10 --json")
                        .start());
        assertThat(full.status()).isEqualTo(1);
        assertThat(full.err()).contains("standard output");
    }

    @Test
    void aTimeMayHaveItsUnit() {
        assertThat(new Seconds().convert("1d")).isEqualTo(86_400);
        assertThat(new Seconds().convert("1.5m")).isEqualTo(90);
        assertThat(Invocation.of("run sphere --time 1f").err()).contains("5m, 2h or 1d");
    }
}
