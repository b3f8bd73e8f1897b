package io.qipso.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class AmplCommandTest {
    @TempDir
    Path folder;

    /** Minimizes an expression of x, which has one row. */
    private List<String> solve(String objective, String row, String limits, String options) throws IOException {
        String model = "g3 1 1 0|1 1 1 0 0|1 1|0 0|1 1 1|0 0 0 1|0 0 0 0 0|0 0|0 0|0 0 0 0 0|C0|" + row + "|O0 0|"
                + objective + "|r|" + limits + "|b|3|";
        Files.writeString(folder.resolve("stub.nl"), model.replace('|', '\n'));
        List<String> arguments = new ArrayList<>(List.of(folder.resolve("stub").toString(), "-AMPL"));
        arguments.addAll(List.of(options.split(" ")));
        assertThat(AmplCommand.run(arguments.toArray(String[]::new), "seed 1 evaluations=2000"))
                .isZero();
        return Files.readAllLines(folder.resolve("stub.sol"));
    }

    @Test
    void theAnswerHasTheOptionsTheDualAndTheValue() throws IOException {
        List<String> lines = solve("o77|v0", "v0", "0 3 5", "wantsol=1");
        assertThat(lines.subList(2, 12)).containsExactly("", "Options", "3", "1", "1", "0", "1", "1", "1", "1");
        assertThat(Double.parseDouble(lines.get(12))).isCloseTo(6, within(1e-6));
        assertThat(Double.parseDouble(lines.get(13))).isCloseTo(3, within(1e-6));
        assertThat(lines.get(14)).isEqualTo("objno 0 0");
    }

    @ParameterizedTest
    @CsvSource({
        "o41|v0, v0, 0 0 9, local=0, 1, locally optimal",
        "v0, n5, 1 3, local=0, 200, as proved",
        "v0, v0, 1 3, local=0, 300, unbounded",
        "o41|v0, o41|v0, 1 2, evaluations=1, 400, stopped early",
        "v0, o41|v0, 2 2, local=1, 470, one may exist",
        "o64|v0, v0, 3, local=0, 500, piecewise-linear",
        "v0, v0, 3, tol=1, 500, no option",
        "v0, v0, 3, time=soon, 500, soon"
    })
    void theCodeTellsTheEndingsApart(
            String objective, String row, String limits, String options, int code, String words) throws IOException {
        List<String> lines = solve(objective, row, limits, options);
        assertThat(lines).last().isEqualTo("objno 0 " + code);
        assertThat(lines.get(0) + lines.get(1)).contains(words);
    }
}
