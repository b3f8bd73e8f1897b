package io.qipso.cli.program;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import org.junit.jupiter.api.Test;

class LinesTest {
    @Test
    void numbersAreReadAsOtherLanguagesPrintThem() {
        assertThat(Lines.numbers("\uFEFF0.1000-100, -.5+101 1.5D+00;-1.#INF00,"))
                .containsExactly(1e-101, -5e100, 1.5, Double.NEGATIVE_INFINITY);
        assertThat(Arrays.stream(Lines.numbers("-nan(ind) NaN 1.#QNAN nan(0x8000)")))
                .hasSize(4)
                .allMatch(value -> value.isNaN());
        assertThat(Lines.numbers("12-100")).isEmpty();
    }

    @Test
    void adviceFitsTheCause() {
        assertThat(Lines.advice("35,014", 1)).contains("decimal commas");
        assertThat(Lines.advice("35 14", 1)).contains("output statement");
        assertThat(Lines.advice("done", 1)).contains("standard error");
    }
}
