package io.qipso;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** What several test classes share. */
public final class Fixtures {
    /** Whether the long sweeps run too, as they do in CI. */
    static final boolean SWEEPS = Boolean.getBoolean("sweeps");

    private Fixtures() {}

    public static double sphere(double[] x) {
        double sum = 0;
        for (double value : x) {
            sum += value * value;
        }
        return sum;
    }

    public static Problem sphere(int dimension) {
        return Problem.builder(dimension, -5, 5).minimize(Fixtures::sphere).build();
    }

    public static OptimizerBuilder optimizer(Problem problem, Algorithm algorithm) {
        return Optimizer.builder(problem).algorithm(algorithm).seed(7).kernels(KernelMode.SCALAR);
    }

    /** Everything in a result that a seed fixes, exactly. */
    public static String bits(Result result) {
        return Double.toHexString(result.value()) + " " + Arrays.hashCode(result.position()) + " "
                + Arrays.hashCode(result.constraints()) + " " + result.evaluations() + " " + result.iterations() + " "
                + result.stopReason();
    }

    public static Result byAskAndTell(Optimizer optimizer, Problem problem) {
        AskTell exchange = optimizer.askTell();
        double[] x = new double[problem.dimension()];
        for (int count = exchange.ask(); count > 0; count = exchange.ask()) {
            for (int i = count - 1; i >= 0; i--) {
                exchange.point(i, x);
                exchange.tell(i, problem.evaluate(x, exchange.random(i)).value());
            }
        }
        return optimizer.result();
    }

    public static ProcessBuilder jvm(Path javaHome, List<String> flags, Class<?> main, String... arguments) {
        List<String> command =
                new ArrayList<>(List.of(javaHome.resolve("bin/java").toString()));
        command.addAll(flags);
        command.addAll(List.of("-cp", System.getProperty("java.class.path"), main.getName()));
        command.addAll(List.of(arguments));
        return new ProcessBuilder(command).redirectErrorStream(true);
    }

    /** Runs a class in a new JVM, and returns the lines that it prints. */
    public static List<String> output(Path javaHome, List<String> flags, Class<?> main, String... arguments)
            throws Exception {
        Process process = jvm(javaHome, flags, main, arguments).start();
        String output = new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
        assertThat(process.waitFor()).as(output).isZero();
        return output.lines()
                .filter(line -> !line.startsWith("WARNING") && !line.startsWith("Picked up"))
                .toList();
    }

    public static Path thisJdk() {
        return Path.of(System.getProperty("java.home"));
    }

    public static List<String[]> reference(String name) throws IOException {
        List<String> lines = Files.readAllLines(Path.of(System.getProperty("qipso.root"), "src/conf/reference", name));
        return lines.stream().skip(1).map(line -> line.split(",", -1)).toList();
    }

    public static double[] numbers(String list) {
        return list.isEmpty()
                ? new double[0]
                : Arrays.stream(list.split(" "))
                        .mapToDouble(Double::parseDouble)
                        .toArray();
    }

    /** The value that a run on the given kernels gets for a point. */
    public static Result scoreOne(Problem problem, double[] x, KernelMode kernels) {
        return optimizer(problem, Algorithm.BPSO)
                .kernels(kernels)
                .swarmSize(1)
                .startPoints(x)
                .maxEvaluations(1)
                .build()
                .run();
    }
}
