package io.qipso.formula.internal.data;

import io.qipso.formula.internal.text.Fault;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Tells the rows of values from what lies around them: units above, text below, blank rows and rows with gaps. */
final class Sieve {
    static final int MOST_UNIT_ROWS = 3;

    /** A shorter cell, alone in a column of labels, is a row that lacks its values. */
    private static final int SHORTEST_SENTENCE = 16;

    /** Takes a row that has a cell for each used column, and says whether to go on. */
    interface Taker {
        boolean take(List<String> row, long line, boolean followsBlank);
    }

    /** The lines of the first and the last row of values. */
    long first;

    long last;
    int unitRows;
    int rowsWithGaps;

    private final String fileName;
    private final Header header;
    private final int[] used;
    private final boolean skipsGaps;
    private final Taker taker;
    private boolean followsBlank;
    /** The first row of what may be a footer, and its line. It is a fault if values follow it. */
    private @Nullable List<String> footer;

    private long footerLine;
    private boolean hasSecondHeader;

    Sieve(String fileName, Header header, boolean skipsGaps, Taker taker) {
        this.fileName = fileName;
        this.header = header;
        this.skipsGaps = skipsGaps;
        this.taker = taker;
        used = header.used().stream().mapToInt(column -> column).toArray();
    }

    /** The line at which the text below the table starts, or 0. */
    long footerLine() {
        return footerLine;
    }

    boolean offer(List<String> row, long line) {
        if (row.isEmpty()) {
            followsBlank = first > 0;
            return true;
        }
        if (first == 0 && unitRows < MOST_UNIT_ROWS && numbersColumns(row)) {
            unitRows++;
            return true;
        }
        int values = 0;
        int gaps = 0;
        for (int column : used) {
            boolean isValue = Cells.isValue(row, column);
            values += isValue ? 1 : 0;
            gaps += !isValue && Cells.isGap(row, column) ? 1 : 0;
        }

        if (values == used.length && hasSecondHeader) {
            throw new Fault(fileName + ":" + line
                    + ": a second table has the same columns; choose the lines to use with --lines");
        }
        if (values == used.length && (footer == null || hasWidth(row))) {
            if (footer != null) {
                requireWhole(footer, footerLine);
                throw new Fault(
                        fileName + ":" + footerLine
                                + ": the row is not numbers, but more follow it; correct it, or choose the lines to use with --lines");
            }
            requireWhole(row, line);
            first = first == 0 ? line : first;
            last = line;
            boolean goesOn = taker.take(row, line, followsBlank);
            followsBlank = false;
            return goesOn;
        }
        boolean goesOn = footer != null || offerOther(row, line, values, gaps);
        hasSecondHeader |= footer != null && repeatsNames(row);
        return goesOn;
    }

    private boolean repeatsNames(List<String> row) {
        return Arrays.stream(used)
                .allMatch(column ->
                        header.isNamed(column) && row.contains(header.names().get(column)));
    }

    /** Printed tables put (1), (2) and so on below the names, which are no losses. */
    private static boolean numbersColumns(List<String> row) {
        List<String> cells = row.stream().filter(cell -> !cell.isEmpty()).toList();
        return cells.size() > 1
                && IntStream.range(0, cells.size()).allMatch(i -> cells.get(i).equals("(" + (i + 1) + ")"));
    }

    private boolean offerOther(List<String> row, long line, int values, int gaps) {
        boolean hasValue = IntStream.range(0, row.size()).anyMatch(column -> Cells.isValue(row, column));
        boolean isText =
                !Cells.isValue(row, 0) && !IntStream.range(0, row.size()).allMatch(column -> Cells.isGap(row, column));
        boolean isLabelled = header.width() > 1 && !header.used().contains(0) && gaps == used.length && !followsBlank;
        if (first == 0
                && unitRows < MOST_UNIT_ROWS
                && !hasValue
                && (gaps < used.length ? (isText || hasDash(row)) : (hasDash(row) && !skipsGaps))
                && row.stream().noneMatch(cell -> cell.matches("[-+.]?\\d.*") && !cell.matches("1/.*"))) {
            unitRows++;
        } else if (first > 0
                && isText
                && (followsBlank
                        ? values < used.length && !(hasWidth(row) && values + gaps == used.length && values > 0)
                        : !hasValue
                                && row.size() != header.width()
                                && !(isLabelled && row.get(0).length() < SHORTEST_SENTENCE))) {
            footer = row;
            footerLine = line;
        } else if (skipsGaps && values + gaps == used.length) {
            rowsWithGaps++;
        } else {
            requireWhole(row, line);
            return taker.take(row, line, followsBlank);
        }
        return true;
    }

    /** A dash is the unit of a pure number. */
    private static boolean hasDash(List<String> row) {
        return row.stream().anyMatch(cell -> cell.matches("[-\\u2013\\u2014]{1,3}"))
                && row.stream().noneMatch(cell -> cell.matches("(?i)nan|n/?a"));
    }

    /** Between spaces a missing cell leaves no trace, and the rest would move into the wrong columns. */
    private boolean hasWidth(List<String> row) {
        return row.size() <= header.width() && (header.separator() != ' ' || row.size() == header.width());
    }

    private void requireWhole(List<String> row, long line) {
        if (!hasWidth(row)) {
            String hint =
                    header.separator() == ',' ? "; decimal commas need quotes, or semicolons between the cells" : "";
            throw new Fault(fileName + ":" + line + ": the row has " + row.size() + " cells, but the "
                    + (header.names().isEmpty() ? "first row" : "header") + " has " + header.width() + hint);
        }
    }
}
