package io.qipso.formula.internal.data;

import io.qipso.formula.internal.text.Fault;
import io.qipso.formula.internal.text.TextFiles;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;

/** Reads a table's numbers. One decimal mark holds for the whole file, and it is worked out, never guessed. */
final class DataNumbers {
    record Cell(String column, long line, String text) {}

    private static final int LONGEST_NUMBER = 400;
    private static final Pattern WITH_POINT = number("\\.", ",");
    private static final Pattern WITH_COMMA = number(",", "\\.");

    private final String fileName;
    private final char separator;

    DataNumbers(String fileName, char separator) {
        this.fileName = fileName;
        this.separator = separator;
    }

    private static Pattern number(String mark, String grouping) {
        String whole = "(?:\\d+|[1-9]\\d{0,2}(?:[" + grouping + " '\u2019]\\d{3})+)";
        return Pattern.compile(
                "[-+\u2212\u2013]?(?:" + whole + "(?:" + mark + "\\d*)?|" + mark + "\\d+)(?:[eE][-+\u2212]?\\d+)?");
    }

    Map<String, double[]> parse(Map<String, List<Cell>> columns, char givenMark) {
        char mark = givenMark != 0
                ? givenMark
                : decimalMark(columns.values().stream().flatMap(List::stream).toList());
        Map<String, double[]> values = new LinkedHashMap<>();
        columns.forEach((name, cells) -> values.put(
                name, cells.stream().mapToDouble(cell -> value(cell, mark)).toArray()));
        return values;
    }

    private char decimalMark(List<Cell> cells) {
        // The mark that goes with the separator settles a file in which every cell could be read both ways.
        char usual = separator == ';' ? ',' : '.';
        Cell doubtful = null;
        for (Cell cell : cells) {
            if (reads(cell, '.') != reads(cell, ',')) {
                return reads(cell, '.') ? '.' : ',';
            }
            if (doubtful == null && reads(cell, '.') && cell.text().indexOf(usual == '.' ? ',' : '.') >= 0) {
                doubtful = cell;
            }
        }
        if (doubtful != null) {
            throw error(
                    doubtful, "is ambiguous: its mark could be for decimals or for thousands; name the decimal mark");
        }
        return usual;
    }

    private static boolean reads(Cell cell, char mark) {
        return cell.text().length() <= LONGEST_NUMBER
                && (mark == '.' ? WITH_POINT : WITH_COMMA).matcher(cell.text()).matches();
    }

    private double value(Cell cell, char mark) {
        if (cell.text().isEmpty()) {
            throw new Fault(fileName + ":" + cell.line() + ": column '" + cell.column() + "' has no value");
        }
        if (!reads(cell, mark)) {
            throw error(
                    cell,
                    reads(cell, mark == '.' ? ',' : '.')
                            ? "does not use the file's decimal mark '" + mark + "'"
                            : "is not a number");
        }
        StringBuilder plain = new StringBuilder();
        for (int i = 0; i < cell.text().length(); i++) {
            char c = cell.text().charAt(i);
            if (c == mark || "., '\u2019".indexOf(c) < 0) {
                plain.append(c == mark ? '.' : c > 0x7F ? '-' : c);
            }
        }
        double value = Double.parseDouble(plain.toString());
        if (Double.isInfinite(value)) {
            throw error(cell, "is too large for a double");
        }
        return value;
    }

    private Fault error(Cell cell, String cause) {
        String shown = TextFiles.printable(
                cell.text().substring(0, Math.min(40, cell.text().length())));
        return new Fault(fileName + ":" + cell.line() + ": '" + shown + "' in column '" + cell.column() + "' " + cause);
    }
}
