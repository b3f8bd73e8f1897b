package io.qipso.formula.internal.data;

import io.qipso.formula.internal.text.Fault;
import java.io.IOException;
import java.io.StringReader;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import java.util.stream.DoubleStream;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.apache.commons.csv.CSVRecord;

/** Finds parameters' columns in CSV text: any of the usual separators, blank rows, and titles above the header. */
public final class DataTable {
    private static final char[] SEPARATORS = {';', ',', '\t', '|'};
    private static final int HEADER_SEARCH_ROWS = 100;

    /** {@code columns} gives each parameter's position in a row. */
    private record Header(char separator, long row, List<String> cells, Map<String, Integer> columns) {}

    private final String fileName;
    private final String text;
    private final Collection<String> parameters;

    public DataTable(String fileName, String text, Collection<String> parameters) {
        this.fileName = fileName;
        this.text = text;
        this.parameters = parameters;
    }

    /** {@code decimalMark} is 0 to have it worked out. */
    public Map<String, double[]> columns(char decimalMark) {
        Header header = header();
        DataNumbers numbers = new DataNumbers(fileName, header.separator(), decimalMark);
        forEachCell(header, numbers::knowsMark, numbers::inspect);
        numbers.settleMark();
        Map<String, DoubleStream.Builder> builders = new LinkedHashMap<>();
        forEachCell(
                header,
                () -> false,
                cell -> builders.computeIfAbsent(cell.column(), name -> DoubleStream.builder())
                        .add(numbers.value(cell)));
        if (builders.isEmpty()) {
            throw new Fault(fileName + ": there are no rows below the header");
        }
        Map<String, double[]> columns = new LinkedHashMap<>();
        builders.forEach((name, builder) -> columns.put(name, builder.build().toArray()));
        return columns;
    }

    /** No cell is kept, since there may be millions. */
    private void forEachCell(Header header, BooleanSupplier done, Consumer<DataNumbers.Cell> action) {
        try (CSVParser parser = parser(header.separator())) {
            for (Iterator<CSVRecord> records = parser.iterator(); !done.getAsBoolean() && records.hasNext(); ) {
                CSVRecord record = records.next();
                List<String> row = trimmed(record);
                if (record.getRecordNumber() > header.row() && !row.isEmpty() && !row.equals(header.cells())) {
                    collect(header, row, parser.getCurrentLineNumber(), action);
                }
            }
        } catch (IOException | UncheckedIOException e) {
            throw new Fault(fileName + ": not valid CSV: " + e.getMessage());
        }
    }

    private void collect(Header header, List<String> row, long line, Consumer<DataNumbers.Cell> action) {
        if (row.size() > header.cells().size()) {
            String hint =
                    header.separator() == ',' ? "; decimal commas need quotes, or semicolons between the cells" : "";
            throw new Fault(fileName + ":" + line + ": the row has " + row.size() + " cells, but the header has "
                    + header.cells().size() + hint);
        }
        header.columns()
                .forEach((name, column) ->
                        action.accept(new DataNumbers.Cell(name, line, column < row.size() ? row.get(column) : "")));
    }

    /** The header is the first row that names the most parameters, under the separator that finds the most. */
    private Header header() {
        Header best = null;
        for (char separator : SEPARATORS) {
            for (Header candidate : firstRows(separator)) {
                int gain = candidate.columns().size()
                        - (best == null ? 0 : best.columns().size());
                if (gain > 0
                        || (gain == 0
                                && best != null
                                && candidate.cells().size() > best.cells().size())) {
                    best = candidate;
                }
            }
        }
        if (best == null) {
            throw new Fault(fileName + ": no header in the first " + HEADER_SEARCH_ROWS
                    + " rows names a parameter of the formula " + parameters);
        }
        List<String> cells = best.cells();
        best.columns().forEach((name, column) -> {
            if (cells.lastIndexOf(cells.get(column)) != column) {
                throw new Fault(fileName + ": two columns are named '" + name + "'");
            }
        });
        return best;
    }

    private List<Header> firstRows(char separator) {
        List<Header> rows = new ArrayList<>();
        try (CSVParser parser = parser(separator)) {
            for (Iterator<CSVRecord> records = parser.iterator();
                    rows.size() < HEADER_SEARCH_ROWS && records.hasNext(); ) {
                CSVRecord record = records.next();
                List<String> cells = trimmed(record);
                rows.add(new Header(separator, record.getRecordNumber(), cells, match(cells)));
            }
        } catch (IOException | UncheckedIOException e) {
            // Quotes seldom make sense under the wrong separator. Under the right one the full read reports them.
            return rows;
        }
        return rows;
    }

    /** Case is ignored unless it tells two parameters apart. */
    private Map<String, Integer> match(List<String> cells) {
        Map<String, Integer> columns = new LinkedHashMap<>();
        for (String name : parameters) {
            int column = cells.indexOf(name);
            for (int i = 0; column < 0 && i < cells.size(); i++) {
                column = cells.get(i).equalsIgnoreCase(name) && !parameters.contains(cells.get(i)) ? i : -1;
            }
            if (column >= 0) {
                columns.put(name, column);
            }
        }
        return columns;
    }

    private CSVParser parser(char separator) throws IOException {
        return CSVFormat.DEFAULT
                .builder()
                .setDelimiter(separator)
                .setIgnoreSurroundingSpaces(separator != '\t')
                .setTrailingData(true)
                .get()
                .parse(new StringReader(text));
    }

    /** The cells without the space around them, and without empty ones at the end. */
    private static List<String> trimmed(CSVRecord record) {
        List<String> cells = new ArrayList<>();
        for (String cell : record) {
            cells.add(cell.replace('\u00A0', ' ')
                    .replace('\u202F', ' ')
                    .replace("\u200B", "")
                    .strip());
        }
        while (!cells.isEmpty() && cells.get(cells.size() - 1).isEmpty()) {
            cells.remove(cells.size() - 1);
        }
        return cells;
    }
}
