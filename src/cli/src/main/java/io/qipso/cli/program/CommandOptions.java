package io.qipso.cli.program;

import io.qipso.cli.options.Seconds;
import io.qipso.cli.output.Numbers;
import java.io.File;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The flags that name a program as the objective. */
public final class CommandOptions {
    private static final double DEFAULT_TIMEOUT_SECONDS = 600;

    @Option(
            names = "--command",
            paramLabel = "PROGRAM",
            description =
                    "A program that reads a point on each line and answers with the formula's outputs. It gets no shell, and --workers or --threads starts that many.")
    @Nullable
    String line;

    @Option(
            names = "--command-timeout",
            paramLabel = "SECONDS",
            converter = Seconds.class,
            description = "How long the program may take for one point. Default: 600.")
    @Nullable
    Double seconds;

    public boolean isGiven() {
        if (line == null && seconds != null) {
            throw new IllegalArgumentException("--command-timeout needs --command");
        }
        return line != null;
    }

    Duration timeout() {
        return Numbers.duration("--command-timeout", seconds == null ? DEFAULT_TIMEOUT_SECONDS : seconds);
    }

    /** The program and its arguments. Spaces part them and quotes group them; nothing else has a meaning. */
    List<String> words() {
        String text = Objects.requireNonNull(line);
        if (new File(text).isFile() && text.contains(File.separator)) {
            return List.of(text);
        }
        List<String> words = new ArrayList<>();
        StringBuilder word = null;
        char quote = 0;
        for (int i = 0; i <= text.length(); i++) {
            char c = i < text.length() ? text.charAt(i) : ' ';
            if (quote == 0 && Character.isWhitespace(c)) {
                if (word != null) {
                    words.add(word.toString());
                }
                word = null;
                continue;
            }
            word = word == null ? new StringBuilder() : word;
            if (quote == 0 ? (c == '"' || c == '\'') : c == quote) {
                quote = quote == 0 ? c : 0;
            } else {
                word.append(c);
            }
        }
        if (quote != 0 || words.isEmpty()) {
            throw new IllegalArgumentException(
                    "--command " + (quote == 0 ? "names no program" : "has a quote that is never closed"));
        }
        return words;
    }
}
