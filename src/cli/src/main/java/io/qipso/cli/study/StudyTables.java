package io.qipso.cli.study;

import io.qipso.Algorithm;
import io.qipso.cli.ProblemSpec;
import io.qipso.cli.output.Numbers;
import io.qipso.cli.output.OutputFiles;
import io.qipso.cli.report.RunRecord;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.apache.commons.csv.CSVPrinter;

/** A study's tables, as CSV and as text. */
public final class StudyTables {
    private static final List<String> HEADINGS = List.of(
            "algorithm",
            "best",
            "mean",
            "median",
            "worst",
            "deviation",
            "feasible",
            "gain %",
            "p",
            "paper mean",
            "paper best");

    private StudyTables() {}

    public static void writeRuns(Path file, List<Comparison> comparisons) throws IOException {
        OutputFiles.replace(file, writer -> {
            CSVPrinter csv = OutputFiles.csv(writer);
            csv.printRecord(
                    "problem",
                    "dimension",
                    "algorithm",
                    "seed",
                    "value",
                    "feasible",
                    "violation",
                    "evaluations",
                    "iterations",
                    "stop_reason",
                    "seconds");
            for (Comparison comparison : comparisons) {
                for (RunRecord run : comparison.runs().values().stream()
                        .flatMap(List::stream)
                        .toList()) {
                    csv.printRecord(
                            OutputFiles.asText(run.problem),
                            comparison.problem().dimension(),
                            run.algorithm,
                            run.seed,
                            run.value,
                            run.isFeasible(),
                            run.violation,
                            run.evaluations,
                            run.iterations,
                            run.stopReason,
                            run.seconds);
                }
            }
        });
    }

    public static void writeSummary(Path file, List<Comparison> comparisons) throws IOException {
        OutputFiles.replace(file, writer -> {
            CSVPrinter csv = OutputFiles.csv(writer);
            csv.printRecord(
                    Stream.concat(Stream.of("problem", "dimension", "algorithm"), Comparison.STATISTICS.stream()));
            for (Comparison comparison : comparisons) {
                for (Algorithm algorithm : comparison.runs().keySet()) {
                    Stream<String> numbers = Arrays.stream(comparison.statistics(algorithm))
                            .mapToObj(value -> Double.isNaN(value) ? "" : Double.toString(value));
                    ProblemSpec problem = comparison.problem();
                    csv.printRecord(Stream.concat(
                            Stream.of(OutputFiles.asText(problem.label()), "" + problem.dimension(), algorithm.id()),
                            numbers));
                }
            }
        });
    }

    /** Rounded for reading, with the headings first. */
    public static List<List<String>> rows(Comparison comparison) {
        List<List<String>> rows = new ArrayList<>(List.of(HEADINGS));
        for (Algorithm algorithm : comparison.runs().keySet()) {
            double[] statistics = comparison.statistics(algorithm);
            List<String> row = new ArrayList<>(List.of(algorithm.id()));
            for (int i = 0; i < statistics.length; i++) {
                row.add(
                        switch (Comparison.STATISTICS.get(i)) {
                            case "feasible" -> Math.round(100 * statistics[i]) + "%";
                            case "deviation", "improvement", "p" -> Numbers.brief(statistics[i], 3);
                            default -> Numbers.brief(statistics[i], 7);
                        });
            }
            rows.add(row);
        }
        return rows;
    }

    public static void print(PrintWriter out, List<Comparison> comparisons) {
        for (Comparison comparison : comparisons) {
            out.println(comparison.title());
            for (List<String> row : rows(comparison)) {
                out.println(String.format("  %-10s %10s %10s %10s %10s %9s %8s %9s %9s %10s %10s", row.toArray())
                        .stripTrailing());
            }
            out.println();
        }
        out.flush();
    }
}
