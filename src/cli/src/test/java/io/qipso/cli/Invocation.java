package io.qipso.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;

/** One run of the command line in this JVM. */
record Invocation(int status, String out, String err) {
    static final Path FORMULAS = Path.of(System.getProperty("qipso.root"), "src/examples/formulas");

    /** The words, split at spaces, with each {@code %} replaced by the next value whole. */
    static Invocation of(String words, Object... values) {
        Iterator<Object> next = List.of(values).iterator();
        String[] arguments = Arrays.stream(words.split(" "))
                .map(word -> word.equals("%") ? next.next().toString() : word)
                .toArray(String[]::new);
        StringWriter out = new StringWriter();
        StringWriter err = new StringWriter();
        int status = Main.commandLine()
                .setOut(new PrintWriter(out))
                .setErr(new PrintWriter(err))
                .execute(arguments);
        return new Invocation(status, out.toString(), err.toString());
    }

    JsonObject json() {
        assertThat(status).as(err).isZero();
        assertThat(out.lines()).hasSize(1);
        return JsonParser.parseString(out).getAsJsonObject();
    }

    /** The command line in a JVM of its own, after some shell commands that set its limits. */
    static ProcessBuilder process(Path directory, String limits, String words) {
        List<String> command = new ArrayList<>(List.of(
                "bash",
                "-c",
                limits + "\nexec \"$@\"",
                "bash",
                Path.of(System.getProperty("java.home"), "bin/java").toString(),
                "-XX:-UsePerfData",
                "-cp",
                System.getProperty("java.class.path"),
                Main.class.getName()));
        command.addAll(List.of(words.split(" ")));
        return new ProcessBuilder(command).directory(directory.toFile());
    }

    static Invocation await(Process process) throws IOException, InterruptedException {
        String out = new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
        String err = new String(process.getErrorStream().readAllBytes(), StandardCharsets.UTF_8);
        return new Invocation(process.waitFor(), out, err);
    }
}
