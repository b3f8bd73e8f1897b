package io.qipso.spark;

import static org.assertj.core.api.Assertions.assertThat;

import io.qipso.Optimizer;
import io.qipso.Problem;
import io.qipso.Result;
import io.qipso.cli.Main;
import io.qipso.problems.EngineeringProblem;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import org.apache.spark.SparkConf;
import org.apache.spark.api.java.JavaSparkContext;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIfSystemProperty;
import org.junit.jupiter.api.io.TempDir;

/** Real executor processes on loopback, with one of them killed on the way. */
@EnabledIfSystemProperty(named = "sweeps", matches = "true")
class SparkTest {
    private static final String CLUSTER = "local-cluster[2,1,1024]";
    private static final String KRYO = "org.apache.spark.serializer.KryoSerializer";
    private static final Path TARGET = Path.of("target").toAbsolutePath();

    @TempDir
    Path folder;

    static SparkConf cluster(String master) {
        return new SparkConf()
                .setMaster(master)
                .setAppName("qipso-test")
                .set("spark.ui.enabled", "false")
                .set("spark.serializer", KRYO)
                .set("spark.driver.host", "127.0.0.1")
                .set(
                        "spark.executor.extraClassPath",
                        TARGET.resolve("test-classes") + File.pathSeparator + TARGET.resolve("qipso-spark.jar"));
    }

    private static List<ProcessHandle> executors(ProcessHandle parent) {
        return parent.descendants()
                .filter(process -> process.info().command().orElse("").endsWith("java"))
                .toList();
    }

    /** Ends the executor that makes the 300th call, in the middle of its task, once in the whole cluster. */
    private static Problem fatalOnce(String marker) {
        AtomicInteger calls = new AtomicInteger();
        Problem transformer = EngineeringProblem.TRANSFORMER.problem();
        return Problem.builder(new double[6], new double[] {20, 20, 20, 20, 2, 2})
                .inequality(x -> transformer.evaluate(x).constraints()[0])
                .minimize(x -> {
                    if (calls.incrementAndGet() == 300 && new File(marker).delete()) {
                        Runtime.getRuntime().halt(9);
                    }
                    return transformer.evaluate(x).value();
                })
                .build();
    }

    @Test
    void aRunSurvivesAnExecutorsDeathWithTheSameBits() throws IOException {
        String marker = folder.resolve("armed").toString();
        ProblemFactory factory = () -> fatalOnce(marker);
        Result local = Optimizer.builder(factory.create())
                .seed(1)
                .maxEvaluations(600)
                .build()
                .run();
        Files.createFile(Path.of(marker));
        try (JavaSparkContext spark = new JavaSparkContext(cluster(CLUSTER))) {
            Optimizer optimizer = Optimizer.builder(factory.create())
                    .seed(1)
                    .maxEvaluations(600)
                    .build();
            Result result = SparkRun.run(spark, optimizer, factory);
            assertThat(Path.of(marker)).as("an executor died").doesNotExist();
            assertThat(result.position()).isEqualTo(local.position());
            assertThat(result.constraints()).isEqualTo(local.constraints());
            assertThat(List.of(result.value(), result.evaluations(), result.iterations()))
                    .isEqualTo(List.of(local.value(), 600L, local.iterations()));
        }
    }

    private Process start(List<String> launch, String arguments) throws IOException {
        List<String> command = new ArrayList<>(launch);
        command.addAll(List.of(arguments.split(" ")));
        return new ProcessBuilder(command)
                .directory(folder.toFile())
                .redirectOutput(folder.resolve("out").toFile())
                .redirectError(folder.resolve("err").toFile())
                .start();
    }

    private String finish(Process process) throws Exception {
        assertThat(process.waitFor())
                .as(Files.readString(folder.resolve("err")))
                .isZero();
        return Files.readString(folder.resolve("out"));
    }

    private static List<String> submit(String... options) {
        List<String> command = new ArrayList<>(
                List.of(Path.of("submit").toAbsolutePath().toString(), "--conf", "spark.ui.enabled=false"));
        command.addAll(List.of(options));
        command.add(TARGET.resolve("qipso-spark.jar").toString());
        return command;
    }

    private static List<String> plain() {
        return List.of(
                Path.of(System.getProperty("java.home"), "bin/java").toString(),
                "-cp",
                TARGET.resolve("qipso-spark.jar").toString(),
                Main.class.getName());
    }

    @Test
    void aSubmittedRunMatchesTheCommandLine() throws Exception {
        Files.writeString(
                folder.resolve("f.qp"),
                "param n = 2 param m = n + 1 var x[1..m] in [-2, 2] minimize sum(i in 1..m, (x[i] - 1)^n)");
        for (String problem : List.of("quartic-noise --dimension 4", "f.qp --set n=4")) {
            String run = "run " + problem + " --seed 3 --evaluations 500 --json";
            String local = finish(start(plain(), run));
            assertThat(finish(start(submit(), run)).replaceAll(",\"kernels.*", ""))
                    .contains("\"evaluations\":500")
                    .isEqualTo(local.replaceAll(",\"kernels.*", ""));
        }
    }

    @Test
    void aSubmittedStudySurvivesAnExecutorsDeathWithEachRunOnce() throws Exception {
        String study =
                "study --problems rastrigin,transformer --dimensions 10 --seeds 16 --evaluations 60000 --output ";
        finish(start(plain(), study + "local"));
        Process process = start(submit("--master", CLUSTER, "--conf", "spark.serializer=" + KRYO), study + "spark");
        Path journal = folder.resolve("spark/journal.jsonl");
        while (process.isAlive() && journal.toFile().length() == 0) {
            Thread.sleep(5);
        }
        assertThat(executors(process.toHandle()).get(0).destroyForcibly()).isTrue();
        finish(process);
        assertThat(folder.resolve("err")).content().contains("Lost executor");
        assertThat(Files.readAllLines(journal)).hasSize(128);
        assertThat(folder.resolve("spark/table.csv")).hasSameTextualContentAs(folder.resolve("local/table.csv"));
    }
}
