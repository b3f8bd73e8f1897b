package io.qipso.cli.study;

import io.qipso.cli.RunSpec;
import io.qipso.cli.output.OutputFiles;
import io.qipso.cli.output.Resources;
import io.qipso.cli.report.RunRecord;
import java.io.Closeable;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;

/** The runs done so far, a line each, written as they end so that a study can go on after any interruption. */
public final class Journal implements Closeable {
    private final Map<String, RunRecord> runs = new HashMap<>();
    private final Path file;
    private final Writer writer;
    private String lastRelease = Resources.version();

    public Journal(Path file) throws IOException {
        String text = Files.exists(file) ? new String(Files.readAllBytes(file), StandardCharsets.UTF_8) : "";
        text.lines()
                .forEach(line -> RunRecord.fromLine(line).ifPresent(run -> {
                    runs.put(run.key, run);
                    lastRelease = Objects.requireNonNullElse(run.release, Revisions.FIRST);
                }));
        this.file = file;
        writer = Files.newBufferedWriter(file, StandardOpenOption.CREATE, StandardOpenOption.APPEND);
        if (!text.isEmpty() && !text.endsWith("\n")) {
            writer.write('\n');
        }
    }

    /** Copies the tables that another release wrote into a folder of its name, and returns that if it is new. */
    public Optional<Path> keepTablesOfAnotherRelease(List<Path> tables) throws IOException {
        Path folder = file.resolveSibling("release-" + lastRelease.replaceAll("[^\\w.-]", "_"));
        if (lastRelease.equals(Resources.version()) || Files.exists(folder)) {
            return Optional.empty();
        }
        Path partial = Files.createDirectories(folder.resolveSibling("." + folder.getFileName() + ".partial"));
        for (Path table : tables) {
            if (Files.exists(table)) {
                Files.copy(table, partial.resolve(table.getFileName()), StandardCopyOption.REPLACE_EXISTING);
            }
        }
        return Optional.of(Files.move(partial, folder));
    }

    public boolean has(RunSpec spec) {
        return runs.containsKey(spec.key());
    }

    RunRecord get(RunSpec spec) {
        return Objects.requireNonNull(runs.get(spec.key()), "a run is missing from the journal");
    }

    /** Returns the run's key, or nothing if it was there already. */
    public Optional<String> add(String line) {
        RunRecord run = RunRecord.fromLine(line).orElseThrow();
        if (runs.putIfAbsent(run.key, run) != null) {
            return Optional.empty();
        }
        try {
            writer.write(line + "\n");
            writer.flush();
        } catch (IOException e) {
            throw new UncheckedIOException(OutputFiles.failure(file, e).getMessage(), e);
        }
        return Optional.of(run.key);
    }

    @Override
    public void close() throws IOException {
        writer.close();
    }
}
