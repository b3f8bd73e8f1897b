package io.qipso.cli;

import io.qipso.cli.output.OutputFiles;
import io.qipso.cli.output.ProgressBar;
import io.qipso.cli.report.StudyPage;
import io.qipso.cli.study.Comparison;
import io.qipso.cli.study.Journal;
import io.qipso.cli.study.StudyPlan;
import io.qipso.cli.study.StudyTables;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.Callable;
import java.util.concurrent.CompletionService;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorCompletionService;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** {@code qipso study}. */
@Command(
        name = "study",
        description =
                "Runs problems x dimensions x algorithms x seeds, and writes tables and a report. Run it again to continue after an interruption.")
@SuppressWarnings("NullAway.Init") // Picocli fills the fields.
public class StudyCommand implements Callable<Integer> {
    @Spec
    CommandSpec command;

    @Option(names = "--output", paramLabel = "DIRECTORY", description = "Default: study-results.")
    Path output = Path.of("study-results");

    @Option(names = "--threads", paramLabel = "N", description = "Runs at once. Default: all cores.")
    int threads = Runtime.getRuntime().availableProcessors();

    @Mixin
    StudyPlan plan = new StudyPlan();

    @Override
    public Integer call() throws IOException, InterruptedException {
        if (threads < 1) {
            throw new IllegalArgumentException("--threads must be at least 1, got " + threads);
        }
        List<RunSpec> runs = plan.runs();
        try {
            Files.createDirectories(output);
        } catch (IOException e) {
            throw new IllegalArgumentException(
                    "cannot make the directory " + output + ": a file is in the way, or permission is denied", e);
        }
        Path runsFile = output.resolve("runs.csv");
        Path tableFile = output.resolve("table.csv");
        Path reportFile = output.resolve("report.html");
        OutputFiles.requireWritable(List.of(runsFile, tableFile, reportFile), plan.problems.formulas.data);
        try (Journal journal = new Journal(output.resolve("journal.jsonl"))) {
            journal.keepTablesOfAnotherRelease(List.of(runsFile, tableFile, reportFile))
                    .ifPresent(folder -> command.commandLine()
                            .getErr()
                            .println("the tables of another release are kept in " + folder
                                    + "; its runs count only where their algorithm is unchanged"));
            complete(runs, journal);
            List<Comparison> comparisons = Comparison.group(runs, journal);
            StudyTables.print(command.commandLine().getOut(), comparisons);
            StudyTables.writeRuns(runsFile, comparisons);
            StudyTables.writeSummary(tableFile, comparisons);
            StudyPage.of(comparisons).write(reportFile);
        }
        command.commandLine().getErr().println("wrote " + runsFile + ", " + tableFile + " and " + reportFile);
        return 0;
    }

    private void complete(List<RunSpec> runs, Journal journal) throws InterruptedException {
        PrintWriter err = command.commandLine().getErr();
        List<RunSpec> missing = runs.stream().filter(run -> !journal.has(run)).toList();
        if (missing.size() < runs.size()) {
            err.println(
                    "continuing: " + (runs.size() - missing.size()) + " of " + runs.size() + " runs are already done");
        }
        Map<String, Double> costs = missing.stream().collect(Collectors.toMap(RunSpec::key, RunSpec::cost));
        double total = missing.stream().mapToDouble(RunSpec::cost).sum();
        double[] spent = {0};
        ProgressBar bar = new ProgressBar(err);
        try {
            execute(
                    missing,
                    line -> journal.add(line).ifPresent(key -> {
                        spent[0] += Objects.requireNonNull(costs.remove(key));
                        double fraction = Math.min(1, spent[0] / total);
                        if (bar.isDue(fraction)) {
                            bar.draw(fraction, (runs.size() - costs.size()) + " of " + runs.size() + " runs");
                        }
                    }));
        } finally {
            bar.clear();
        }
    }

    /** Carries out the runs, and hands each one's line to {@code done}, one call at a time. */
    protected void execute(List<RunSpec> runs, Consumer<String> done) throws InterruptedException {
        ExecutorService pool = Executors.newFixedThreadPool(threads);
        try {
            CompletionService<String> results = new ExecutorCompletionService<>(pool);
            List<Future<String>> futures =
                    runs.stream().map(run -> results.submit(run::execute)).toList();
            for (int i = 0; i < futures.size(); i++) {
                done.accept(results.take().get());
            }
        } catch (ExecutionException e) {
            throw e.getCause() instanceof RuntimeException cause ? cause : new IllegalStateException(e.getCause());
        } finally {
            pool.shutdownNow();
        }
    }
}
