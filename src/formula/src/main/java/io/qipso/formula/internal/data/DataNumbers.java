package io.qipso.formula.internal.data;

import io.qipso.formula.internal.text.Fault;
import io.qipso.formula.internal.text.TextFiles;
import java.math.BigDecimal;
import java.util.HashMap;
import java.util.Map;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Reads a table's numbers. One decimal mark holds for the whole file, and it is worked out, never guessed. */
final class DataNumbers {
    record Cell(Header header, int column, long line, String text) {
        String place() {
            return (header.isNamed(column) ? "column " : "") + header.label(column);
        }
    }

    static final int LONGEST_NUMBER = 400;
    /** No number this short overflows. */
    private static final int SHORT = 300;

    private static final Pattern WITH_POINT = number("\\.", ",");
    private static final Pattern WITH_COMMA = number(",", "\\.");

    private final String fileName;
    private final String dateOrder;
    private final Matcher withPoint = WITH_POINT.matcher("");
    private final Matcher withComma = WITH_COMMA.matcher("");

    /** The mark that goes with the separator settles a file in which every cell could be read both ways. */
    private final char usual;

    /** The columns of dates or times, and the sign that each other column's first number had. */
    final Map<Integer, Moments> moments = new TreeMap<>();

    private final Map<Integer, String> signs = new HashMap<>();
    private char mark;
    private @Nullable Cell doubtful;

    /** {@code mark} is 0 to have it worked out. */
    DataNumbers(String fileName, char separator, char mark, String dateOrder) {
        this.dateOrder = dateOrder;
        this.fileName = fileName;
        this.mark = mark;
        usual = separator == ';' ? ',' : '.';
    }

    private static Pattern number(String mark, String grouping) {
        String whole = "(?:\\d+|[1-9]\\d{0,2}(?:[" + grouping + " '\\u2019]\\d{3})+)";
        return Pattern.compile("[-+\\u2212\\u2013]?(?:" + whole + "(?:" + mark + "\\d*)?|" + mark
                + "\\d+)(?:[eEdD][-+\\u2212]?\\d+)?|[-+]?\\d?" + mark + "\\d+[-+]\\d{3}");
    }

    boolean hasSeenEnough() {
        return mark != 0 && moments.isEmpty();
    }

    /** Learns the mark from the first cell that can be read only one way. */
    void inspect(Cell cell, boolean isFirstRow) {
        if (isFirstRow && Moments.isMoment(cell.text())) {
            moments.put(cell.column(), new Moments(dateOrder));
        }
        Moments column = moments.get(cell.column());
        String text = Affixes.of(cell.text()).number();
        if (column != null) {
            column.inspect(text);
        } else if (mark == 0 && reads(text, '.') != reads(text, ',')) {
            mark = reads(text, '.') ? '.' : ',';
        } else if (doubtful == null && reads(text, '.') && text.indexOf(usual == '.' ? ',' : '.') >= 0) {
            doubtful = cell;
        }
    }

    /** Ends the inspection. */
    void settleMark() {
        if (mark == 0 && doubtful != null) {
            throw error(
                    doubtful,
                    "is ambiguous: its mark could be for decimals or for thousands; name the decimal mark with --decimal-mark");
        }
        mark = mark == 0 ? usual : mark;
    }

    private boolean reads(String text, char with) {
        return text.length() <= LONGEST_NUMBER
                && (with == '.' ? withPoint : withComma).reset(text).matches();
    }

    double value(Cell cell) {
        Moments column = moments.isEmpty() ? null : moments.get(cell.column());
        if (column != null) {
            return column.value(cell.text(), cause -> error(cell, cause));
        }
        Affixes affixes = Affixes.of(cell.text());
        double value = number(cell, affixes.number());
        String sign = value == 0 ? null : signs.putIfAbsent(cell.column(), affixes.sign());
        if (sign != null
                && !sign.equals(affixes.sign())
                && (sign.equals("%")
                        || affixes.isPercent()
                        || !(sign.isEmpty() || affixes.sign().isEmpty()))) {
            throw error(cell, "is not in the unit of the numbers above it");
        }
        return affixes.isPercent() ? BigDecimal.valueOf(value).movePointLeft(2).doubleValue() : value;
    }

    private double number(Cell cell, String text) {
        if (mark == '.' && text.length() < SHORT && Cells.isPlain(text)) {
            return Double.parseDouble(text);
        }
        if (!reads(text, mark)) {
            throw error(
                    cell,
                    reads(text, mark == '.' ? ',' : '.')
                            ? "does not use the file's decimal mark '" + mark + "'"
                            : "is not a number; correct it, or leave its line out with --lines");
        }
        StringBuilder plain = new StringBuilder(text.length());
        for (int i = 0; i < text.length(); i++) {
            char c = text.charAt(i);
            // Past an exponent of 99, Fortran drops the letter.
            if (i > 0 && (c == '-' || c == '+') && Character.isDigit(text.charAt(i - 1))) {
                plain.append('e');
            }
            if (c == mark || "., '\u2019".indexOf(c) < 0) {
                plain.append(c == mark ? '.' : c > 0x7F ? '-' : Character.isLetter(c) ? 'e' : c);
            }
        }
        double value = Double.parseDouble(plain.toString());
        if (Double.isInfinite(value)) {
            throw error(cell, "is too large for a double");
        }
        return value;
    }

    private Fault error(Cell cell, String cause) {
        return new Fault(fileName + ":" + cell.line() + ": " + TextFiles.shown(cell.text()) + " in " + cell.place()
                + " " + cause);
    }
}
