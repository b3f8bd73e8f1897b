package io.qipso.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.google.gson.Gson;
import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import io.qipso.cli.output.Numbers;
import io.qipso.problems.TestFunction;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class RunCommandTest {
    @TempDir
    Path folder;

    @Test
    void jsonHasTheStableFieldsAndRoundTrips() {
        JsonObject json = Invocation.of(
                        "run f9 --dimension 5 --algorithm qipso --seed 1 --iterations 20 --kernels scalar --json")
                .json();
        assertThat(json.keySet())
                .contains(
                        "problem",
                        "algorithm",
                        "seed",
                        "value",
                        "position",
                        "feasible",
                        "violation",
                        "evaluations",
                        "iterations",
                        "stopReason",
                        "kernels",
                        "seconds");
        assertThat(Stream.of("problem", "algorithm", "evaluations", "stopReason", "kernels")
                        .map(key -> json.get(key).getAsString()))
                .containsExactly("rastrigin", "qipso", "210", "iterations", "scalar");
        double[] position = new Gson().fromJson(json.get("position"), double[].class);
        assertThat(json.get("value").getAsDouble())
                .isEqualTo(TestFunction.RASTRIGIN.problem(5).evaluate(position).value());
    }

    @Test
    void aDrawnSeedIsReportedAndRepeatsTheRun() {
        JsonObject first =
                Invocation.of("run rosenbrock --evaluations 500 --json").json();
        JsonObject second = Invocation.of(
                        "run rosenbrock --evaluations 500 --threads 2 --json --seed %", first.get("seed"))
                .json();
        assertThat(first.get("algorithm").getAsString()).isEqualTo("qipso-plus");
        assertThat(second.get("position")).isEqualTo(first.get("position"));
    }

    @Test
    void aValueThatIsNotFiniteIsNull() {
        assertThat(Invocation.of("run f2 --dimension 2000 --evaluations 5 --json")
                        .json()
                        .get("value")
                        .isJsonNull())
                .isTrue();
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "--swarm-size 9",
                "--inertia 0.5,0.5",
                "--acceleration 1,2",
                "--velocity-limit 0.5",
                "--bound-rule redraw",
                "--neighbourhood ring",
                "--diversity 0,0",
                "--offspring 2",
                "--penalty 1,2",
                "--start 5.4,4.7,10.5,12.1,0.75,0.88",
                "--target 1000",
                "--stall 2"
            })
    void eachSearchFlagChangesTheRun(String flag) {
        String base = "run transformer --algorithm qipso --seed 1 --iterations 60 --json ";
        String latch = "--diversity 100,200 ";
        assertThat(Invocation.of(base + (flag.startsWith("--diversity") ? "" : latch) + flag)
                        .json()
                        .get("position"))
                .isNotEqualTo(Invocation.of((base + latch).strip()).json().get("position"));
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = ';',
            value = {
                "run nothing;neither a built-in problem nor a file",
                "run sphere --dimension 0;got 0",
                "run sphere --dimension x;'x' is not an int",
                "run sphere --algorithm pso;qipso-plus but was 'pso'",
                "run sphere --iterations -1;got -1",
                "run sphere --time NaN;got NaN",
                "run sphere --threads 0;got 0",
                "run sphere --inertia 1;two numbers",
                "run sphere --dimension 100000 --algorithm bpso;at most 2147483639",
                "run transformer --dimension 7;has 6 variables",
                "run transformer --shift 1;only to the built-in functions",
                "run sphere --set n=1;only to formula files",
                "run sphere --history /no/such/place.csv;no such directory",
                "run sphere --resume /no/such/file;no such file",
                "run;PROBLEM",
                "study;needs --problems",
                "study --quick --seeds 0;got 0",
                "study --quick --swarm-size 0;got 0"
            })
    void badInputGetsOneLineAndStatusTwo(String words, String cause) {
        Invocation invocation = Invocation.of(words);
        assertThat(invocation.status()).isEqualTo(2);
        assertThat(invocation.out()).isEmpty();
        assertThat(invocation.err().lines()).singleElement().asString().contains(cause);
    }

    @Test
    void listHelpAndVersionAnswer() {
        assertThat(Invocation.of("list").out())
                .contains("f13  penalized-2 ", "penalized-2-standard", "transistor", "qipso-plus");
        assertThat(Invocation.of("run --help").out()).contains("--dimension", "--checkpoint");
        assertThat(Invocation.of("--version").out()).matches("qipso \\d+\\.\\d+\\.\\d+\\s+");
    }

    @Test
    void aFormulaIsFittedToData() {
        JsonObject variables = Invocation.of(
                        "run % --data % --seed 1 --json",
                        Invocation.FORMULAS.resolve("decay.qp"), Invocation.FORMULAS.resolve("decay.csv"))
                .json()
                .getAsJsonObject("variables");
        assertThat(variables.asMap().values().stream()
                        .mapToDouble(JsonElement::getAsDouble)
                        .toArray())
                .containsExactly(new double[] {2.5, 0.4, 3}, within(1e-3));
    }

    @Test
    void aFormulasResultNamesItsVariablesAndConstraints() {
        assertThat(Invocation.of("run % --seed 1", Invocation.FORMULAS.resolve("transformer.qp"))
                        .out())
                .contains("135.07596", "flux = 0.7526", "active constraints", ">= 2.07")
                .doesNotContain("broken");
        assertThat(Invocation.of(
                                "run % --evaluations 1 --start 0,0,0,0,0,0",
                                Invocation.FORMULAS.resolve("transformer.qp"))
                        .out())
                .contains("no, violation 2.07", "broken constraints");
        assertThat(Invocation.of("check % --set n=7", Invocation.FORMULAS.resolve("rastrigin.qp"))
                        .out())
                .contains("variables 7");
        assertThat(Invocation.of("check %", Invocation.FORMULAS.resolve("decay.qp"))
                        .err())
                .contains("decay.qp:2:7", "^");
    }

    @Test
    void aResumedRunKeepsItsSettingsAndAddsToItsHistory() throws IOException {
        Path checkpoint = folder.resolve("run.checkpoint");
        Path history = folder.resolve("history.csv");
        String run = "run ackley --dimension 4 --json ";
        String settings = "--algorithm arpso --seed 5 --inertia 0.7,0.7 ";
        Invocation.of(run + settings + "--iterations 50 --checkpoint % --history %", checkpoint, history)
                .json();
        JsonObject resumed = Invocation.of(run + "--iterations 120 --resume % --history %", checkpoint, history)
                .json();
        assertThat(resumed.get("position"))
                .isEqualTo(Invocation.of(run + settings + "--iterations 120")
                        .json()
                        .get("position"));
        List<String> rows = Files.readAllLines(history);
        assertThat(rows).hasSize(121).first().isEqualTo("iteration,evaluations,value,violation,diversity");
        assertThat(rows.get(120)).startsWith("120,968," + resumed.get("value").getAsDouble() + ",0.0,");
        assertThat(Invocation.of(run + "--seed 6 --resume %", checkpoint).err()).contains("seed 5, not 6");
    }

    @Test
    void anOutputNeverReplacesAnInput() throws IOException {
        Path formula = Files.copy(Invocation.FORMULAS.resolve("rastrigin.qp"), folder.resolve("f.qp"));
        assertThat(Invocation.of("run % --history %", formula, formula).status())
                .isEqualTo(2);
        assertThat(formula).hasSameTextualContentAs(Invocation.FORMULAS.resolve("rastrigin.qp"));
    }

    @Test
    @Timeout(60)
    void anInterruptPrintsTheBestSoFar() throws Exception {
        Path history = folder.resolve("history.csv");
        Process process = new ProcessBuilder(
                        Path.of(System.getProperty("java.home"), "bin/java").toString(),
                        "-cp",
                        System.getProperty("java.class.path"),
                        Main.class.getName(),
                        "run",
                        "sphere",
                        "--time",
                        "600",
                        "--json",
                        "--history",
                        history.toString())
                .start();
        while (process.isAlive() && history.toFile().length() == 0) {
            Thread.sleep(10);
        }
        process.toHandle().destroy();
        JsonObject json = JsonParser.parseString(
                        new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8))
                .getAsJsonObject();
        assertThat(json.get("stopReason").getAsString()).isEqualTo("cancelled");
        assertThat(json.get("evaluations").getAsLong()).isPositive();
    }

    @Test
    void theResultSaysWhatDataWasUsedAndShowsChoicesByValue() throws IOException {
        Path formula = Files.writeString(
                folder.resolve("line.qp"),
                "param t param y var k in {0.5, 3, 2.5} minimize sum(i in 1..length(t), (k*t[i] - y[i])^2)");
        Path data = Files.writeString(folder.resolve("line.csv"), "id,Zeit,Y (V)\na,2,5\nb,4,10\nSum,6,15\n");
        String command = "run % --data % --column t=Zeit --start 3 --totals skip";
        assertThat(Invocation.of(command, formula, data).out())
                .contains("2 rows of", "t from 'Zeit', y from 'Y (V)'", "k = 2.5");
        JsonObject json = Invocation.of(command + " --json", formula, data).json();
        assertThat(json.get("position")).hasToString("[2.5]");
        assertThat(json.getAsJsonArray("data").get(0).toString()).contains("\"rows\":2", "\"t\":\"Zeit\"");
    }

    @ParameterizedTest
    @ValueSource(strings = {"--help", "run --help", "study -h", "check --help", "list --help"})
    void helpIsPlain(String words) {
        Invocation help = Invocation.of(words);
        assertThat(help.status()).isZero();
        assertThat(help.out())
                .contains("Usage: qipso", "-h, --help", "-V, --version")
                .doesNotContain("${");
    }

    @ParameterizedTest
    @ValueSource(strings = {"--checkpoint", "--history", "--report"})
    void aFileThatCannotBeMadeIsRefusedBeforeTheRun(String flag, @TempDir Path place) {
        Invocation refused = Invocation.of("run sphere % %", flag, place.resolve("n".repeat(300)));
        assertThat(refused.status()).isEqualTo(2);
        assertThat(refused.err()).contains("cannot write");
        assertThat(refused.out()).isEmpty();
    }

    @Test
    void anInfeasibleResultSaysSoAndNamesTheWorstConstraint(@TempDir Path place) throws IOException {
        Path file = Files.writeString(
                place.resolve("f.qp"),
                "var a in [0, 1] var b in [0, 1] minimize a subject to a*a >= 2 subject to b >= 9");
        assertThat(Invocation.of("run % --evaluations 500", file).out())
                .contains("NO FEASIBLE POINT")
                .containsSubsequence("worst", "b >= 9, off by 8", "worst", "a*a >= 2, off by 1");
    }

    @Test
    void aLongArrayIsShownInBriefAndItsSolutionCanBeStartedFrom(@TempDir Path place) throws IOException {
        Path formula = Files.writeString(
                place.resolve("grid.qp"),
                "var x[1..20, 1..15] in [0, 9] minimize sum(i in 1..20, j in 1..15, (x[i,j] - i/(j + 2))^2)");
        Path solution = place.resolve("solution.csv");
        Invocation first = Invocation.of("run % --seed 1 --evaluations 200 --solution %", formula, solution);
        assertThat(first.out()).contains("x[1,1] to x[20,15]: 300 values", " 0.3333333 ");
        assertThat(first.out().lines().count()).isLessThan(25);
        double value = Invocation.of("run % --evaluations 1 --json --start %", formula, solution)
                .json()
                .get("value")
                .getAsDouble();
        assertThat(first.out()).contains("value        " + value + "\n");
    }

    @Test
    void aFitHasItsErrorsInTextAndJson() {
        Object[] files = {Invocation.FORMULAS.resolve("decay.qp"), Invocation.FORMULAS.resolve("decay.csv")};
        double error = Invocation.of("run % --data % --seed 1 --evaluations 2000 --json", files)
                .json()
                .getAsJsonObject("fit")
                .getAsJsonObject("standardErrors")
                .get("amplitude")
                .getAsDouble();
        assertThat(Invocation.of("run % --data % --seed 1 --evaluations 2000", files)
                        .out())
                .contains("+- " + Numbers.rounded(error, 4), "on 22 degrees of freedom");
    }

    @Test
    void helpLeadsWithTheEverydayFlags() {
        assertThat(Invocation.of("run --help").out())
                .containsSubsequence(
                        "For example", "Everyday:", "--data=", "Costly programs:", "The swarm:", "--inertia");
    }

    @Test
    void aLongFitIsSearchedOnASampleOnlyIfThatStandsForTheWhole(@TempDir Path place) throws IOException {
        Random noise = new Random(1);
        Path data = Files.writeString(
                place.resolve("long.csv"),
                IntStream.range(0, 100_000)
                        .mapToObj(i -> i + "," + (float) (2 + 1e-4 * i + noise.nextGaussian()))
                        .collect(Collectors.joining("\n", "t,y\n", "")));
        for (String across : List.of("t[i]", "(i - 1)")) {
            Path formula = Files.writeString(
                    place.resolve("line.qp"),
                    "param t param y var a in [0, 9] var b in [0, 1] minimize sum(i in 1..length(t), (a + b*" + across
                            + " - y[i])^2)");
            Invocation run = Invocation.of("run % --data % --seed 1 --json", formula, data);
            assertThat(run.err().contains("sample of the rows")).isEqualTo(across.equals("t[i]"));
            assertThat(run.json().getAsJsonObject("variables").get("b").getAsDouble())
                    .isBetween(0.99e-4, 1.01e-4);
        }
    }

    @Test
    void proofsAndPricesReachTheTextAndTheJson() throws IOException {
        String model =
                "var x in [0, 9] var y in [0, 9] maximize 3*x + 2*y subject to wood: x + y <= 4 subject to demand: x <= ";
        String solvable =
                Files.writeString(folder.resolve("plan.qp"), model + 3).toString();
        assertThat(Invocation.of("run % --settled --time 999", solvable).out())
                .contains("proved: no point is better", "stop reason  optimal")
                .containsPattern("wood .*shadow price 2\\)")
                .containsPattern("demand .*shadow price 1\\)");
        assertThat(Invocation.of("run % --json", solvable).out())
                .containsPattern("\"gap\":\\d.*\"name\":\"wood\".*\"shadowPrice\":[12]\\.");
        String clashing =
                Files.writeString(folder.resolve("clash.qp"), model + -1).toString();
        assertThat(Invocation.of("run % --json", clashing).out())
                .contains("\"stopReason\":\"infeasible\"", "\"constraints\":[\"demand\"],\"bounds\":[\"x >= 0\"]");
    }
}
