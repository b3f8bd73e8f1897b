package io.qipso.cli.study;

import io.qipso.Algorithm;
import io.qipso.cli.ProblemSpec;
import io.qipso.cli.options.Catalog;
import io.qipso.cli.output.Resources;
import java.io.IOException;
import java.io.StringReader;
import java.io.UncheckedIOException;
import java.util.List;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.apache.commons.csv.CSVRecord;

/** The results that Pant, Thangaraj and Singh print, errors included. Those of QIPSO stand beside qipso-plus too. */
final class PaperFigures {
    private static final List<CSVRecord> FUNCTIONS = read("paper-results.csv");
    private static final List<CSVRecord> ENGINEERING = read("paper-engineering-results.csv");

    private PaperFigures() {}

    private static List<CSVRecord> read(String name) {
        try (CSVParser parser =
                CSVFormat.DEFAULT.builder().setHeader().get().parse(new StringReader(Resources.text(name)))) {
            return parser.getRecords();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    static double mean(ProblemSpec problem, Algorithm algorithm) {
        return Catalog.function(problem.name()).isPresent()
                ? find(FUNCTIONS, problem, algorithm, "mean_best")
                : find(ENGINEERING, problem, algorithm, "average");
    }

    static double best(ProblemSpec problem, Algorithm algorithm) {
        return find(ENGINEERING, problem, algorithm, "best");
    }

    private static double find(List<CSVRecord> table, ProblemSpec problem, Algorithm algorithm, String column) {
        String name = (algorithm == Algorithm.QIPSO_PLUS ? Algorithm.QIPSO : algorithm).name();
        return table.stream()
                .filter(row -> problem.formula() == null && problem.rotation() == null)
                .filter(row -> row.get(0).equals(problem.name())
                        && row.get("algorithm").equals(name))
                .filter(row ->
                        !row.isMapped("dimension") || Integer.parseInt(row.get("dimension")) == problem.dimension())
                .mapToDouble(row -> Double.parseDouble(row.get(column)))
                .findFirst()
                .orElse(Double.NaN);
    }
}
