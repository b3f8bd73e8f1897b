package io.qipso.cli.run;

import io.qipso.FrontPoint;
import io.qipso.cli.output.Answer;
import io.qipso.cli.output.Numbers;
import io.qipso.cli.output.OutputFiles;
import java.io.IOException;
import java.io.StringReader;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVPrinter;
import org.apache.commons.csv.CSVRecord;

/** A run's answer as CSV. */
public final class AnswerFiles {
    private AnswerFiles() {}

    /** A row for each point: its objectives, and then its variables. */
    public static void writeFront(Path file, Answer answer) throws IOException {
        OutputFiles.replace(file, writer -> {
            writer.write(OutputFiles.header(List.of(answer.labels.objectives(), answer.labels.variables())));
            for (FrontPoint point : answer.result.front()) {
                writer.write(OutputFiles.row(List.of(point.values(), answer.values(point.position()))));
            }
        });
    }

    /** A row for each variable: its name and its value. */
    public static void writeSolution(Path file, Answer answer) throws IOException {
        double[] values = answer.values(answer.result.position());
        OutputFiles.replace(file, writer -> {
            CSVPrinter rows = OutputFiles.csv(writer);
            rows.printRecord("variable", "value");
            for (int d = 0; d < values.length; d++) {
                rows.printRecord(OutputFiles.asText(answer.variable(d)), values[d]);
            }
        });
    }

    /** Reads a solution back, by its variables' names, as it was written or as a spreadsheet saves it. */
    public static double[] readSolution(Path file, List<String> names) {
        Map<String, Double> values = new HashMap<>();
        try {
            String text = Files.readString(file).replace("\uFEFF", "");
            char separator = text.startsWith("variable;") ? ';' : ',';
            for (CSVRecord row : CSVFormat.DEFAULT
                    .builder()
                    .setDelimiter(separator)
                    .setTrim(true)
                    .get()
                    .parse(new StringReader(text))) {
                if (row.getRecordNumber() == 1 && row.get(0).equals("variable")) {
                    continue;
                }
                if (row.size() != 2) {
                    throw new IllegalArgumentException("--start " + file + ": row " + row.getRecordNumber()
                            + " must have a name and a value, as --solution writes them");
                }
                values.put(
                        row.get(0),
                        Numbers.parseList("--start " + file, row.get(1).replace(',', '.'))[0]);
            }
        } catch (IOException | UncheckedIOException e) {
            throw new IllegalArgumentException("--start cannot read " + file + " as CSV in UTF-8", e);
        }
        return names.stream()
                .mapToDouble(name -> Optional.ofNullable(values.get(name))
                        .orElseThrow(
                                () -> new IllegalArgumentException("--start " + file + " has no value for " + name)))
                .toArray();
    }
}
