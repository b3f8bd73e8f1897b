package io.qipso.formula.internal.data;

import io.qipso.formula.internal.text.Fault;
import io.qipso.formula.internal.text.TextFiles;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.Iterator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.BiPredicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.apache.commons.csv.CSVParser;
import org.apache.commons.csv.CSVRecord;
import org.jspecify.annotations.Nullable;

/** The rows below a header. None is kept, since there may be millions. */
final class Body {
    private static final int SAMPLED_CHARACTERS = 100_000;

    private final String fileName;
    private final Header header;
    private final String text;
    private final Rule marked;
    private final boolean isSheet;
    private final long linesAbove;
    private @Nullable String usualLabel;

    /** How many lines were skipped as comments. */
    int comments;

    /** What was done with lines that could be comments or rows. */
    final Set<String> warnings = new LinkedHashSet<>();

    Body(String fileName, String text, Header header, Rule marked, boolean isSheet) {
        this.marked = marked;
        this.isSheet = isSheet;
        this.fileName = fileName;
        this.header = header;
        linesAbove = text.chars().limit(header.body()).filter(c -> c == '\n').count();
        this.text = withoutComments(text);
    }

    /** Empties the comment lines, unless every row starts like one, as a column of {@code #1} and {@code #2} does. */
    private String withoutComments(String whole) {
        if (Stream.of("#", "%", "//").allMatch(mark -> whole.indexOf(mark, header.body()) < 0)) {
            return whole;
        }
        String quotedCell = "(?<=^|[" + header.separator() + "])[ ]*+\"[^\"]*+(?:\"\"[^\"]*+)*+\"";
        Matcher matcher = Pattern.compile("(?md)(^" + Cells.COMMENT_MARK + ".*+)|" + quotedCell)
                .matcher(whole)
                .region(header.body(), whole.length());
        StringBuilder kept = new StringBuilder(whole.length());
        int copied = 0;
        while (matcher.find()) {
            if (matcher.start(1) >= 0 && !isKept(matcher.group(1), whole)) {
                kept.append(whole, copied, matcher.start());
                copied = matcher.end();
                comments++;
            }
        }
        kept.append(whole, copied, whole.length());
        if (kept.chars().skip(header.body()).noneMatch(Character::isDigit)) {
            comments = 0;
            return whole;
        }
        return kept.toString();
    }

    /** A line whose label starts like a comment, as {@code #2} does, is taken for a row unless the rest is like the table's labels. */
    private boolean isKept(String line, String whole) {
        List<String> row = header.joined(Cells.firstRow(line, header.separator()));
        if (header.used().contains(0)
                || row.size() != header.width()
                || !header.used().stream().allMatch(column -> Cells.isValue(row, column))) {
            return false;
        }
        if (marked != Rule.ASK) {
            return marked == Rule.KEEP;
        }
        if (usualLabel == null) {
            usualLabel = whole.substring(header.body(), Math.min(whole.length(), header.body() + SAMPLED_CHARACTERS))
                    .lines()
                    .map(each -> Cells.firstRow(each, header.separator()))
                    .filter(each -> !each.isEmpty()
                            && each.get(0)
                                    .replaceFirst("^" + Cells.COMMENT_MARK, "")
                                    .equals(each.get(0)))
                    .map(each -> shape(each.get(0)))
                    .findFirst()
                    .orElse("#");
        }
        String label =
                shape(row.get(0).replaceFirst("^" + Cells.COMMENT_MARK, "").strip());
        boolean isRow = !label.equals(usualLabel) || (row.get(0).startsWith("%") && label.equals("a"));
        if (warnings.stream().noneMatch(warning -> warning.contains(isRow ? " kept as " : " skipped as "))) {
            warnings.add(fileName + ": rows such as the one labelled " + TextFiles.shown(row.get(0))
                    + " could be data or comments, and were" + (isRow ? " kept as data" : " skipped as comments")
                    + "; say which with --marked keep or --marked skip");
        }
        return isRow;
    }

    /** {@code Run 12} becomes {@code a9}. */
    private static String shape(String label) {
        return label.replaceAll("[\\p{L} ]+", "a").replaceAll("\\d+", "9");
    }

    /** Gives each row, even an empty one, and its line to the action, for as long as that returns true. */
    void forEachRow(BiPredicate<List<String>, Long> action) {
        if (text.indexOf('"', header.body()) < 0) {
            forEachPlainRow(action);
            return;
        }
        long line = linesAbove + 1;
        try (CSVParser parser = Cells.parser(text, header.body(), header.separator())) {
            for (Iterator<CSVRecord> records = parser.iterator();
                    records.hasNext();
                    line = linesAbove + parser.getCurrentLineNumber() + 1) {
                CSVRecord record = records.next();
                List<String> row = inTable(Cells.of(record, header.separator()));
                if (linesAbove + parser.getCurrentLineNumber() > line) {
                    requireNoSwallowedRows(
                            header.body() + (int) record.getCharacterPosition(),
                            line,
                            linesAbove + parser.getCurrentLineNumber());
                }
                if (!row.equals(header.names()) && !action.test(row, line)) {
                    return;
                }
            }
        } catch (IOException | UncheckedIOException e) {
            throw new Fault(fileName + ":" + line
                    + ": not valid CSV: a quote (\") opens a cell in this row, and is never closed");
        }
    }

    /** A sheet's cells cannot slip into other columns, so what lies beyond the table's width is only a note. */
    private List<String> inTable(List<String> row) {
        return (isSheet && row.size() > header.width())
                ? Cells.withoutEmptyEnd(row.subList(0, header.width()))
                : header.joined(row);
    }

    /** With no quotes a row is a line, and cutting it takes half the time that the parser does. */
    private void forEachPlainRow(BiPredicate<List<String>, Long> action) {
        long line = linesAbove + 1;
        for (int start = header.body(); start < text.length(); line++) {
            int end = TextFiles.lineEnd(text, start);
            List<String> row = inTable(Cells.ofPlain(text, start, end, header.separator()));
            if (!row.equals(header.names()) && !action.test(row, line)) {
                return;
            }
            start = end + 1;
        }
    }

    /** A quoted cell may have line breaks. But if its lines are rows in their own right, the quote was a slip. */
    private void requireNoSwallowedRows(int start, long first, long last) {
        int rows = 0;
        for (long line = first; line <= last && start < text.length(); line++) {
            int end = TextFiles.lineEnd(text, start);
            List<String> row = Cells.firstRow(text.substring(start, end).replace("\"", ""), header.separator());
            rows += header.used().stream().allMatch(column -> Cells.isNumber(row, column))
                            && (row.size() > 1 || header.width() == 1 || line < last)
                    ? 1
                    : 0;
            if (rows > 1) {
                throw new Fault(fileName + ":" + first + ": a quote (\") in this row is not closed until line " + last
                        + ", which would swallow the rows between; remove it, or close it");
            }
            start = end + 1;
        }
    }
}
