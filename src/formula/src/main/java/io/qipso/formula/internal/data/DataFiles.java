package io.qipso.formula.internal.data;

import io.qipso.formula.internal.text.Fault;
import io.qipso.formula.internal.text.Limits;
import io.qipso.formula.internal.text.TextFiles;
import io.qipso.formula.internal.xlsx.Workbook;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The data files of one formula, and how they are to be read. */
public final class DataFiles {
    public final List<Path> files = new ArrayList<>();
    public final Map<String, String> mapped = new LinkedHashMap<>();
    public Rule totals = Rule.ASK;
    public Rule marked = Rule.ASK;
    public boolean skipsGaps;
    public @Nullable String sheet;
    /** Null for all. */
    public @Nullable LineRanges lines;

    /** 0 to have it worked out. */
    public char decimalMark;

    /** Such as {@code dmy}, or empty to have it worked out. */
    public String dateOrder = "";

    /** The parameters' values, what was read for them, and an ending for the message about one that was not found. */
    public record Contents(Map<String, double[]> values, List<DataTable.Use> uses, String hint) {}

    /** {@code open} are the arrays among the parameters that have not been set. */
    public Contents read(Set<String> parameters, Set<String> open, @Nullable Charset encoding) {
        if (sheet != null && files.stream().noneMatch(DataFiles::isWorkbook)) {
            throw new Fault("a sheet is named, but no data file is an .xlsx workbook");
        }
        Map<String, double[]> values = new HashMap<>();
        List<DataTable.Use> uses = new ArrayList<>();
        StringBuilder hint = new StringBuilder();
        for (Path file : files) {
            Set<String> stillOpen = new HashSet<>(open);
            stillOpen.removeAll(values.keySet());
            Map<String, String> own = mappedIn(file);
            Set<String> sought = new LinkedHashSet<>(parameters);
            sought.removeIf(name -> mapped.containsKey(name) && !own.containsKey(name));
            Workbook book = isWorkbook(file) ? Workbook.read(file, sheet, decimalMark) : null;
            String text = book == null ? TextFiles.read(file, Limits.DATA_BYTES, encoding) : book.text();
            DataTable table =
                    table(file, book, lines == null ? text : lines.keep(text), new Wanted(sought, stillOpen, own));
            table.values.forEach((parameter, column) -> {
                if (values.put(parameter, column) != null) {
                    throw new Fault(file + ": an earlier data file also has a column '" + parameter + "'");
                }
            });
            uses.add(table.use());
            hint.append(". ").append(file).append(" has none. ").append(table.description);
        }
        mapped.forEach((parameter, column) -> {
            if (!values.containsKey(parameter)) {
                throw new Fault(
                        "'" + parameter + "' needs a data file with the column " + TextFiles.shown(column) + hint);
            }
        });
        return new Contents(values, uses, hint.toString());
    }

    private DataTable table(Path file, @Nullable Workbook book, String text, Wanted wanted) {
        try {
            return new DataTable(file.toString(), book, text, wanted, this);
        } catch (Fault fault) {
            if (book == null || sheet != null || book.others().isEmpty()) {
                throw fault;
            }
            throw new Fault(fault.getMessage() + ". This is the sheet " + TextFiles.shown(book.sheet())
                    + "; --sheet chooses another: "
                    + TextFiles.list(
                            book.others().stream().map(TextFiles::shown).toList()));
        }
    }

    /** A column may have its file's name and a colon before it. Among several files, a position must. */
    private Map<String, String> mappedIn(Path file) {
        Map<String, String> own = new LinkedHashMap<>();
        mapped.forEach((parameter, column) -> {
            if (files.size() > 1 && Wanted.isPosition(column)) {
                throw new Fault("there are several data files, so say whose column " + column + " is meant, as in "
                        + parameter + "=" + file + ":" + column);
            }
            if (column.startsWith(file + ":")) {
                own.put(parameter, column.substring(file.toString().length() + 1));
            } else if (files.stream().noneMatch(other -> column.startsWith(other + ":"))) {
                own.put(parameter, column);
            }
        });
        return own;
    }

    /** Any failure is left for the reader of text to explain. A pipe cannot be read twice. */
    private static boolean isWorkbook(Path file) {
        if (!Files.isRegularFile(file)) {
            return false;
        }
        try (InputStream in = Files.newInputStream(file)) {
            return Arrays.equals(in.readNBytes(4), new byte[] {'P', 'K', 3, 4});
        } catch (IOException e) {
            return false;
        }
    }
}
