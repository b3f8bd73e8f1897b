package io.qipso.formula.internal.data;

import java.io.IOException;
import java.io.StringReader;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.regex.Pattern;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.apache.commons.csv.CSVRecord;

/** Cuts text into rows of cells, by Commons CSV. A space as the separator stands for any run of spaces and tabs. */
final class Cells {
    /** In order of preference. */
    static final String SEPARATORS = ";,\t| ";

    /** What starts a comment, but not a spreadsheet's {@code #N/A} or {@code #DIV/0!}. */
    static final String COMMENT_MARK = "[ ]*+(?:#++(?!N/A|NV\\b|[A-Z/0]++[!?])|%++|//++)";

    private static final Pattern NUMBER = Pattern.compile(
            "[-+\\u2212\\u2013]?[.,]?\\d[\\d.,'\\u2019]*+(?: \\d{3}[\\d.,]*+)*+(?:[eEdD][-+\\u2212]?\\d++)?");

    private static final Pattern GAP =
            Pattern.compile("(?i)|-?nan|n/?a|null|none|missing|[-.?\\u2013\\u2014]{1,3}|#(n/a|nv|[a-z/0]+[!?])");

    private Cells() {}

    /** Parses from {@code offset} on. */
    static CSVParser parser(String text, int offset, char separator) throws IOException {
        StringReader reader = new StringReader(separator == ' ' ? text.replace('\t', ' ') : text);
        if (reader.skip(offset) < offset) {
            throw new IOException("the text ends early");
        }
        return CSVFormat.DEFAULT
                .builder()
                .setDelimiter(separator)
                .setIgnoreSurroundingSpaces(separator != '\t' && separator != ' ')
                .setIgnoreEmptyLines(false)
                .setTrailingData(true)
                .get()
                .parse(reader);
    }

    /** The first row of some text; none if its quotes make no sense, as they seldom do under the wrong separator. */
    static List<String> firstRow(String text, char separator) {
        try (CSVParser parser = parser(text, 0, separator)) {
            Iterator<CSVRecord> records = parser.iterator();
            return records.hasNext() ? of(records.next(), separator) : List.of();
        } catch (IOException | UncheckedIOException e) {
            return List.of();
        }
    }

    /** The cells without the space around them, and without empty ones at the end. */
    static List<String> of(CSVRecord record, char separator) {
        List<String> cells = new ArrayList<>();
        for (String raw : record) {
            add(raw, separator, cells);
        }
        return withoutEmptyEnd(cells);
    }

    /** The same for a line that has no quotes. */
    static List<String> ofPlain(String text, int start, int end, char separator) {
        List<String> cells = new ArrayList<>();
        for (int from = start, at = start; at <= end; at++) {
            char c = at < end ? text.charAt(at) : separator;
            if (c == separator || (c == '\t' && separator == ' ')) {
                add(text.substring(from, at), separator, cells);
                from = at + 1;
            }
        }
        return withoutEmptyEnd(cells);
    }

    private static void add(String raw, char separator, List<String> cells) {
        String cell = isPlain(raw)
                ? raw
                : raw.replace('\u00A0', ' ')
                        .replace('\u202F', ' ')
                        .replace("\u200B", "")
                        .strip();
        if (separator != ' ' || !cell.isEmpty()) {
            cells.add(cell);
        }
    }

    static List<String> withoutEmptyEnd(List<String> cells) {
        while (!cells.isEmpty() && cells.get(cells.size() - 1).isEmpty()) {
            cells.remove(cells.size() - 1);
        }
        return cells;
    }

    static boolean isNumber(List<String> row, int column) {
        return column < row.size()
                && (isPlain(row.get(column))
                        || NUMBER.matcher(Affixes.of(row.get(column)).number()).matches());
    }

    /** Whether it is digits with at most a sign and a point, as nearly all cells are. */
    static boolean isPlain(String cell) {
        int points = 0;
        int digits = 0;
        for (int i = cell.startsWith("-") ? 1 : 0; i < cell.length(); i++) {
            char c = cell.charAt(i);
            digits += c >= '0' && c <= '9' ? 1 : 0;
            points += c == '.' ? 1 : c >= '0' && c <= '9' ? 0 : 2;
        }
        return digits > 0 && points <= 1;
    }

    /** Whether it is a number, a date or a time. */
    static boolean isValue(List<String> row, int column) {
        return isNumber(row, column)
                || (column < row.size() && Moments.isMoment(row.get(column)) && !namesMonths(row, column));
    }

    /** Months side by side are the names of columns. */
    private static boolean namesMonths(List<String> row, int column) {
        return Moments.isMonth(row.get(column))
                && ((column > 0 && Moments.isMonth(row.get(column - 1)))
                        || (column + 1 < row.size() && Moments.isMonth(row.get(column + 1))));
    }

    /** Whether it is empty, or a word for a missing value. */
    static boolean isGap(List<String> row, int column) {
        return column >= row.size() || GAP.matcher(row.get(column)).matches();
    }
}
