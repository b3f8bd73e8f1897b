package io.qipso.formula;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.qipso.Optimizer;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class NlFilesTest {
    private static final String HEADER =
            "g3 1 1 0 # a comment|2 2 1 1 1|1 1|0 0|2 2 2|0 0 0 1|0 0 0 0 0|3 1|0 0|1 0 0 0 0|";

    /** With d = 2x + y^2: maximize 3y - d*x, with 1 <= d + y <= 9 and x - y == 0.5. */
    private static final String BODY =
            "V2 1 0|0 2.0|o5|v1|n2.0|C0|v2|C1|n0.0|O0 1|o16|o2|v2|v0|x1|1 7.0|r|0 1.0 9.0|4 0.5|b|2 -1.0|0 -3.0 3.0|k1|1|J0 1|1 1.0|J1 2|0 1.0|1 -1.0|G0 1|1 3.0|";

    @TempDir
    Path folder;

    private Formula read(byte[] contents) throws IOException {
        return Formula.fromFile(Files.write(folder.resolve("model.nl"), contents))
                .build();
    }

    private Formula read(String lines) throws IOException {
        return read(text(lines));
    }

    private static byte[] text(String lines) {
        return lines.replace('|', '\n').getBytes(StandardCharsets.UTF_8);
    }

    private static byte[] binary(ByteOrder order) {
        ByteBuffer bytes = ByteBuffer.allocate(1000).order(order);
        bytes.put(text(HEADER.replace("g3", "b3")
                .replace("0 0 0 1|", order == ByteOrder.BIG_ENDIAN ? "0 0 2 1|" : "0 0 1 1|")));
        boolean areSides = false;
        for (String line : BODY.split("\\|")) {
            boolean hasLetter = Character.isLetter(line.charAt(0));
            areSides = hasLetter ? line.length() == 1 : areSides;
            if (hasLetter || areSides) {
                bytes.put((byte) line.charAt(0));
            }
            for (String word : line.substring(hasLetter || areSides ? 1 : 0).split(" ")) {
                if (word.contains(".")) {
                    bytes.putDouble(Double.parseDouble(word));
                } else if (!word.isEmpty()) {
                    bytes.putInt(Integer.parseInt(word));
                }
            }
        }
        return Arrays.copyOf(bytes.array(), bytes.position());
    }

    private static String objectiveAlone(String expression) {
        return "g3 1 1 0|2 0 1 0 0|0 1|0 0|0 2 0|0 0 0 1|0 0 0 0 0|0 0|0 0|0 0 0 0 0|O0 0|" + expression + "|b|3|3|";
    }

    @Test
    void textAndBinaryStateTheSameModel() throws IOException {
        for (byte[] contents : List.of(
                text(HEADER + BODY),
                text((HEADER + BODY).replace("|", "\r|")),
                binary(ByteOrder.LITTLE_ENDIAN),
                binary(ByteOrder.BIG_ENDIAN))) {
            Formula formula = read(contents);
            assertThat(GoldenFormulasTest.evaluate(formula.problem(), new double[] {1, 2}))
                    .containsExactly(0, -1, -7, -1.5);
            assertThat(formula.constraintLabels()).containsExactly("c0.upper", "c0.lower", "c1");
            assertThat(formula.constraintRows()).containsExactly(0, 0, 1);
            assertThat(Optimizer.builder(formula.problem())
                            .maxEvaluations(1)
                            .build()
                            .run()
                            .position())
                    .containsExactly(0, 3);
        }
    }

    @Test
    void namesComeFromBesideTheModelUnlessTheyAreAnothers() throws IOException {
        Files.writeString(folder.resolve("model.col"), "flow['a b']\nlevel\n");
        Files.writeString(folder.resolve("model.row"), "band\ntie\nprofit\n");
        assertThat(read(HEADER + BODY).variableNames()).containsExactly("flow['a b']", "level");
        assertThat(read(HEADER + BODY).constraintLabels()).containsExactly("band.upper", "band.lower", "tie");
        Files.writeString(folder.resolve("model.col"), "a\nb\nc\n");
        assertThat(read(HEADER + BODY).variableNames()).containsExactly("v0", "v1");
    }

    @Test
    void integersEndEachGroupOfVariables() throws IOException {
        String text = read("g3 1 1 0|9 0 0 0 0|0 0|0 0|4 6 2|0 0 0 1|1 1 1 1 1|0 0|0 0|0 0 0 0 0|b|"
                        + "0 0 5|".repeat(9))
                .text();
        assertThat(text.lines().filter(line -> line.contains("integer")).map(line -> line.substring(4, 6)))
                .containsExactly("v1", "v3", "v5", "v7", "v8");
        assertThat(text).contains("v7 integer in [0.0, 1.0]", "v8 integer in [0.0, 5.0]");
    }

    @ParameterizedTest
    @CsvSource({
        "o4|v0|v1, -1",
        "o55|v0|v1, -3",
        "o6|v1|v0, 9",
        "o5|n-2|v1, 4",
        "o16|o77|v0, -49",
        "o54|3|v0|v1|s4, -1",
        "o11|1|v0, -7",
        "o12|3|v0|l5|v1, 5",
        "o35|o21|o22|v0|v1|o34|o24|v0|v1|n1|n2, 1",
        "o35|o20|o29|v0|v1|o28|v0|v1|n1|n2, 2",
        "o1|v0|o1|v1|n1, -8",
        "o3|v0|o2|v1|v1, -1.75"
    })
    void anOperatorHasItsValue(String expression, double value) throws IOException {
        assertThat(read(objectiveAlone(expression))
                        .problem()
                        .evaluate(new double[] {-7, 2})
                        .value())
                .isCloseTo(value, within(1e-14));
    }

    @Test
    void aDeepExpressionNeedsNoStack() throws IOException {
        assertThat(read(objectiveAlone("o0|v0|".repeat(20_000) + "v1"))
                        .problem()
                        .evaluate(new double[] {1, 2})
                        .value())
                .isEqualTo(20_002);
    }

    @ParameterizedTest
    @CsvSource({
        "|1 1|0 0|2, |1 1 1 0|0 0|2, complementarity",
        "0 0 0 1|, 0 1 0 1|, imported functions",
        "2 2 1 1 1, 2 2 1 1 1 3, logical",
        "2 2 1 1 1, 2 2000000000 1 1 1, promises more",
        "2 2 1 1 1, 2000000 2 1 1 1, limit",
        "|0 0 0 0 0|, |0 0 3 0 0|, do not fit",
        "o16, o64, piecewise-linear",
        "x1|, S0 1 sosno|0 1|x1|, ordered sets",
        "o5|v1, o5|v2, before its definition",
        "0 -3.0 3.0, 0 3.0 -3.0, no value of v1",
        "g3, var x, no .nl file"
    })
    void whatIsNotSupportedOrFalseIsRefusedByName(String right, String wrong, String cause) {
        assertThatThrownBy(() -> read((HEADER + BODY).replace(right, wrong)))
                .isInstanceOf(FormulaException.class)
                .hasMessageContaining(cause);
    }

    @Test
    void aCutFileIsRefusedAndADamagedOneAtWorst() throws IOException {
        Random random = new Random(1);
        for (byte[] whole : List.of(text(HEADER + BODY), binary(ByteOrder.LITTLE_ENDIAN))) {
            for (int length = 0; length < whole.length; length++) {
                byte[] cut = Arrays.copyOf(whole, length);
                assertThatThrownBy(() -> read(cut)).as("%d bytes", length).isInstanceOf(FormulaException.class);
            }
            int refused = 0;
            for (int trial = 0; trial < 1500; trial++) {
                byte[] damaged = whole.clone();
                damaged[random.nextInt(whole.length)] =
                        (byte) (trial % 2 == 0 ? random.nextInt(256) : whole[random.nextInt(whole.length)]);
                try {
                    read(damaged);
                } catch (FormulaException e) {
                    refused++;
                }
            }
            assertThat(refused).isBetween(500, 1499);
        }
    }
}
