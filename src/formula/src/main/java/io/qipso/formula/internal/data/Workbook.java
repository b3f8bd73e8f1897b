package io.qipso.formula.internal.data;

import io.qipso.formula.internal.text.Fault;
import io.qipso.formula.internal.text.Limits;
import io.qipso.formula.internal.text.TextFiles;
import java.io.IOException;
import java.io.InputStream;
import java.math.BigDecimal;
import java.nio.file.Path;
import java.time.format.DateTimeFormatter;
import java.util.Collections;
import java.util.Iterator;
import java.util.Locale;
import java.util.Objects;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import org.apache.commons.csv.CSVFormat;
import org.dhatim.fastexcel.reader.Cell;
import org.dhatim.fastexcel.reader.ReadableWorkbook;
import org.dhatim.fastexcel.reader.ReadingOptions;
import org.dhatim.fastexcel.reader.Row;
import org.dhatim.fastexcel.reader.Sheet;
import org.dhatim.fastexcel.reader.SheetVisibility;
import org.jspecify.annotations.Nullable;

/** One sheet of an .xlsx file as CSV, with a line for each of its rows. Only this class loads the library that reads it. */
record Workbook(String sheet, String text) {
    /** The numbers of the built-in formats for dates, and the last of those for times. */
    private static final int FIRST_DATE_FORMAT = 14;

    private static final int LAST_DATE_FORMAT = 22;
    private static final double SECONDS_PER_DAY = 86_400;

    /** With no name, the first sheet that is not hidden. */
    static Workbook read(Path file, @Nullable String name) {
        try {
            requireSize(file);
            try (ReadableWorkbook book = new ReadableWorkbook(file.toFile(), new ReadingOptions(true, true))) {
                Sheet sheet = book.getSheets()
                        .filter(each -> name == null
                                ? each.getVisibility() == SheetVisibility.VISIBLE
                                : each.getName().equalsIgnoreCase(name))
                        .findFirst()
                        .orElseThrow(() -> new Fault(file + ": there is no sheet "
                                + (name == null ? "on show" : Cells.shown(name)) + "; choose with --sheet among "
                                + DataTable.list(book.getSheets()
                                        .map(each -> Cells.shown(each.getName()))
                                        .toList())));
                return new Workbook(sheet.getName(), text(file, sheet));
            }
        } catch (Fault fault) {
            throw fault;
        } catch (IOException | RuntimeException e) {
            throw new Fault(file + ": cannot be read as an .xlsx workbook ("
                    + TextFiles.printable(String.valueOf(e.getMessage())) + "); save it as .xlsx or CSV");
        }
    }

    /** Counts what it unpacks to, since the sizes that an archive states may be false. */
    private static void requireSize(Path file) throws IOException {
        long left = Limits.DATA_BYTES;
        try (ZipFile archive = new ZipFile(file.toFile())) {
            for (ZipEntry entry : Collections.list(archive.entries())) {
                try (InputStream in = archive.getInputStream(entry)) {
                    left -= entry.getSize() > left ? entry.getSize() : in.skip(left + 1);
                }
                if (left < 0) {
                    throw tooLarge(file);
                }
            }
        }
    }

    private static Fault tooLarge(Path file) {
        return new Fault(
                file + ": unpacked, the workbook is larger than the limit of " + (Limits.DATA_BYTES >> 20) + " MiB");
    }

    private static String text(Path file, Sheet sheet) throws IOException {
        StringBuilder text = new StringBuilder();
        int line = 1;
        try (Stream<Row> rows = sheet.openStream()) {
            for (Iterator<Row> each = rows.iterator(); each.hasNext(); ) {
                Row row = each.next();
                int breaks = Math.max(0, row.getRowNum() - line);
                if ((long) text.length() + breaks > Limits.DATA_BYTES) {
                    throw tooLarge(file);
                }
                text.append("\n".repeat(breaks));
                line += breaks;
                for (Cell cell : row) {
                    text.append(
                                    cell == null
                                            ? ""
                                            : CSVFormat.DEFAULT.format(
                                                    textOf(cell).replaceAll("[\\r\\n]", " ")))
                            .append(',');
                    if (text.length() > Limits.DATA_BYTES) {
                        throw tooLarge(file);
                    }
                }
            }
        }
        return TextFiles.tidy(text.toString());
    }

    /** A workbook keeps a date as a number of days, and only its format tells. */
    private static String textOf(Cell cell) {
        if (!(cell.getValue() instanceof BigDecimal number)) {
            return cell.getText();
        }
        int id = Objects.requireNonNullElse(cell.getDataFormatId(), 0);
        String format = Objects.requireNonNullElse(cell.getDataFormatString(), "")
                .replaceAll("\"[^\"]*\"|\\[[^]hH]*]|[\\\\_*].", "")
                .toLowerCase(Locale.ROOT);
        boolean hasDay =
                format.matches(".*[yd].*") || (format.isEmpty() && id >= FIRST_DATE_FORMAT && id <= LAST_DATE_FORMAT);
        boolean hasTime = format.matches(".*(h|ss).*");
        if (hasDay) {
            return cell.asDate()
                    .format(hasTime ? DateTimeFormatter.ISO_LOCAL_DATE_TIME : DateTimeFormatter.ISO_LOCAL_DATE);
        }
        long millis = Math.round(number.doubleValue() * SECONDS_PER_DAY * 1_000);
        return hasTime
                ? String.format(
                        Locale.ROOT, "%d:%02d:%06.3f", millis / 3_600_000, millis / 60_000 % 60, millis % 60_000 / 1e3)
                : number.toString();
    }
}
