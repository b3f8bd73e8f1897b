package io.qipso.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.JsonObject;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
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
}
