package io.qipso.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Crashes, failed writes and repeated commands lose nothing. */
class StoredWorkTest {
    private static final String RUN = "run f9 --dimension 8 --algorithm qipso --seed 1 --iterations 60000 --json";

    @TempDir
    Path folder;

    private void killMidRun() throws Exception {
        Process process = Invocation.process(
                        folder, "", RUN + " --history rows.csv --checkpoint saved --checkpoint-every 0.05")
                .start();
        while (process.isAlive() && folder.resolve("rows.csv").toFile().length() < 300_000) {
            Thread.sleep(1);
        }
        assertThat(process.destroyForcibly().waitFor()).isNotZero();
    }

    @Test
    void aKilledRunResumesToTheHistoryOfAnUnbrokenOne() throws Exception {
        killMidRun();
        Path rows = Files.writeString(folder.resolve("rows.csv"), "1", StandardOpenOption.APPEND);
        Invocation.of(RUN + " --history % --resume %", rows, folder.resolve("saved"))
                .json();
        Invocation.of(RUN + " --history %", folder.resolve("unbroken.csv")).json();
        assertThat(Files.mismatch(rows, folder.resolve("unbroken.csv"))).isEqualTo(-1);
    }

    @Test
    void unfinishedOrOtherWorkIsSetAside() throws Exception {
        killMidRun();
        Path saved = folder.resolve("saved");
        byte[] unfinished = Files.readAllBytes(saved);
        String again = "run f9 --dimension 8 --evaluations 50 --checkpoint %";
        assertThat(Invocation.of(again, saved).err()).contains("an unfinished run", "--resume " + saved + ".1");
        assertThat(folder.resolve("saved.1")).hasBinaryContent(unfinished);
        assertThat(Invocation.of(again, saved).err()).isEmpty();
        byte[] finished = Files.readAllBytes(saved);
        Invocation other = Invocation.of("run f1 --evaluations 50 --json --checkpoint %", saved);
        assertThat(other.json().get("problem").getAsString()).isEqualTo("sphere");
        assertThat(other.err()).contains("saved.2");
        assertThat(folder.resolve("saved.2")).hasBinaryContent(finished);
    }

    @ParameterizedTest
    @ValueSource(strings = {"--history", "--checkpoint", "--report"})
    void aFailedWriteIsNamedAndLeavesTheResultAndTheLastGoodFile(String flag) throws Exception {
        String run = "run f9 --dimension 30 --seed 1 --json " + flag + " output --evaluations ";
        Invocation.await(Invocation.process(folder, "", run + 100).start()).json();
        byte[] good = Files.readAllBytes(folder.resolve("output"));
        Invocation failed = Invocation.await(
                Invocation.process(folder, "ulimit -f 8", run + 200_000).start());
        assertThat(failed.status()).isEqualTo(1);
        assertThat(failed.out()).contains("\"evaluations\":200000");
        assertThat(failed.err().lines()).singleElement().asString().contains("output", "File too large");
        assertThat(folder.toFile().list()).containsExactly("output");
        if (flag.equals("--history")) {
            assertThat(Files.readString(folder.resolve("output"))).matches("(?s)(.*\n)?");
        } else {
            assertThat(folder.resolve("output")).hasBinaryContent(good);
        }
    }

    @Test
    void threadsThatCannotStartAreNotBlamedOnTheHeap() throws Exception {
        String limits =
                "ulimit -v 30000000; export MALLOC_ARENA_MAX=2 JAVA_TOOL_OPTIONS='-Xmx64m -Xss256m -Xlog:disable'";
        Invocation failed =
                Invocation.await(Invocation.process(folder, limits, "run f1 --threads 1024 --swarm-size 8192")
                        .start());
        assertThat(failed.err()).contains("of 1024 threads could start").doesNotContain("raise it");
    }

    @Test
    void aStudyOfTheFirstReleaseKeepsItsRowsApartFromAChangedAlgorithms() throws IOException {
        Path stored = Path.of(System.getProperty("qipso.root"), "src/cli/src/test/resources/study-0.1.0");
        for (String name : List.of("journal.jsonl", "runs.csv", "table.csv")) {
            Files.copy(stored.resolve(name), folder.resolve(name));
        }
        String study =
                "study --problems % --dimensions 3 --algorithms bpso,qipso-plus --seeds 2 --evaluations 300 --output %";
        assertThat(Invocation.of(study, "f9," + stored.resolve("transformer.qp"), folder)
                        .err())
                .contains("4 of 8 runs are already done", "release-0.1.0");
        assertThat(Files.readAllLines(folder.resolve("journal.jsonl")))
                .hasSize(12)
                .startsWith(Files.readAllLines(stored.resolve("journal.jsonl")).toArray(String[]::new));
        assertThat(folder.resolve("release-0.1.0/runs.csv")).hasSameBinaryContentAs(stored.resolve("runs.csv"));
        List<String> old = Files.readAllLines(stored.resolve("runs.csv"));
        assertThat(Files.readAllLines(folder.resolve("runs.csv")).subList(1, 9))
                .allMatch(row -> old.contains(row) == row.contains("bpso"));

        // The rows that were taken over are those that today's code gives.
        Path fresh = folder.resolve("fresh");
        Invocation.of(study, "f9," + stored.resolve("transformer.qp"), fresh);
        assertThat(fresh.resolve("table.csv")).hasSameTextualContentAs(folder.resolve("table.csv"));
    }
}
