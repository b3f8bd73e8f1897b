package io.qipso.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What scripts written for release 0.1.0 rely on. Add to these lists, and never take from them. */
class ReleasedInterfaceTest {
    private static final String SEARCH =
            " --iterations 9 --time 60 --target -1e9 --stall 99 --stall-tolerance 0 --swarm-size 9"
                    + " --inertia 0.9,0.4 --acceleration 1.8,1.8 --velocity-limit 0.2 --bound-rule reflect --neighbourhood ring"
                    + " --diversity 0,1 --relative-diversity --offspring 2 --penalty 10,2 --kernels scalar --threads 2";
    private static final String FORMULA = """
            # Every statement, operator and function.
            param n = 3  PARAM w = [1.5, 2, .25]  param t  param twice = 2*n
            var x[1..n] in [-5, 5]  var y[i in 0..1] in [0, 2*i + 1]  var k integer in [1, 9]
            let s[i in 1..n] = x[i] + if(i > 1, s[i-1], 0)  let u = -k^2 + 2**3 + k\u00B2
            minimise u + s[n] + sum(i in 1..length(t), t[i]*w[i]) + prod(i in 1..n, x[i]) + twice/4
              + min(i in 1..n, x[i]) + max(i in 1..n, x[i]) + min(1, k) + max(1, k, 2)
              + abs(-k) + sqrt(4*k^2) + log(e) + exp(y[0]) + sin(y[0]) + cos(2*pi) + tan(0) + tanh(0) + floor(2.5e0)
              + if(k < 4, 1, 0) + if(k <= 4, 1, 0) + if(k >= 4, 1, 0) + if(k == 4, 1, 0) + if(k != 4, 1, 0)
            subject to x[1] <= 4  subject to for i in 1..2: for j in 0..0: x[i] \u2265 y[j]
            subject to y[1] == 1  subject to k = 4
            """;

    @TempDir
    Path folder;

    @Test
    void theFormulaSyntaxAndTheJsonFieldsKeepTheirMeaning() throws IOException {
        Path formula = Files.writeString(folder.resolve("f.qp"), FORMULA);
        Path data = Files.writeString(folder.resolve("t.csv"), "t;other\n2,0;a\n1,5;b\n");
        JsonObject json = Invocation.of(
                        "run % --data % --encoding UTF-8 --decimal-mark , --set n=3 --start 1,2,3,0,1,4 --evaluations 1 --seed 4 --json",
                        formula, data)
                .json();
        JsonParser.parseString("""
                {"problem": "f.qp", "algorithm": "qipso-plus", "seed": 4, "value": 56.5, "position": [1, 2, 3, 0, 1, 4],
                 "feasible": true, "violation": 0, "evaluations": 1, "nanEvaluations": 0, "iterations": 0,
                 "stopReason": "evaluations", "variables": {"x[1]": 1, "x[2]": 2, "x[3]": 3, "y[0]": 0, "y[1]": 1, "k": 4}}
                """)
                .getAsJsonObject()
                .asMap()
                .forEach((field, value) -> assertThat(json.get(field)).as(field).isEqualTo(value));
        assertThat(json.get("kernels").getAsString()).matches("scalar|vector-\\d+");
        assertThat(json.get("seconds").getAsDouble()).isPositive();
        assertThat(json.getAsJsonArray("constraints").get(0).toString())
                .startsWith("{\"name\":\"x[1] <= 4\",\"value\":-3.0,\"state\":\"slack\"");
        assertThat(Invocation.of("check % --data %", formula, data).out())
                .startsWith("ok: minimize; variables 6 (integer 1), inequalities 3, equalities 2");
    }

    @Test
    void everyFlagIsAccepted() throws IOException {
        String run = "run f9 --dimension 3 --shift 2 --rotate --algorithm qipso --seed 1 --json" + SEARCH;
        Path saved = folder.resolve("saved");
        Invocation.of(
                        run + " --history % --report % --checkpoint % --checkpoint-every 1",
                        folder.resolve("h.csv"),
                        folder.resolve("r.html"),
                        saved)
                .json();
        assertThat(Invocation.of(run + " --resume %", saved)
                        .json()
                        .get("iterations")
                        .getAsInt())
                .isEqualTo(9);
        for (String problems : List.of("--problems f1,f2 --dimensions 2,3 --shift --rotate 3", "--quick", "--paper")) {
            assertThat(Invocation.of(
                                    "study " + problems
                                            + " --algorithms bpso,arpso --seeds 1 --first-seed 5 --evaluations-per-variable 2 --output %"
                                            + SEARCH,
                                    folder)
                            .status())
                    .isZero();
        }
        assertThat(Files.readAllLines(folder.resolve("runs.csv")).get(0))
                .startsWith(
                        "problem,dimension,algorithm,seed,value,feasible,violation,evaluations,iterations,stop_reason,seconds");
        assertThat(Files.readAllLines(folder.resolve("table.csv")).get(0))
                .startsWith(
                        "problem,dimension,algorithm,best,mean,median,worst,deviation,feasible,improvement,p,paper_mean,paper_best");
        assertThat(Stream.of("list", "-h", "--help", "-V", "--version", "study --help")
                        .map(words -> Invocation.of(words).status()))
                .containsOnly(0);
    }
}
