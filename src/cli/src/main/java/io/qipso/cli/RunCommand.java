package io.qipso.cli;

import io.qipso.Algorithm;
import io.qipso.Optimizer;
import io.qipso.OptimizerBuilder;
import io.qipso.Problem;
import io.qipso.Result;
import io.qipso.cli.options.ProblemOptions;
import io.qipso.cli.options.SearchOptions;
import io.qipso.cli.output.Numbers;
import io.qipso.cli.output.OutputFiles;
import io.qipso.cli.report.Curve;
import io.qipso.cli.report.Report;
import io.qipso.cli.report.RunRecord;
import io.qipso.cli.run.EarlierWork;
import io.qipso.cli.run.Interruption;
import io.qipso.cli.run.ResultPrinter;
import io.qipso.cli.run.RunMonitor;
import io.qipso.formula.Formula;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.Callable;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** {@code qipso run}. */
@Command(name = "run", description = "Solves one problem.")
@SuppressWarnings("NullAway.Init") // Picocli fills the fields.
public class RunCommand implements Callable<Integer> {
    @Spec
    CommandSpec command;

    @Parameters(
            paramLabel = "PROBLEM",
            description = "A name from qipso list, f1 to f13, or the path of a formula file.")
    String name;

    @Option(
            names = "--dimension",
            paramLabel = "N",
            description = "A built-in function's number of variables. Default: 30.")
    @Nullable
    Integer dimension;

    @Option(names = "--algorithm", paramLabel = "NAME", description = "bpso, arpso, qipso or qipso-plus (default).")
    @Nullable
    Algorithm algorithm;

    @Option(names = "--seed", paramLabel = "S", description = "Default: one is drawn and reported.")
    @Nullable
    Long seed;

    @Option(names = "--threads", paramLabel = "N", description = "Default: 1. Any number gives the same bits.")
    int threads = 1;

    @Option(names = "--json", description = "Prints the result as one JSON object.")
    boolean json;

    @Option(
            names = "--start",
            paramLabel = "X1,X2,...",
            description = "A point to start a particle at. May be repeated.")
    List<String> starts = new ArrayList<>();

    @Option(names = "--history", paramLabel = "FILE.csv", description = "Writes a row for each iteration.")
    @Nullable
    Path history;

    @Option(names = "--report", paramLabel = "FILE.html", description = "Writes a page with the result and its curves.")
    @Nullable
    Path report;

    @Option(names = "--checkpoint", paramLabel = "FILE", description = "Saves the run as it goes, and when it ends.")
    @Nullable
    Path checkpoint;

    @Option(names = "--checkpoint-every", paramLabel = "SECONDS", description = "Default: 2.")
    double checkpointSeconds = 2;

    @Option(
            names = "--resume",
            paramLabel = "FILE",
            description = "Continues from a checkpoint of the same problem, with its settings.")
    @Nullable
    Path resume;

    @Mixin
    SearchOptions search = new SearchOptions();

    @Mixin
    ProblemOptions problems = new ProblemOptions();

    @Override
    public Integer call() throws IOException {
        Formula formula = ProblemOptions.isBuiltIn(name) ? null : problems.formula(name);
        problems.requireUse(List.of(name));
        ProblemSpec spec = formula == null
                ? problems.builtIn(name, Objects.requireNonNullElse(dimension, ProblemOptions.DEFAULT_DIMENSION))
                : ProblemSpec.of(formula, problems.formulas.equalityTolerance);
        if (dimension != null && dimension != spec.dimension()) {
            throw new IllegalArgumentException(
                    "--dimension is " + dimension + ", but " + spec.name() + " has " + spec.dimension() + " variables"
                            + (formula == null ? "" : "; use --set to change a formula's size"));
        }
        Problem problem = formula == null ? spec.build() : formula.problem();
        checkFiles(formula != null);
        RunMonitor monitor = new RunMonitor(command.commandLine().getErr());
        Curve curve = report == null ? null : monitor.followCurve();
        try (Optimizer optimizer = builder(problem).listener(monitor).build()) {
            Interruption interruption = new Interruption(optimizer::cancel);
            try {
                ResultPrinter printer = new ResultPrinter(problem, formula, solve(optimizer, spec, monitor));
                print(printer);
                Path page = report;
                if (page != null && curve != null) {
                    RunRecord run =
                            new RunRecord("", optimizer.result(), problem, curve.complete(optimizer.progress()));
                    monitor.attempt(
                            () -> Report.ofRun(spec, run, printer.summary()).write(page));
                }
            } finally {
                interruption.end();
            }
        }
        return monitor.hasFailed() ? Main.FAILURE : 0;
    }

    private void checkFiles(boolean isFormula) throws IOException {
        List<Path> inputs = new ArrayList<>(problems.formulas.data);
        if (isFormula) {
            inputs.add(Path.of(name));
        }
        OutputFiles.requireWritable(
                Stream.of(history, report, checkpoint).filter(Objects::nonNull).toList(), inputs);
        if (resume != null) {
            OutputFiles.requireWritable(
                    Stream.of(history, report).filter(Objects::nonNull).toList(), List.of(resume));
        }
    }

    private OptimizerBuilder builder(Problem problem) {
        OptimizerBuilder builder = Optimizer.builder(problem).threads(threads);
        if (resume != null) {
            builder.resumeFrom(resume);
        }
        if (algorithm != null) {
            builder.algorithm(algorithm);
        }
        if (seed != null) {
            builder.seed(seed);
        }
        if (!starts.isEmpty()) {
            builder.startPoints(starts.stream()
                    .map(start -> Numbers.parseList("--start", start))
                    .toArray(double[][]::new));
        }
        search.applyTo(builder);
        return builder;
    }

    private Result solve(Optimizer optimizer, ProblemSpec spec, RunMonitor monitor) throws IOException {
        Path file = checkpoint;
        Duration interval = Numbers.duration("--checkpoint-every", file == null ? 1 : checkpointSeconds);
        if (file != null && !(resume != null && Files.exists(file) && Files.isSameFile(file, resume))) {
            EarlierWork.setAside(
                    file, history, optimizer.problem(), command.commandLine().getErr());
        }
        try {
            if (history != null) {
                monitor.writeHistory(
                        history, resume == null ? -1 : optimizer.progress().iterations());
            }
            if (file != null) {
                monitor.saveCheckpoints(() -> optimizer.saveCheckpoint(file), interval);
            }
            return drive(optimizer, spec);
        } finally {
            monitor.finish();
        }
    }

    /** Takes the run to its end. */
    protected Result drive(Optimizer optimizer, ProblemSpec spec) {
        return optimizer.run();
    }

    private void print(ResultPrinter printer) {
        PrintWriter out = command.commandLine().getOut();
        if (json) {
            out.println(printer.json());
        } else {
            printer.print(out);
        }
        out.flush();
    }
}
