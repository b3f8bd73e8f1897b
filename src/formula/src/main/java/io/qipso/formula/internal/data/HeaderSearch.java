package io.qipso.formula.internal.data;

import io.qipso.formula.internal.text.Fault;
import io.qipso.formula.internal.text.TextFiles;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Finds a table's separator and header, below any titles and comments. */
final class HeaderSearch {
    private static final int ROWS = 100;
    private static final int COMMENT_ROWS = 2_000;

    /** A header's cell may have line breaks, within this many characters. */
    private static final int OVERHANG = 2_000;

    private static final Pattern COMMENT = Pattern.compile(Cells.COMMENT_MARK);

    private record Line(int start, int end, int afterMark) {
        boolean isComment() {
            return afterMark > start;
        }
    }

    /** A better one has numbers below it, then more matches, then a visible separator, then more cells. */
    private record Candidate(Header header, boolean fits) {
        static final Comparator<Candidate> ORDER = Comparator.comparing(Candidate::fits)
                .thenComparingInt(candidate -> candidate.header.columns().size())
                .thenComparing(candidate -> candidate.header.separator() != ' ')
                .thenComparingInt(candidate -> candidate.header.width());
    }

    private final String fileName;
    private final String text;
    private final Wanted wanted;
    private final List<Line> lines = new ArrayList<>();

    HeaderSearch(String fileName, String text, Wanted wanted) {
        this.fileName = fileName;
        this.text = text;
        this.wanted = wanted;
        Matcher mark = COMMENT.matcher(text);
        for (int start = 0, rows = 0; start < text.length() && rows <= ROWS && lines.size() < COMMENT_ROWS; ) {
            int end = TextFiles.lineEnd(text, start);
            if (text.substring(start, end).chars().anyMatch(c -> Cells.SEPARATORS.indexOf(c) < 0 && c != '"')) {
                lines.add(new Line(start, end, mark.region(start, end).lookingAt() ? mark.end() : start));
                rows += lines.get(lines.size() - 1).isComment() ? 0 : 1;
            }
            start = end + 1;
        }
    }

    Header find() {
        Candidate best = null;
        for (int i = 0; i < lines.size(); i++) {
            for (char separator : Cells.SEPARATORS.toCharArray()) {
                Candidate candidate = candidate(i, separator);
                best = candidate != null && (best == null || Candidate.ORDER.compare(candidate, best) > 0)
                        ? candidate
                        : best;
            }
        }
        Map<String, List<Integer>> byPosition = wanted.byPosition();
        Header header = best != null && (best.fits || byPosition.isEmpty()) ? best.header : unnamed();
        header.columns().forEach((name, columns) -> {
            if (columns.size() > 1) {
                throw new Fault(fileName + ": two columns could be '" + name + "': " + header.label(columns.get(0))
                        + " and " + header.label(columns.get(1)) + "; choose with --column " + name + "="
                        + (columns.get(0) + 1));
            }
        });
        header.columns().putAll(byPosition);
        if (header.columns().isEmpty()) {
            throw new Fault(fileName + ": no header in the first " + ROWS + " rows names "
                    + (wanted.mapped().isEmpty()
                            ? "a parameter of the formula " + wanted.parameters()
                            : "any of " + wanted.mapped().values())
                    + ". " + describe(header));
        }
        if (header.used().stream().anyMatch(column -> column >= header.width())) {
            throw new Fault(fileName + ": a position is past the last column. " + describe(header));
        }
        return header;
    }

    /** What the file has, and how to use it. */
    String describe(Header header) {
        String found = header.names().isEmpty()
                ? "It has no header, and " + header.width() + (header.width() == 1 ? " column" : " columns")
                : "Its columns are "
                        + DataTable.list(IntStream.range(0, header.width())
                                .mapToObj(header::label)
                                .toList());
        return found + "; map one to a parameter with --column NAME=HEADER, or NAME=POSITION from 1";
    }

    private @Nullable Candidate candidate(int index, char separator) {
        Line line = lines.get(index);
        // In "#,time,y" the mark is a column's name.
        boolean markIsCell = line.isComment()
                && separator != ' '
                && text.substring(line.afterMark, line.end).replace(" ", "").startsWith("" + separator);
        List<String> names = names(line, markIsCell ? line.start : line.afterMark, separator);
        if (names.isEmpty() || wanted.byName(names).isEmpty()) {
            return null;
        }
        int body = endOfRow(line, names);
        List<String> next = lines.stream()
                .filter(each -> each.start >= body && !each.isComment())
                .findFirst()
                .or(() -> lines.stream().filter(each -> each.start >= body).findFirst())
                .map(each -> row(each, each.start, separator))
                .orElse(List.of());
        if (separator == ' ' && names.size() != next.size()) {
            List<String> wide =
                    List.of(text.substring(line.afterMark, line.end).strip().split("\\s{2,}|\t", -1));
            names = wide.size() == next.size() ? wide : names;
        }
        Map<String, List<Integer>> columns = wanted.byName(names);
        Header header = new Header(separator, body, names, names.size(), columns);
        boolean fits = header.used().stream().anyMatch(column -> Cells.isNumber(next, column))
                && (separator != ' ' || next.size() == names.size());
        return columns.isEmpty() || (!fits && separator == ' ' && !next.isEmpty() && !Cells.isNumber(next, 0))
                ? null
                : new Candidate(header, fits);
    }

    /** Between spaces, a unit in brackets belongs to the name before it. */
    private List<String> names(Line line, int from, char separator) {
        List<String> names = new ArrayList<>();
        for (String cell : row(line, from, separator)) {
            if (separator == ' ' && !names.isEmpty() && (cell.startsWith("(") || cell.startsWith("["))) {
                names.set(names.size() - 1, names.get(names.size() - 1) + " " + cell);
            } else {
                names.add(cell);
            }
        }
        return names;
    }

    private List<String> row(Line line, int from, char separator) {
        String own = text.substring(from, line.end);
        return Cells.firstRow(
                own.indexOf('"') < 0 ? own : text.substring(from, Math.min(text.length(), line.end + OVERHANG)),
                separator);
    }

    private int endOfRow(Line line, List<String> cells) {
        int end = line.end;
        for (long breaks = String.join("", cells).chars().filter(c -> c == '\n').count();
                breaks > 0 && end >= 0;
                breaks--) {
            end = text.indexOf('\n', end + 1);
        }
        return end < 0 ? text.length() : Math.min(text.length(), end + 1);
    }

    /** The table that starts at the first row of numbers, under the separator that makes the most of its cells numbers. */
    private Header unnamed() {
        List<Integer> positions =
                wanted.byPosition().values().stream().flatMap(List::stream).toList();
        for (int i = 0; i < lines.size(); i++) {
            Line line = lines.get(i);
            char separator = separatorOf(line);
            List<String> row = row(line, line.start, separator);
            boolean isLikeNext = i + 1 == lines.size() || separatorOf(lines.get(i + 1)) == separator;
            boolean hasValues = positions.stream().anyMatch(column -> Cells.isNumber(row, column))
                    || numbers(row) > 0.5
                    || (positions.isEmpty() && numbers(row) > 0 && isLikeNext && separator != ' ');
            if (!line.isComment() && hasValues && (numbers(row) > 0.5 || isLikeNext)) {
                List<String> above =
                        i == 0 ? List.of() : names(lines.get(i - 1), lines.get(i - 1).afterMark, separator);
                List<String> names = above.size() >= row.size() && (separator != ' ' || above.size() == row.size())
                        ? above
                        : List.of();
                return new Header(
                        separator, line.start, names, Math.max(names.size(), row.size()), new LinkedHashMap<>());
            }
        }
        throw new Fault(fileName + ": no header names a parameter of the formula " + wanted.parameters()
                + ", and there is no row of numbers in the first " + ROWS);
    }

    private char separatorOf(Line line) {
        char best = Cells.SEPARATORS.charAt(0);
        double most = 0;
        for (char separator : Cells.SEPARATORS.toCharArray()) {
            List<String> row = row(line, line.start, separator);
            if (row.size() > 1 && numbers(row) > most) {
                best = separator;
                most = numbers(row);
            }
        }
        return best;
    }

    /** The share of a row's cells that are numbers. */
    private static double numbers(List<String> row) {
        return IntStream.range(0, row.size())
                        .filter(column -> Cells.isNumber(row, column))
                        .count()
                / Math.max(1.0, row.size());
    }
}
