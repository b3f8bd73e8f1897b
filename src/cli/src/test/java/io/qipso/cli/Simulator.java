package io.qipso.cli;

import java.io.BufferedReader;
import java.io.InputStreamReader;
import java.net.URI;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;

/** A program for {@code --command}. Its arguments are how it goes wrong, after how many points, and a file for process ids. */
final class Simulator {
    private Simulator() {}

    public static void main(String[] arguments) throws Exception {
        String fault = arguments[0];
        Files.writeString(Path.of(arguments[2], "" + ProcessHandle.current().pid()), "");
        if (fault.equals("sleep")) {
            Thread.sleep(100_000);
        }
        if (fault.endsWith("greeting")) {
            System.out.println("2 2");
        }
        BufferedReader in = new BufferedReader(new InputStreamReader(System.in, StandardCharsets.UTF_8));
        int points = 0;
        for (String line = in.readLine(); line != null; line = in.readLine()) {
            double[] x = Arrays.stream(line.split(" "))
                    .mapToDouble(Double::parseDouble)
                    .toArray();
            Thread.sleep(fault.equals("slow-greeting") ? 1_300 : 0);
            if (points++ == Integer.parseInt(arguments[1])) {
                goWrong(fault, arguments[2]);
            }
            System.out.println(x[0] < -4 ? "NaN, inf" : (Math.pow(x[0] - 1, 2) + x[1]) + " " + x[0] * x[1]);
        }
    }

    private static void goWrong(String fault, String folder) throws Exception {
        System.err.println("mesh \u001b[31mfailed");
        if (fault.equals("crash") || fault.equals("hang")) {
            Process helper = new ProcessBuilder(command("sleep", 0, Path.of(folder)))
                    .inheritIO()
                    .start();
            Files.writeString(Path.of(folder, "" + helper.pid()), "");
        }
        switch (fault) {
            case "crash" -> System.exit(3);
            case "hang" -> Thread.sleep(100_000);
            case "chatter" -> System.out.println("solving...");
            case "short" -> System.out.println("1.5");
            default -> System.out.println("99 99");
        }
    }

    static List<String> command(String fault, int after, Path folder) {
        Path classes = Path.of(URI.create(Simulator.class
                .getProtectionDomain()
                .getCodeSource()
                .getLocation()
                .toString()));
        return List.of(
                Path.of(System.getProperty("java.home"), "bin/java").toString(),
                "-cp",
                classes.toString(),
                Simulator.class.getName(),
                fault,
                "" + after,
                folder.toString());
    }
}
