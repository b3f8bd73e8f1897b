package io.qipso.formula;

import io.qipso.formula.internal.compile.Model;
import io.qipso.formula.internal.data.DataTable;
import io.qipso.formula.internal.syntax.Lexer;
import io.qipso.formula.internal.syntax.Source;
import io.qipso.formula.internal.syntax.Statement;
import io.qipso.formula.internal.syntax.StatementParser;
import io.qipso.formula.internal.syntax.Token;
import io.qipso.formula.internal.text.Fault;
import io.qipso.formula.internal.text.Limits;
import io.qipso.formula.internal.text.TextFiles;
import java.io.File;
import java.nio.charset.Charset;
import java.nio.file.Path;
import java.text.Normalizer;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Gathers a formula's text and its parameters' values. Not safe to share between threads. */
public final class FormulaBuilder {
    private final Function<@Nullable Charset, Source> reader;
    private final Map<String, double[]> values = new LinkedHashMap<>();
    private final List<Path> dataFiles = new ArrayList<>();
    private @Nullable Charset encoding;
    private @Nullable String name;
    private char decimalMark;
    private double equalityTolerance = Double.NaN;

    FormulaBuilder(Function<@Nullable Charset, Source> reader) {
        this.reader = reader;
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

    /** Sets each parameter that has a column of its name in a CSV file. Other columns are ignored. */
    public FormulaBuilder data(Path csv) {
        dataFiles.add(Objects.requireNonNull(csv, "csv"));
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
        decimalMark = mark;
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
        Source source = reader.apply(encoding);
        List<Token> tokens = Lexer.tokens(source);
        List<Statement> statements = StatementParser.parse(source, tokens);
        Set<String> declared = new LinkedHashSet<>();
        for (Statement statement : statements) {
            if (statement instanceof Statement.Parameter parameter) {
                declared.add(parameter.name().text());
            }
        }
        for (String parameter : values.keySet()) {
            if (!declared.contains(parameter)) {
                throw Formula.unknownParameter(parameter, declared);
            }
        }
        Map<String, double[]> given = readData(declared);
        values.forEach((parameter, numbers) -> given.put(parameter, numbers.clone()));
        String fileName = source.name().substring(source.name().lastIndexOf(File.separatorChar) + 1);
        return new Formula(
                name == null ? fileName : name,
                source.text(),
                tokens,
                new Model(source, statements, given),
                equalityTolerance);
    }

    private Map<String, double[]> readData(Set<String> declared) {
        Map<String, double[]> given = new HashMap<>();
        for (Path file : dataFiles) {
            String text = TextFiles.read(file, Limits.DATA_BYTES, encoding);
            new DataTable(file.toString(), text, declared).columns(decimalMark).forEach((parameter, column) -> {
                if (given.put(parameter, column) != null) {
                    throw new FormulaException(file + ": an earlier data file also has a column '" + parameter + "'");
                }
            });
        }
        return given;
    }
}
