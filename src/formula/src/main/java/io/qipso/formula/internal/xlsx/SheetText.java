package io.qipso.formula.internal.xlsx;

import io.qipso.formula.internal.text.Limits;
import java.math.BigDecimal;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.format.DateTimeFormatter;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import javax.xml.stream.XMLStreamException;
import org.apache.commons.csv.CSVFormat;

/** Writes a sheet as CSV, with a line for each of its rows. A formula gives the value that was last saved. */
final class SheetText {
    private static final int LAST_COLUMN = 16_384;
    private static final long MILLIS_PER_DAY = 86_400_000;

    /** The year 9999 ends about here. */
    private static final double LAST_DAY = 2_957_000;

    /** Below this many days, the 15 digits that are saved still show microseconds. */
    private static final double FINE_DAYS = 100;

    private static final int LONGEST_NUMBER = 400;
    private static final Pattern COMMA_IN_NUMBER = Pattern.compile("[^\\p{L},]*+,\\d[^\\p{L}]*+(?:[eE][-+]?\\d++)?");

    final StringBuilder text = new StringBuilder();
    int hiddenRows;
    int firstHiddenRow;

    /** Whether some text looks like a number with a comma, whose meaning is then in question. */
    boolean hasCommas;

    private final List<String> strings;
    private final List<Display> styles;
    private final LocalDate epoch;
    private final boolean avoidsMarks;
    private int line = 1;

    /** If it {@code avoidsMarks}, 10.5 is written as 105e-1, which reads alike under either decimal mark. */
    SheetText(List<String> strings, List<Display> styles, LocalDate epoch, boolean avoidsMarks) {
        this.strings = strings;
        this.styles = styles;
        this.epoch = epoch;
        this.avoidsMarks = avoidsMarks;
    }

    SheetText read(Xml xml) throws XMLStreamException {
        int row = 0;
        while (xml.next("sheetData")) {
            if (xml.is("row")) {
                int given = xml.number("r", row + 1);
                if (given <= row) {
                    throw new XMLStreamException("row " + given + " is out of order");
                }
                row = given;
                boolean isHidden = xml.flag("hidden");
                if (readRow(xml, row) && isHidden && hiddenRows++ == 0) {
                    firstHiddenRow = row;
                }
            }
        }
        return this;
    }

    /** Returns whether it holds anything. */
    private boolean readRow(Xml xml, int row) throws XMLStreamException {
        int written = 0;
        for (int column = 0; xml.next("row"); ) {
            if (!xml.is("c")) {
                continue;
            }
            column = columnOf(xml.attribute("r"), column);
            String cell = readCell(xml);
            if (!cell.isEmpty()) {
                Parts.requireRoom(
                        (long) Limits.DATA_BYTES - text.length() - (row - line) - (column - written) - cell.length());
                text.append("\n".repeat(row - line))
                        .append(",".repeat(column - written - 1))
                        .append(cell)
                        .append(',');
                line = row;
                written = column;
            }
        }
        return written > 0;
    }

    private static int columnOf(String reference, int before) throws XMLStreamException {
        int column = 0;
        for (int i = 0;
                i < reference.length() && Character.isLetter(reference.charAt(i)) && column <= LAST_COLUMN;
                i++) {
            column = 26 * column + Character.toUpperCase(reference.charAt(i)) - 'A' + 1;
        }
        column = column == 0 ? before + 1 : column;
        if (column <= before || column > LAST_COLUMN) {
            throw new XMLStreamException("a cell is out of place: " + reference);
        }
        return column;
    }

    private String readCell(Xml xml) throws XMLStreamException {
        String type = xml.attribute("t");
        int style = xml.number("s", 0);
        Display display = (style >= 0 && style < styles.size()) ? styles.get(style) : Display.NUMBER;
        String value = "";
        boolean hasFormula = false;
        while (xml.next("c")) {
            hasFormula |= xml.is("f");
            value = xml.is("v") ? xml.text().strip() : xml.is("is") ? xml.runs() : value;
        }
        if (value.isEmpty()) {
            return (hasFormula && !type.equals("str")) ? "a formula with no saved value" : "";
        }
        return switch (type) {
            case "", "n" -> number(value, display);
            case "s" -> quoted(strings.get(Integer.parseInt(value)));
            case "b" -> value.equals("0") ? "FALSE" : "TRUE";
            case "d" -> quoted(value.replaceFirst(display == Display.DATE ? "^T|T00:00:00(\\.0*)?Z?$" : "^T", ""));
            default -> quoted(value);
        };
    }

    private String quoted(String cell) {
        hasCommas |= cell.indexOf(',') >= 0 && COMMA_IN_NUMBER.matcher(cell).matches();
        return cell.isEmpty() ? "" : CSVFormat.DEFAULT.format(cell.replaceAll("[\\r\\n]+", " "));
    }

    private String number(String value, Display display) throws XMLStreamException {
        if (value.length() > LONGEST_NUMBER) {
            throw new XMLStreamException("a number is too long");
        } else if (!Character.isDigit(value.charAt(value.length() - 1))) {
            return quoted(value);
        }
        BigDecimal number = new BigDecimal(value);
        double days = number.doubleValue();
        if (display == Display.NUMBER || Math.abs(days) > LAST_DAY) {
            return (avoidsMarks && number.scale() != 0)
                    ? number.unscaledValue() + "e" + -number.scale()
                    : number.toString();
        }
        long micros = Math.abs(days) < FINE_DAYS
                ? Math.round(days * MILLIS_PER_DAY * 1_000)
                : 1_000 * Math.round(days * MILLIS_PER_DAY);
        long seconds = Math.floorDiv(micros, 1_000_000);
        if (display == Display.TIME) {
            long size = Math.abs(micros);
            return String.format(
                    Locale.ROOT,
                    "%s%d:%02d:%09.6f",
                    micros < 0 ? "-" : "",
                    size / 3_600_000_000L,
                    size / 60_000_000 % 60,
                    size % 60_000_000 / 1e6);
        }
        LocalDateTime moment =
                epoch.atStartOfDay().plusSeconds(seconds).plusNanos(1_000L * Math.floorMod(micros, 1_000_000));
        boolean isWholeDay = display == Display.DATE && micros % (1_000 * MILLIS_PER_DAY) == 0;
        return moment.format(isWholeDay ? DateTimeFormatter.ISO_LOCAL_DATE : DateTimeFormatter.ISO_LOCAL_DATE_TIME);
    }
}
