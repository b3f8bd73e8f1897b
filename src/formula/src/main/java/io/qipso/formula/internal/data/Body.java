package io.qipso.formula.internal.data;

import io.qipso.formula.internal.text.Fault;
import io.qipso.formula.internal.text.TextFiles;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.Iterator;
import java.util.List;
import java.util.function.BiPredicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.apache.commons.csv.CSVParser;
import org.apache.commons.csv.CSVRecord;

/** The rows below a header. None is kept, since there may be millions. */
final class Body {
    private final String fileName;
    private final Header header;
    private final String text;
    private final long linesAbove;

    /** How many lines were skipped as comments. */
    int comments;

    Body(String fileName, String text, Header header) {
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
            if (matcher.start(1) >= 0) {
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

    /** Gives each row and its line to the action, for as long as that returns true. */
    void forEachRow(BiPredicate<List<String>, Long> action) {
        long line = linesAbove + 1;
        try (CSVParser parser = Cells.parser(text, header.body(), header.separator())) {
            for (Iterator<CSVRecord> records = parser.iterator();
                    records.hasNext();
                    line = linesAbove + parser.getCurrentLineNumber() + 1) {
                CSVRecord record = records.next();
                List<String> row = Cells.of(record, header.separator());
                if (linesAbove + parser.getCurrentLineNumber() > line) {
                    requireNoSwallowedRows(
                            header.body() + (int) record.getCharacterPosition(),
                            line,
                            linesAbove + parser.getCurrentLineNumber());
                }
                if (!row.isEmpty() && !row.equals(header.names())) {
                    requireWidth(row, line);
                    if (!action.test(row, line)) {
                        return;
                    }
                }
            }
        } catch (IOException | UncheckedIOException e) {
            throw new Fault(fileName + ":" + line
                    + ": not valid CSV: a quote (\") opens a cell in this row, and is never closed");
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

    /** Between spaces a missing cell leaves no trace, and the rest would move into the wrong columns. */
    private void requireWidth(List<String> row, long line) {
        if (row.size() > header.width() || (header.separator() == ' ' && row.size() < header.width())) {
            String hint =
                    header.separator() == ',' ? "; decimal commas need quotes, or semicolons between the cells" : "";
            throw new Fault(fileName + ":" + line + ": the row has " + row.size() + " cells, but the "
                    + (header.names().isEmpty() ? "first row" : "header") + " has " + header.width() + hint);
        }
    }
}
