package io.qipso.cli.options;

import io.qipso.cli.output.Numbers;
import io.qipso.formula.Formula;
import io.qipso.formula.FormulaBuilder;
import java.io.PrintWriter;
import java.nio.charset.Charset;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The flags that fill in a formula file. */
public final class FormulaOptions {
    @Option(
            names = "--set",
            paramLabel = "NAME=VALUE",
            description = "Sets a formula's parameter. An array takes values with commas between.")
    List<String> assignments = new ArrayList<>();

    @Option(
            names = "--data",
            paramLabel = "FILE",
            description = "Sets a formula's parameters from the columns of their names, in a text table or .xlsx.")
    public List<Path> data = new ArrayList<>();

    @Option(
            names = "--column",
            paramLabel = "NAME=COLUMN",
            description =
                    "Gives a parameter a column of the data: a header, a position from 1, or positions as in 2..5.")
    List<String> columns = new ArrayList<>();

    @Option(
            names = "--totals",
            paramLabel = "skip|keep",
            description = "What to do with rows that look like totals or statistics. Default: refuse the file.")
    @Nullable
    Handling totals;

    @Option(
            names = "--marked",
            paramLabel = "skip|keep",
            description = "What to do with rows whose label starts like a comment. Default: guess, and warn.")
    @Nullable
    Handling marked;

    @Option(
            names = "--gaps",
            paramLabel = "skip|refuse",
            description = "What to do with rows that lack a value. Default: refuse the file.")
    @Nullable
    Gaps gaps;

    @Option(
            names = "--lines",
            paramLabel = "RANGES",
            description = "The lines of the data to read, with any header, as in 3,5..90 or 2.. for all but the first.")
    @Nullable
    String lines;

    @Option(names = "--sheet", paramLabel = "NAME", description = "The sheet of an .xlsx file. Default: the first.")
    @Nullable
    String sheet;

    @Option(
            names = "--encoding",
            paramLabel = "CHARSET",
            description = "The encoding of files that do not show their own.")
    @Nullable
    Charset encoding;

    @Option(
            names = "--decimal-mark",
            paramLabel = "MARK",
            description = "A point or a comma, for data that does not show which it uses.")
    @Nullable
    Character decimalMark;

    @Option(
            names = "--date-order",
            paramLabel = "ORDER",
            description = "dmy, mdy or ymd, for dates that do not show which.")
    @Nullable
    String dateOrder;

    @Option(
            names = "--equality-tolerance",
            paramLabel = "SIZE",
            description = "How far from 0 an equality may be. Default: 1e-4, or less for a small one.")
    public @Nullable Double equalityTolerance;

    enum Handling {
        SKIP,
        KEEP
    }

    enum Gaps {
        SKIP,
        REFUSE
    }

    boolean areGiven() {
        return totals != null
                || marked != null
                || gaps != null
                || lines != null
                || sheet != null
                || !columns.isEmpty()
                || equalityTolerance != null
                || !assignments.isEmpty()
                || !data.isEmpty()
                || encoding != null
                || dateOrder != null
                || decimalMark != null;
    }

    /** If {@code isExternal}, a program will give the formula's outputs. */
    public Formula read(Path file, boolean isExternal, PrintWriter err) {
        Formula formula = read(file, isExternal);
        formula.dataUse().forEach(use -> use.warnings().forEach(warning -> err.println("qipso: " + warning)));
        return formula;
    }

    /** The same, leaving any warnings about the data to the caller. */
    public Formula read(Path file, boolean isExternal) {
        FormulaBuilder builder = Formula.fromFile(file);
        data.forEach(builder::data);
        if (isExternal) {
            builder.external();
        }
        if (totals != null) {
            builder.skipTotals(totals == Handling.SKIP);
        }
        if (marked != null) {
            builder.skipMarkedRows(marked == Handling.SKIP);
        }
        builder.skipGaps(gaps == Gaps.SKIP);
        if (lines != null) {
            builder.lines(lines);
        }
        if (sheet != null) {
            builder.sheet(sheet);
        }
        for (String column : columns) {
            String[] sides = sides("--column takes NAME=COLUMN", column);
            builder.column(sides[0].strip(), sides[1]);
        }
        if (equalityTolerance != null) {
            builder.equalityTolerance(equalityTolerance);
        }
        if (encoding != null) {
            builder.encoding(encoding);
        }
        if (dateOrder != null) {
            builder.dateOrder(dateOrder);
        }
        if (decimalMark != null) {
            builder.decimalMark(decimalMark);
        }
        for (String assignment : assignments) {
            String[] sides = sides("--set takes NAME=VALUE", assignment);
            builder.set(sides[0].strip(), Numbers.parseList("--set " + sides[0].strip(), sides[1]));
        }
        return builder.build();
    }

    private static String[] sides(String rule, String text) {
        String[] sides = text.split("=", 2);
        if (sides.length < 2) {
            throw new IllegalArgumentException(rule + ", got '" + text + "'");
        }
        return sides;
    }
}
