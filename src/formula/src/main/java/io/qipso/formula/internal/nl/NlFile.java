package io.qipso.formula.internal.nl;

import io.qipso.formula.internal.syntax.Source;
import io.qipso.formula.internal.text.Fault;
import io.qipso.formula.internal.text.TextFiles;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.stream.IntStream;

/** An .nl file as a formula, with its own names. {@code rows} has the file's row for each of the formula's constraints. */
public record NlFile(Source source, List<String> variableNames, List<String> constraintLabels, List<Integer> rows) {
    private static final int MOST_BYTES = 64 << 20;

    public static boolean isNamedSo(Path file) {
        return file.toString().toLowerCase(Locale.ROOT).endsWith(".nl");
    }

    public static NlFile read(Path file) {
        NlInput in = new NlInput(file.toString(), contents(file));
        NlHeader header = new NlHeader(in);
        NlSegments segments = new NlSegments(in, header);
        List<String> variables = names(file, ".col", "v", header.variables, 0);
        List<String> rowNames = names(file, ".row", "c", header.constraints, header.objectives);
        List<Integer> rows = new ArrayList<>();
        List<String> endings = new ArrayList<>();
        Source source = new Source(file.toString(), segments.formula(variables, rows, endings));
        return new NlFile(
                source,
                variables,
                IntStream.range(0, rows.size())
                        .mapToObj(j -> rowNames.get(rows.get(j)) + endings.get(j))
                        .toList(),
                List.copyOf(rows));
    }

    private static byte[] contents(Path file) {
        try (InputStream stream = Files.newInputStream(file)) {
            byte[] bytes = stream.readNBytes(MOST_BYTES + 1);
            if (bytes.length > MOST_BYTES) {
                throw new Fault(file + " is larger than the limit of " + (MOST_BYTES >> 20) + " MiB");
            }
            return bytes;
        } catch (IOException e) {
            throw new Fault("cannot read " + file + ": "
                    + (e instanceof NoSuchFileException ? "no such file" : e.getMessage()));
        }
    }

    /** Those in the file beside the model. One of another length was left by another model, and is passed over. */
    private static List<String> names(Path model, String ending, String prefix, int count, int others) {
        Path file = Path.of(model.toString().substring(0, model.toString().length() - ".nl".length()) + ending);
        List<String> lines = Files.isRegularFile(file)
                ? new String(contents(file), StandardCharsets.UTF_8)
                        .lines()
                        .limit(count + others + 1L)
                        .map(TextFiles::printable)
                        .toList()
                : List.of();
        boolean fit = (lines.size() == count || lines.size() == count + others)
                && Set.copyOf(lines).size() == lines.size();
        return IntStream.range(0, count)
                .mapToObj(i -> fit ? lines.get(i) : prefix + i)
                .toList();
    }
}
