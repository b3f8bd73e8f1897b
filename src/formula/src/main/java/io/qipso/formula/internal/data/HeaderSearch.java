package io.qipso.formula.internal.data;

import io.qipso.formula.internal.text.Fault;
import io.qipso.formula.internal.text.TextFiles;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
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

    /** A better one has numbers below it, then more matches, then no rows of units between, then a visible separator, then more cells. */
    private record Candidate(Header header, boolean fits, boolean isJustAbove) {
        static final Comparator<Candidate> ORDER = Comparator.comparing(Candidate::fits)
                .thenComparingInt(candidate -> candidate.header.columns().size())
                .thenComparing(Candidate::isJustAbove)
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
        List<Candidate> candidates = new ArrayList<>();
        for (int i = 0; i < lines.size(); i++) {
            for (char separator : Cells.SEPARATORS.toCharArray()) {
                Candidate candidate = candidate(i, separator);
                if (candidate != null) {
                    candidates.add(candidate);
                }
            }
        }
        Candidate best = candidates.stream()
                .max(Candidate.ORDER)
                .map(found -> firstLike(found, candidates))
                .orElse(null);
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

    /** An earlier table that has the same columns must not be passed over in silence. */
    private Candidate firstLike(Candidate best, List<Candidate> candidates) {
        char separator = best.header.separator();
        return candidates.stream()
                .filter(other -> other.fits
                        && other.header.separator() == separator
                        && other.header
                                .columns()
                                .keySet()
                                .equals(best.header.columns().keySet()))
                .filter(other -> lines.stream()
                        .anyMatch(line -> line.start >= other.header.body()
                                && line.end + 1 < best.header.body()
                                && !line.isComment()
                                && other.header.used().stream()
                                        .allMatch(column -> Cells.isValue(row(line, line.start, separator), column))))
                .findFirst()
                .orElse(best);
    }

    /** What the file has, and how to use it. */
    String describe(Header header) {
        String found = header.names().isEmpty()
                ? "It has no header, and " + header.width() + (header.width() == 1 ? " column" : " columns")
                : "Its columns are "
                        + TextFiles.list(IntStream.range(0, header.width())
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
        List<Line> below = lines.stream()
                .filter(each -> each.start >= body && !each.isComment())
                .limit(Sieve.MOST_UNIT_ROWS + 1)
                .toList();
        List<List<String>> rows = (below.isEmpty()
                        ? lines.stream().filter(each -> each.start >= body).limit(1)
                        : below.stream())
                .map(each -> row(each, each.start, separator))
                .toList();
        List<String> next = rows.stream()
                .filter(row -> numbers(row) > 0)
                .findFirst()
                .or(() -> rows.stream().findFirst())
                .orElse(List.of());
        if (separator == ' ' && names.size() != next.size()) {
            List<String> wide =
                    List.of(text.substring(line.afterMark, line.end).strip().split("\\s{2,}|\t", -1));
            names = wide.size() == next.size() ? wide : names;
        }
        int stamp = separator == ' ' && next.size() == names.size() + 1 ? stampIn(next) : Header.NO_STAMP;
        if (stamp == Header.NO_STAMP && next.size() == names.size() + 1 && hasRowNames(rows, separator)) {
            names = Stream.concat(Stream.of(""), names.stream()).toList();
        }
        Map<String, List<Integer>> columns = wanted.byName(names);
        Header header = new Header(separator, body, names, names.size(), columns, stamp);
        List<String> first = header.joined(next);
        boolean fits = header.used().stream().anyMatch(column -> Cells.isValue(first, column))
                && (separator != ' ' || first.size() == names.size());
        return columns.isEmpty() || (!fits && separator == ' ' && !next.isEmpty() && !Cells.isNumber(next, 0))
                ? null
                : new Candidate(header, fits, !rows.isEmpty() && numbers(rows.get(0)) > 0);
    }

    private static int stampIn(List<String> row) {
        return IntStream.range(0, row.size() - 1)
                .filter(i -> !row.get(i).contains(":") && Moments.isMoment(row.get(i) + " " + row.get(i + 1)))
                .findFirst()
                .orElse(Header.NO_STAMP);
    }

    /** R writes no header over its rows' names, which are text or count from 1. */
    private static boolean hasRowNames(List<List<String>> rows, char separator) {
        return (separator == ' ' || separator == '\t')
                && IntStream.range(0, rows.size())
                        .allMatch(i -> rows.get(i).size() == rows.get(0).size()
                                && numbers(rows.get(i)) >= 0.5
                                && (!Cells.isValue(rows.get(i), 0)
                                        || rows.get(i).get(0).equals("" + (i + 1))));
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
        for (int i = startOfBlock(); i < lines.size(); i++) {
            Line line = lines.get(i);
            char separator = separatorOf(line);
            List<String> row = row(line, line.start, separator);
            boolean isLikeNext = i + 1 == lines.size() || separatorOf(lines.get(i + 1)) == separator;
            boolean hasValues = positions.stream().anyMatch(column -> Cells.isValue(row, column))
                    || numbers(row) > 0.5
                    || (positions.isEmpty() && numbers(row) > 0 && isLikeNext && separator != ' ');
            if (!line.isComment() && hasValues && (numbers(row) > 0.5 || isLikeNext)) {
                List<String> above =
                        i == 0 ? List.of() : names(lines.get(i - 1), lines.get(i - 1).afterMark, separator);
                List<String> names = above.size() >= row.size() && (separator != ' ' || above.size() == row.size())
                        ? above
                        : List.of();
                return new Header(
                        separator,
                        line.start,
                        names,
                        Math.max(names.size(), row.size()),
                        new LinkedHashMap<>(),
                        Header.NO_STAMP);
            }
        }
        throw new Fault(fileName + ": no header names a parameter of the formula " + wanted.parameters()
                + ", and there is no row of numbers in the first " + ROWS);
    }

    /** Where the commonest layout of numbers first appears. Rows just above that differ from it only by gaps or slips belong to it. */
    private int startOfBlock() {
        List<String> layouts =
                lines.stream().map(line -> line.isComment() ? "" : layout(line)).toList();
        String commonest = layouts.stream()
                .filter(layout -> layout.contains("1"))
                .max(Comparator.<String>comparingLong(layout -> Collections.frequency(layouts, layout)
                        * layout.chars().filter(c -> c == '1').count()))
                .orElse(null);
        int start = commonest == null ? 0 : layouts.indexOf(commonest);
        while (start > 0 && commonest != null) {
            Line above = lines.get(start - 1);
            List<String> row = row(above, above.start, commonest.charAt(0));
            int leading = commonest.indexOf('1') - 1;
            if (!above.isComment()
                    && !(numbers(row) > 0
                            && (Cells.isValue(row, leading) || Cells.isGap(row, leading))
                            && (row.size() > 1 || commonest.charAt(0) != ' '))) {
                break;
            }
            start--;
        }
        return start;
    }

    /** A line's separator, and then 1 for each cell that is a value and 0 for each that is not. */
    private String layout(Line line) {
        char separator = separatorOf(line);
        List<String> row = row(line, line.start, separator);
        return separator
                + IntStream.range(0, row.size())
                        .mapToObj(column -> Cells.isValue(row, column) ? "1" : "0")
                        .collect(Collectors.joining());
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
                        .filter(column -> Cells.isValue(row, column))
                        .count()
                / Math.max(1.0, row.size());
    }
}
