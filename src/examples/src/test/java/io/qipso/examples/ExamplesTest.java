package io.qipso.examples;

import static org.assertj.core.api.Assertions.assertThat;

import io.qipso.formula.Formula;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.PrintStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

class ExamplesTest {
    private static final Path ROOT = Path.of(System.getProperty("qipso.root"));

    static Stream<Arguments> examples() {
        return Stream.of(
                example(CurveFit::main, "a = 5.01, b = 0.50"),
                example(ConstrainedDesign::main, "feasible: true, area = 557.1"),
                example(SimdObjective::main, "target, x[0] = 1.0000"),
                example(AskAndTell::main, "yield = 90.00"),
                example(
                        FromCommonsMath::main,
                        "CMAESOptimizer: 2.0000, 4.0000\nBOBYQAOptimizer: 2.0000, 4.0000\nqipso: 2.0000, 4.0000"
                                .replace("\n", System.lineSeparator())),
                example(ControlLoop::main, "100 ticks converged, elbow at 0.896"),
                example(DrawSwarm::main, "ended at 14, 6"),
                example(MovingTarget::main, "followed to 3.00"),
                example(FormulaInJava::main, "area 1250.0, then 5000.0"));
    }

    private static Arguments example(Consumer<String[]> main, String lastLine) {
        return Arguments.of(main, lastLine);
    }

    @ParameterizedTest
    @MethodSource("examples")
    void eachExampleFindsItsAnswer(Consumer<String[]> main, String lastLine) {
        PrintStream original = System.out;
        ByteArrayOutputStream captured = new ByteArrayOutputStream();
        System.setOut(new PrintStream(captured, true, StandardCharsets.UTF_8));
        try {
            main.accept(new String[0]);
        } finally {
            System.setOut(original);
        }
        assertThat(captured.toString(StandardCharsets.UTF_8).strip()).endsWith(lastLine);
    }

    private static List<String> texts(String folder, String ending) throws IOException {
        List<String> texts = new ArrayList<>();
        try (Stream<Path> files = Files.walk(ROOT.resolve(folder))) {
            for (Path file :
                    files.filter(path -> path.toString().endsWith(ending)).toList()) {
                texts.add(Files.readString(file));
            }
        }
        return texts;
    }

    @Test
    void everySnippetInTheDocsIsCodeThatRuns() throws IOException {
        String code = Stream.concat(
                        texts("src/examples/src/main", ".java").stream(), texts("src/spark/src/test", ".java").stream())
                .collect(Collectors.joining())
                .replaceAll("\\s", "");
        String docs = Files.readString(ROOT.resolve("README.md")) + String.join("\n", texts("docs", ".md"));
        assertThat(snippets(docs, "java"))
                .hasSizeGreaterThan(5)
                .allSatisfy(snippet -> assertThat(code).contains(snippet.replaceAll("\\s", "")));
        assertThat(snippets(docs, "qp"))
                .isNotEmpty()
                .allSatisfy(
                        snippet -> assertThat(Formula.fromText(snippet).build().variableNames())
                                .isNotEmpty());
    }

    private static List<String> snippets(String docs, String language) {
        return Pattern.compile("```" + language + "\n(.*?)```", Pattern.DOTALL)
                .matcher(docs)
                .results()
                .map(match -> match.group(1))
                .toList();
    }
}
