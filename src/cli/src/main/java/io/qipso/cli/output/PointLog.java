package io.qipso.cli.output;

import io.qipso.Evaluation;
import java.io.BufferedInputStream;
import java.io.Closeable;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.PrintWriter;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Queue;
import org.jspecify.annotations.Nullable;

/**
 * The file with a row for each evaluated point. A row is written before its value is told, so the file is never behind a
 * checkpoint. Rows that are ahead of one answer for their points again, and nothing is paid for twice.
 */
public final class PointLog implements Closeable {
    private final Path file;
    private final int dimension;
    private final int outputs;
    /** The outputs of each point that the resumed checkpoint lacks. */
    private final Map<List<Double>, Queue<double[]>> ahead = new HashMap<>();

    private final FileOutputStream out;
    private final long lengthAtStart;
    private long length;

    /** {@code kept} is how many evaluations a resumed run has made, or negative for a new run. */
    public PointLog(Path file, Labels labels, long kept, PrintWriter err) throws IOException {
        this.file = file;
        dimension = labels.variables().size();
        outputs = labels.outputs().size();
        String header = OutputFiles.header(List.of(
                List.of("evaluation"),
                labels.variables(),
                labels.outputs(),
                labels.objectives(),
                labels.constraints()));
        try {
            boolean isUsed = Files.isRegularFile(file) && Files.size(file) > 0;
            length = isUsed && kept >= 0 ? read(header, kept) : 0;
            if (isUsed && length == 0) {
                err.println("qipso: " + file + " held other points, which are now in " + OutputFiles.keepCopy(file));
            }
            out = new FileOutputStream(file.toFile(), true);
            cutToWholeRows();
        } catch (IOException e) {
            throw OutputFiles.failure(file, e);
        }
        if (length == 0) {
            write(header);
        }
        lengthAtStart = length;
    }

    /** Returns the length of the whole rows, or 0 if they are not this problem's. */
    private long read(String header, long kept) throws IOException {
        try (InputStream in = new BufferedInputStream(Files.newInputStream(file))) {
            byte[] expected = header.getBytes(StandardCharsets.UTF_8);
            if (!Arrays.equals(in.readNBytes(expected.length), expected)) {
                return 0;
            }
            long whole = expected.length;
            StringBuilder row = new StringBuilder();
            for (int c = in.read(); c >= 0; c = in.read()) {
                row.append((char) c);
                if (c == '\n') {
                    remember(row.toString().split(",", -1), kept);
                    whole += row.length();
                    row.setLength(0);
                }
            }
            return whole;
        } catch (NumberFormatException | IndexOutOfBoundsException edited) {
            ahead.clear();
            return 0;
        }
    }

    private void remember(String[] cells, long kept) {
        if (Long.parseLong(cells[0]) > kept) {
            ahead.computeIfAbsent(
                            Arrays.stream(cells, 1, 1 + dimension)
                                    .map(Double::valueOf)
                                    .toList(),
                            point -> new ArrayDeque<>())
                    .add(Arrays.stream(cells, 1 + dimension, 1 + dimension + outputs)
                            .mapToDouble(Double::parseDouble)
                            .toArray());
        }
    }

    /** Returns, once, the outputs of a row that is ahead of the checkpoint; or null if there is none for these variables. */
    public double @Nullable [] recall(double[] variables) {
        Queue<double[]> rows = ahead.get(Arrays.stream(variables).boxed().toList());
        return rows == null ? null : rows.poll();
    }

    public void add(long number, double[] variables, double[] outputValues, Evaluation evaluation) throws IOException {
        write(number + ","
                + OutputFiles.row(List.of(variables, outputValues, evaluation.values(), evaluation.constraints())));
    }

    private void write(String row) throws IOException {
        byte[] bytes = row.getBytes(StandardCharsets.UTF_8);
        try {
            out.write(bytes);
            length += bytes.length;
        } catch (IOException e) {
            cutToWholeRows();
            throw OutputFiles.failure(file, e);
        }
    }

    private void cutToWholeRows() throws IOException {
        if (Files.isRegularFile(file)) {
            out.getChannel().truncate(length);
        }
    }

    /** Call before each checkpoint. */
    public void sync() throws IOException {
        if (Files.isRegularFile(file)) {
            out.getFD().sync();
        }
    }

    /** Drops this command's rows, whose values cannot be trusted, but keeps a copy. */
    public void rollBack(PrintWriter err) throws IOException {
        if (Files.isRegularFile(file)) {
            err.println("qipso: this command's rows have left " + file + ", and are in " + OutputFiles.keepCopy(file));
            length = lengthAtStart;
            cutToWholeRows();
        }
    }

    @Override
    public void close() throws IOException {
        out.close();
    }
}
