package io.qipso.formula;

import io.qipso.formula.internal.compile.Model;
import io.qipso.formula.internal.data.DataFiles;
import io.qipso.formula.internal.data.LineRanges;
import io.qipso.formula.internal.data.Rule;
import io.qipso.formula.internal.nl.NlFile;
import io.qipso.formula.internal.syntax.Lexer;
import io.qipso.formula.internal.syntax.Source;
import io.qipso.formula.internal.syntax.Statement;
import io.qipso.formula.internal.syntax.StatementParser;
import io.qipso.formula.internal.syntax.Token;
import io.qipso.formula.internal.text.Fault;
import java.io.File;
import java.nio.charset.Charset;
import java.nio.file.Path;
import java.text.Normalizer;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Gathers a formula's text and its parameters' values. Not safe to share between threads. */
public final class FormulaBuilder {
    private final Function<@Nullable Charset, Source> reader;
    private final @Nullable Path nlFile;
    private final Map<String, double[]> values = new LinkedHashMap<>();
    private final DataFiles data = new DataFiles();
    private @Nullable Charset encoding;
    private @Nullable String name;
    private boolean isExternal;
    private double equalityTolerance = Double.NaN;

    FormulaBuilder(Function<@Nullable Charset, Source> reader, @Nullable Path nlFile) {
        this.reader = reader;
        this.nlFile = nlFile;
    }

    /** Names the problem. Defaults to the file's name, or {@code formula}. */
    public FormulaBuilder name(String name) {
        this.name = Objects.requireNonNull(name, "name");
        return this;
    }

    /** Gives a parameter its value or values, which are copied, in the place of its default and of any data. */
    public FormulaBuilder set(String parameter, double... values) {
        Formula.requireFinite(parameter, values);
        this.values.put(Normalizer.normalize(parameter, Normalizer.Form.NFC), values.clone());
        return this;
    }

    /** Sets each parameter that has a column of its name in a table, with or without a unit. Other columns are ignored. */
    public FormulaBuilder data(Path csv) {
        data.files.add(Objects.requireNonNull(csv, "csv"));
        return this;
    }

    /**
     * Gives a parameter a column of the data: by its header, by its position from 1, or by positions such as {@code 2..5},
     * which are read row by row. Among several files, put the file's path and a colon before a position.
     */
    public FormulaBuilder column(String parameter, String column) {
        data.mapped.put(
                Normalizer.normalize(parameter, Normalizer.Form.NFC),
                Normalizer.normalize(column, Normalizer.Form.NFC).strip());
        return this;
    }

    /** Says whether rows that look like totals or statistics are skipped, or kept as data. By default they are refused. */
    public FormulaBuilder skipTotals(boolean skip) {
        data.totals = Rule.skipping(skip);
        return this;
    }

    /** Says whether whole rows whose label starts like a comment, as {@code #2} does, are skipped or kept. By default there is a {@linkplain DataUse#warnings warning}. */
    public FormulaBuilder skipMarkedRows(boolean skip) {
        data.marked = Rule.skipping(skip);
        return this;
    }

    /** Says whether rows that lack a value in a used column are skipped. By default they are refused. */
    public FormulaBuilder skipGaps(boolean skip) {
        data.skipsGaps = skip;
        return this;
    }

    /** Reads only these lines of each data file, any header among them: numbers from 1 and ranges, as in {@code 3,5..90} or {@code 2..}. */
    public FormulaBuilder lines(String lines) {
        data.lines = new LineRanges(lines);
        return this;
    }

    /** Names the sheet to read in a workbook. Defaults to the first that is not hidden. */
    public FormulaBuilder sheet(String name) {
        data.sheet = Objects.requireNonNull(name, "name");
        return this;
    }

    /** Demands {@linkplain Formula#outputNames outputs}. A formula of variables alone then minimizes one, named {@code value}. */
    public FormulaBuilder external() {
        isExternal = true;
        return this;
    }

    /** Sets how far from 0 the equalities that have no {@code within} may be. By default, 1e-4 or less for a small one. */
    public FormulaBuilder equalityTolerance(double tolerance) {
        if (!(tolerance >= 0 && Double.isFinite(tolerance))) {
            throw new IllegalArgumentException(
                    "the equality tolerance must be finite and at least 0, got " + tolerance);
        }
        equalityTolerance = tolerance;
        return this;
    }

    /** Sets the encoding of files with no byte-order mark. By default: UTF-8 or UTF-16 if valid, else Windows-1252. */
    public FormulaBuilder encoding(Charset encoding) {
        this.encoding = Objects.requireNonNull(encoding, "encoding");
        return this;
    }

    /** Sets the decimal mark of the data, {@code '.'} or {@code ','}, for files that do not show which they use. */
    public FormulaBuilder decimalMark(char mark) {
        if (mark != '.' && mark != ',') {
            throw new IllegalArgumentException("the decimal mark must be '.' or ',', got '" + mark + "'");
        }
        data.decimalMark = mark;
        return this;
    }

    /** Says that dates which do not start with four digits are in the order {@code "dmy"}, {@code "mdy"} or {@code "ymd"}. */
    public FormulaBuilder dateOrder(String order) {
        if (!order.matches("dmy|mdy|ymd")) {
            throw new IllegalArgumentException("the order of dates must be dmy, mdy or ymd, got '" + order + "'");
        }
        data.dateOrder = order;
        return this;
    }

    /**
     * Reads any files and compiles the formula.
     *
     * @throws FormulaException if a file cannot be read, or the formula or its data is wrong or past a limit
     */
    public Formula build() {
        try {
            return compile();
        } catch (Fault fault) {
            throw new FormulaException(String.valueOf(fault.getMessage()), fault.line, fault.column);
        }
    }

    private Formula compile() {
        NlFile nl = nlFile == null ? null : NlFile.read(nlFile);
        Source source = nl == null ? reader.apply(encoding) : nl.source();
        List<Token> tokens = Lexer.tokens(source);
        List<Statement> statements = StatementParser.parse(source, tokens);
        Set<String> declared = new LinkedHashSet<>();
        Set<String> open = new HashSet<>();
        for (Statement statement : statements) {
            if (statement instanceof Statement.Parameter parameter) {
                declared.add(parameter.name().text());
                if (parameter.isArray() && !values.containsKey(parameter.name().text())) {
                    open.add(parameter.name().text());
                }
            }
        }
        for (String parameter : Stream.concat(values.keySet().stream(), data.mapped.keySet().stream())
                .toList()) {
            if (!declared.contains(parameter)) {
                throw Formula.unknownParameter(parameter, declared);
            }
        }
        DataFiles.Contents contents = data.read(declared, open, encoding);
        Map<String, double[]> given = contents.values();
        values.forEach((parameter, numbers) -> given.put(parameter, numbers.clone()));
        String fileName = source.name().substring(source.name().lastIndexOf(File.separatorChar) + 1);
        return new Formula(
                name == null ? fileName : name,
                source.text(),
                tokens,
                new Model(source, statements, given, contents.hint(), isExternal),
                equalityTolerance,
                contents.uses().stream().map(DataUse::new).toList(),
                nl);
    }
}
