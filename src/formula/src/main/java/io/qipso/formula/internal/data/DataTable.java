package io.qipso.formula.internal.data;

import io.qipso.formula.internal.text.Fault;
import io.qipso.formula.internal.text.TextFiles;
import io.qipso.formula.internal.xlsx.Workbook;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Reads parameters' values from the columns of one file. */
public final class DataTable {

    /** A longer run of rows after a blank one is more data, whatever its first row is. */
    private static final int MOST_STATISTICS = 8;

    /** What was read, and the same in words. */
    public record Use(String file, int rows, Map<String, String> columns, String summary, List<String> warnings) {}

    public final Map<String, double[]> values = new LinkedHashMap<>();

    /** What the file has, and how to use it. */
    public final String description;

    private final String fileName;
    private final Header header;
    private final List<Integer> used;
    private final Body body;
    private final DataNumbers numbers;
    private final Rule rule;
    private final Sieve sieve;
    private final String origin;
    private final Totals totals;
    private final List<DoubleStream.Builder> builders;
    private int rows;
    private int skippedTotals;

    /** The line of the latest row, if it is the sum of those above it, or else 0. */
    private long sumLine;

    /** The first of the latest rows that look like statistics, and how many came before it. */
    private long statisticsLine;

    private int rowsBeforeStatistics;
    private boolean hasInspected;

    /** {@code book} is the workbook that the text came from, if any. */
    DataTable(String fileName, @Nullable Workbook book, String text, Wanted wanted, DataFiles options) {
        this.fileName = fileName;
        origin = book == null ? "" : ", sheet " + TextFiles.shown(book.sheet());
        rule = options.totals;
        if (text.isBlank()) {
            throw new Fault(fileName + ": the file is empty");
        }
        HeaderSearch search = new HeaderSearch(fileName, text, wanted);
        header = search.find();
        description = search.describe(header);
        used = header.used();
        body = new Body(fileName, text, header, options.marked, book != null);
        body.warnings.addAll(book == null ? List.of() : book.warnings());
        totals = new Totals(header);
        numbers = new DataNumbers(
                fileName,
                header.separator(),
                (book != null && book.hasPoints()) ? '.' : options.decimalMark,
                options.dateOrder);
        builders = Stream.generate(DoubleStream::builder).limit(used.size()).toList();
        body.forEachRow(new Sieve(fileName, header, options.skipsGaps, this::inspect)::offer);
        numbers.settleMark();
        sieve = new Sieve(fileName, header, options.skipsGaps, this::take);
        body.forEachRow(sieve::offer);
        if (statisticsLine > 0 && rows - rowsBeforeStatistics <= MOST_STATISTICS) {
            if (rule == Rule.ASK) {
                throw new Fault(fileName + ":" + statisticsLine + ": the rows after the blank one, "
                        + lines(statisticsLine, sieve.last)
                        + ", look like statistics and not data; say which with --totals skip or --totals keep");
            }
            skippedTotals += rule == Rule.SKIP ? rows - rowsBeforeStatistics : 0;
            rows = rule == Rule.SKIP ? rowsBeforeStatistics : rows;
        } else if (sumLine > 0 && skips(sumLine, "is the sum of the rows above it")) {
            rows--;
        }
        if (rows == 0) {
            throw new Fault(fileName + ": there are no rows below the header");
        }
        gather();
    }

    private DataNumbers.Cell cell(List<String> row, long line, int column) {
        return new DataNumbers.Cell(header, column, line, column < row.size() ? row.get(column) : "");
    }

    private boolean inspect(List<String> row, long line, boolean followsBlank) {
        used.forEach(column -> numbers.inspect(cell(row, line, column), !hasInspected));
        hasInspected = true;
        return !numbers.hasSeenEnough();
    }

    private static String lines(long first, long last) {
        return first >= last ? "line " + first : "lines " + first + " to " + last;
    }

    private double value(List<String> row, long line, int column) {
        DataNumbers.Cell cell = cell(row, line, column);
        if (!Cells.isPlain(cell.text()) && Cells.isGap(row, column)) {
            throw new Fault(fileName + ":" + line + ": "
                    + (cell.text().isEmpty()
                            ? cell.place() + " has no value"
                            : TextFiles.shown(cell.text()) + " in " + cell.place() + " is not a number")
                    + "; --gaps skip leaves such rows out");
        }
        return numbers.value(cell);
    }

    private boolean take(List<String> row, long line, boolean followsBlank) {
        String label = totals.label(row);
        if (label == null || !skips(line, "is labelled " + TextFiles.shown(label))) {
            double[] cells = new double[used.size()];
            for (int i = 0; i < cells.length; i++) {
                cells[i] = value(row, line, used.get(i));
                builders.get(i).add(cells[i]);
            }
            if (followsBlank
                    && (statisticsLine == 0 || rows - rowsBeforeStatistics > MOST_STATISTICS)
                    && totals.isStatistic(row, cells)) {
                statisticsLine = line;
                rowsBeforeStatistics = rows;
            }
            sumLine = totals.isSum(row, cells) ? line : 0;
            rows++;
        }
        return true;
    }

    private boolean skips(long line, String reason) {
        if (rule == Rule.ASK) {
            throw new Fault(fileName + ":" + line + ": the row " + reason
                    + ", so it looks like totals and not data; say which with --totals skip or --totals keep");
        }
        skippedTotals += rule == Rule.SKIP ? 1 : 0;
        return rule == Rule.SKIP;
    }

    /** A parameter with several columns takes them row by row. */
    private void gather() {
        Map<Integer, double[]> read = new HashMap<>();
        for (int i = 0; i < used.size(); i++) {
            read.put(used.get(i), builders.get(i).build().toArray());
        }
        header.columns().forEach((name, columns) -> {
            double[] all = new double[rows * columns.size()];
            for (int k = 0; k < columns.size(); k++) {
                double[] column = Objects.requireNonNull(read.get(columns.get(k)));
                for (int row = 0; row < rows; row++) {
                    all[row * columns.size() + k] = column[row];
                }
            }
            values.put(name, all);
        });
    }

    public Use use() {
        Map<String, String> columns = new LinkedHashMap<>();
        List<String> sources = new ArrayList<>();
        header.columns().forEach((name, places) -> {
            int first = places.get(0);
            boolean isNamed = places.size() == 1 && header.isNamed(first);
            String column = isNamed
                    ? header.names().get(first)
                    : (first + 1) + (places.size() > 1 ? ".." + (first + places.size()) : "");
            columns.put(name, column);
            sources.add(
                    column.equals(name)
                            ? name
                            : name + " from " + (places.size() > 1 ? "columns " + column : header.label(first)));
            Moments moments = numbers.moments.get(first);
            if (moments != null) {
                sources.add(sources.remove(sources.size() - 1) + " in " + moments.unit() + " from the first row"
                        + (moments.passesMidnight() ? ", past midnight" : ""));
            }
        });
        Set<Integer> taken = new HashSet<>(used);
        List<String> unused = IntStream.range(0, header.width())
                .filter(column -> !taken.contains(column))
                .mapToObj(header::label)
                .toList();
        String summary = count(rows, "row") + " of " + TextFiles.printable(fileName) + origin
                + (sieve.first > 2 || sieve.footerLine() > 0 ? ", " + lines(sieve.first, sieve.last) : "") + ": "
                + TextFiles.list(sources)
                + (sieve.unitRows == 0 ? "" : "; skipped " + count(sieve.unitRows, "row") + " of units")
                + (sieve.rowsWithGaps == 0 ? "" : "; skipped " + count(sieve.rowsWithGaps, "row") + " with gaps")
                + (sieve.footerLine() == 0 ? "" : "; skipped the text from line " + sieve.footerLine())
                + (unused.isEmpty() ? "" : "; not used: " + TextFiles.list(unused))
                + (body.comments == 0 ? "" : "; skipped " + count(body.comments, "comment line"))
                + (skippedTotals == 0 ? "" : "; skipped " + count(skippedTotals, "row") + " of totals");
        return new Use(fileName, rows, Collections.unmodifiableMap(columns), summary, List.copyOf(body.warnings));
    }

    private static String count(int count, String noun) {
        return count + " " + noun + (count == 1 ? "" : "s");
    }
}
