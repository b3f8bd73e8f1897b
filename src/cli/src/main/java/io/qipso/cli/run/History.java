package io.qipso.cli.run;

import io.qipso.Progress;
import io.qipso.cli.output.OutputFiles;
import java.io.BufferedInputStream;
import java.io.BufferedReader;
import java.io.Closeable;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Objects;

/** The file with a row for each iteration. It holds only whole rows, and none is behind a checkpoint. */
final class History implements Closeable {
    private static final String COLUMNS = "iteration,evaluations,value,violation,diversity";
    private static final int BUFFERED_CHARACTERS = 1 << 13;

    private final String header;
    private final boolean hasFront;
    private final Path file;
    private final FileOutputStream out;
    private final boolean isRegular;
    private final StringBuilder rows = new StringBuilder();
    private long length;

    /** An earlier run's rows stay until this one has a value to show, or has filled its buffer. */
    private boolean holdsEarlierRun;

    /** {@code keptIterations} is how far a resumed run has come, or negative for a new run. */
    History(Path file, long keptIterations, boolean hasFront) throws IOException {
        this.hasFront = hasFront;
        header = COLUMNS + (hasFront ? ",hypervolume" : "");
        this.file = file;
        try {
            length = keptIterations >= 0 && Files.isRegularFile(file) ? lengthThrough(keptIterations) : 0;
            out = new FileOutputStream(file.toFile(), true);
            isRegular = Files.isRegularFile(file);
            holdsEarlierRun = keptIterations < 0 && isRegular && Files.size(file) > 0;
            if (!holdsEarlierRun) {
                cutToWholeRows();
            }
        } catch (IOException e) {
            throw OutputFiles.failure(file, e);
        }
        if (length == 0) {
            rows.append(header).append('\n');
        }
    }

    /** Later rows, and one that a crash cut short, will be written again. Text that is not a history stays. */
    private long lengthThrough(long iterations) throws IOException {
        long size = Files.size(file);
        try (BufferedReader in = Files.newBufferedReader(file, StandardCharsets.ISO_8859_1)) {
            String first = Objects.requireNonNullElse(in.readLine(), "");
            if (!first.equals(header) || size == header.length()) {
                return header.startsWith(first) && size == first.length() ? 0 : size;
            }
        }
        try (InputStream in = new BufferedInputStream(Files.newInputStream(file))) {
            long kept = 0;
            long iteration = 0;
            boolean inFirstCell = true;
            for (long at = 1; at <= size && iteration <= iterations; at++) {
                int c = in.read();
                inFirstCell &= c >= '0' && c <= '9';
                iteration = inFirstCell ? 10 * iteration + (c - '0') : iteration;
                if (c == '\n') {
                    kept = at;
                    iteration = 0;
                    inFirstCell = true;
                }
            }
            return kept;
        }
    }

    private void cutToWholeRows() throws IOException {
        if (isRegular) {
            out.getChannel().truncate(length);
        }
    }

    void add(Progress progress) throws IOException {
        if (holdsEarlierRun && (Double.isFinite(progress.bestValue()) || rows.length() >= BUFFERED_CHARACTERS)) {
            holdsEarlierRun = false;
            cutToWholeRows();
        }
        rows.append(progress.iterations())
                .append(',')
                .append(progress.evaluations())
                .append(',')
                .append(progress.bestValue())
                .append(',')
                .append(progress.bestViolation())
                .append(',')
                .append(progress.diversity())
                .append(hasFront ? "," + progress.hypervolume() : "")
                .append('\n');
        if (rows.length() >= BUFFERED_CHARACTERS) {
            write(false);
        }
    }

    /** Call before each checkpoint. */
    void sync() throws IOException {
        write(isRegular);
    }

    private void write(boolean durably) throws IOException {
        if (holdsEarlierRun) {
            return;
        }
        try {
            out.write(rows.toString().getBytes(StandardCharsets.US_ASCII));
            length += rows.length();
            if (durably) {
                out.getFD().sync();
            }
        } catch (IOException e) {
            cutToWholeRows();
            throw OutputFiles.failure(file, e);
        } finally {
            rows.setLength(0);
        }
    }

    @Override
    public void close() throws IOException {
        try (out) {
            write(false);
        }
    }
}
