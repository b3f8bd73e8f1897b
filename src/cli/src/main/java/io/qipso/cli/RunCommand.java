package io.qipso.cli;

import io.qipso.Algorithm;
import io.qipso.Optimizer;
import io.qipso.OptimizerBuilder;
import io.qipso.Problem;
import io.qipso.Result;
import io.qipso.cli.options.ProblemOptions;
import io.qipso.cli.options.SearchOptions;
import io.qipso.cli.options.Seconds;
import io.qipso.cli.output.Answer;
import io.qipso.cli.output.Labels;
import io.qipso.cli.output.Numbers;
import io.qipso.cli.output.OutputFiles;
import io.qipso.cli.program.CommandOptions;
import io.qipso.cli.program.ProgramRun;
import io.qipso.cli.report.Gains;
import io.qipso.cli.report.RunPage;
import io.qipso.cli.run.AnswerFiles;
import io.qipso.cli.run.EarlierWork;
import io.qipso.cli.run.Interruption;
import io.qipso.cli.run.Ledger;
import io.qipso.cli.run.ResultPrinter;
import io.qipso.cli.run.RunMonitor;
import io.qipso.cli.run.SampleFit;
import io.qipso.formula.Formula;
import java.io.File;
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
@Command(
        name = "run",
        abbreviateSynopsis = true,
        description = {
            "Solves one problem. For example:",
            "  qipso run decay.qp --data decay.csv --report fit.html",
            "  qipso run design.qp --command ./simulate --workers 8 --evaluations 400",
            ""
        })
@SuppressWarnings("NullAway.Init") // Picocli fills the fields.
public class RunCommand implements Callable<Integer> {
    @Spec
    CommandSpec command;

    @Parameters(
            paramLabel = "PROBLEM",
            description = "A name from qipso list, f1 to f13, or the path of a formula file or an .nl file.")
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

    @Option(
            names = "--threads",
            paramLabel = "N",
            description = "Default: the workers. Any number gives the same bits.")
    @Nullable
    Integer threads;

    @Option(
            names = "--workers",
            paramLabel = "N|auto",
            description =
                    "Says that N points cost the time of one, so that each round is filled. auto counts the cores. Default: 1.")
    @Nullable
    String workers;

    @Option(
            names = "--points",
            paramLabel = "FILE.csv",
            description = "Writes every evaluated point and its outputs, as they come.")
    @Nullable
    Path points;

    @Option(names = "--json", description = "Prints the result as one JSON object.")
    boolean json;

    @Option(
            names = "--start",
            paramLabel = "X1,X2,...|FILE",
            description = "A point to start from, or a file from --solution. May be repeated.")
    List<String> starts = new ArrayList<>();

    @Option(names = "--history", paramLabel = "FILE.csv", description = "Writes a row for each iteration.")
    @Nullable
    Path history;

    @Option(names = "--report", paramLabel = "FILE.html", description = "Writes a page with the result and its curves.")
    @Nullable
    Path report;

    @Option(names = "--solution", paramLabel = "FILE.csv", description = "Writes each variable's name and exact value.")
    @Nullable
    Path solution;

    @Option(names = "--front", paramLabel = "FILE.csv", description = "Writes the front of several objectives.")
    @Nullable
    Path front;

    @Option(names = "--front-size", paramLabel = "N", description = "The most points on the front. Default: 100.")
    @Nullable
    Integer frontSize;

    @Option(names = "--checkpoint", paramLabel = "FILE", description = "Saves the run as it goes, and when it ends.")
    @Nullable
    Path checkpoint;

    @Option(
            names = "--checkpoint-every",
            paramLabel = "SECONDS",
            converter = Seconds.class,
            description = "Default: 2.")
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

    @Mixin
    CommandOptions program = new CommandOptions();

    @Override
    public Integer call() throws IOException {
        Formula formula = ProblemOptions.isBuiltIn(name) ? null : problems.formula(name, program.isGiven());
        ProgramRun external = external(formula);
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
        if ((front != null || frontSize != null) && problem.goals().size() == 1) {
            throw new IllegalArgumentException("--front and --front-size need a formula with several objectives");
        }
        checkFiles(formula != null);
        RunMonitor monitor = new RunMonitor(command.commandLine().getErr());
        Gains gains = report == null ? null : monitor.followGains();
        byte[] resumed =
                external == null || resume == null || !Files.isRegularFile(resume) ? null : Files.readAllBytes(resume);
        try (Optimizer optimizer = builder(problem, formula).listener(monitor).build()) {
            Interruption interruption = new Interruption(() -> {
                optimizer.cancel();
                if (external != null) {
                    external.interrupt();
                }
            });
            if (gains != null) {
                gains.startAt(optimizer.progress());
            }
            try {
                Result result = solve(optimizer, monitor, spec, formula, external);
                if (external != null && external.isOutOfStep()) {
                    result = EarlierWork.rollBack(
                            optimizer,
                            resumed,
                            checkpoint,
                            command.commandLine().getErr());
                }
                Answer answer = new Answer(problem, formula, result);
                deliver(answer);
                print(new ResultPrinter(answer));
                if (external == null || !external.isOutOfStep()) {
                    if (gains != null) {
                        gains.onIteration(optimizer.progress());
                    }
                    write(spec, answer, gains, monitor);
                }
            } finally {
                interruption.end();
            }
        }
        return monitor.hasFailed() || (external != null && external.hasFailed()) ? Main.FAILURE : 0;
    }

    /** Hands the answer to a caller that reads no output. */
    void deliver(Answer answer) throws IOException {}

    private void write(ProblemSpec spec, Answer answer, @Nullable Gains gains, RunMonitor monitor) {
        boolean hasPoint = answer.result.hasFiniteValue();
        Path point = solution;
        Path trades = front;
        Path page = report;
        if (point != null && mayWrite(point, hasPoint) && answer.result.evaluations() > 0) {
            monitor.attempt(() -> AnswerFiles.writeSolution(point, answer));
        }
        if (trades != null && mayWrite(trades, !answer.result.front().isEmpty())) {
            monitor.attempt(() -> AnswerFiles.writeFront(trades, answer));
        }
        if (page != null && gains != null && mayWrite(page, hasPoint)) {
            monitor.attempt(() -> new RunPage(spec, answer, gains).write(page));
        }
    }

    /** Only a result may take the place of an earlier one. */
    private boolean mayWrite(Path file, boolean hasResult) {
        boolean isKept =
                !hasResult && Files.isRegularFile(file) && file.toFile().length() > 0;
        if (isKept) {
            command.commandLine()
                    .getErr()
                    .println("qipso: the run has no result for " + file + ", which is left as it was");
        }
        return !isKept;
    }

    private @Nullable ProgramRun external(@Nullable Formula formula) {
        if (!program.isGiven()) {
            return null;
        }

        if (formula == null || evaluatesElsewhere()) {
            throw new IllegalArgumentException(
                    "--command needs qipso run, and a formula file that declares the variables");
        }
        return new ProgramRun(formula, program, command.commandLine().getErr());
    }

    private void checkFiles(boolean isFormula) throws IOException {
        if (points != null && evaluatesElsewhere()) {
            throw new IllegalArgumentException("--points needs qipso run");
        }
        List<Path> inputs = new ArrayList<>(problems.formulas.data);
        if (isFormula) {
            inputs.add(Path.of(name));
        }
        OutputFiles.requireWritable(
                Stream.of(history, report, points, front, solution, checkpoint)
                        .filter(Objects::nonNull)
                        .toList(),
                inputs);
        if (resume != null) {
            OutputFiles.requireWritable(
                    Stream.of(history, report, points, front, solution)
                            .filter(Objects::nonNull)
                            .toList(),
                    List.of(resume));
        }
    }

    private OptimizerBuilder builder(Problem problem, @Nullable Formula formula) {
        OptimizerBuilder builder = Optimizer.builder(problem);
        if (program.isGiven() || evaluatesElsewhere()) {
            builder.threads(1);
        } else if (threads != null) {
            builder.threads(threads);
        }

        if (resume != null) {
            builder.resumeFrom(resume);
        }
        if (workers != null) {
            builder.workers(workerCount(workers));
        }
        if (algorithm != null) {
            builder.algorithm(algorithm);
        }
        if (frontSize != null) {
            builder.frontSize(frontSize);
        }
        if (seed != null) {
            builder.seed(seed);
        }
        if (!starts.isEmpty()) {
            builder.startPoints(starts.stream()
                    .map(start -> new File(start).isFile() && !start.matches("[-+.,\\deE]+")
                            ? AnswerFiles.readSolution(
                                    Path.of(start), Labels.of(problem, formula).variables())
                            : Numbers.parseList("--start", start))
                    .map(start -> formula == null ? start : formula.positionOf(start))
                    .toArray(double[][]::new));
        }
        search.applyTo(builder);
        if (formula != null
                && resume == null
                && starts.isEmpty()
                && !search.hasStopRule()
                && (algorithm == null || algorithm == Algorithm.QIPSO_PLUS)
                && SampleFit.prepare(formula, builder)) {
            command.commandLine()
                    .getErr()
                    .println(
                            "qipso: restarts agreed on a sample of the rows, so one descent on them all follows; --time searches them all");
        }
        return builder;
    }

    private int workerCount(String text) {
        if (!text.matches("auto|\\d{1,9}")) {
            throw new IllegalArgumentException("--workers takes a number or auto, got '" + text + "'");
        }
        return text.equals("auto") ? cores() : Integer.parseInt(text);
    }

    private Result solve(
            Optimizer optimizer,
            RunMonitor monitor,
            ProblemSpec spec,
            @Nullable Formula formula,
            @Nullable ProgramRun external)
            throws IOException {
        int copies = threads == null ? optimizer.workers() : threads;
        if (external != null) {
            ProgramRun.requireCopies(threads == null ? "--workers" : "--threads", copies);
        }
        Path file = checkpoint;
        Duration interval = Numbers.duration("--checkpoint-every", file == null ? 1 : checkpointSeconds);
        if (file != null && !(resume != null && Files.exists(file) && Files.isSameFile(file, resume))) {
            EarlierWork.setAside(
                    file, history, optimizer.problem(), command.commandLine().getErr());
        }
        try {
            if (history != null) {
                monitor.writeHistory(
                        history,
                        resume == null ? -1 : optimizer.progress().iterations(),
                        optimizer.problem().goals().size() > 1);
            }
            if (points != null) {
                monitor.writePoints(
                        points,
                        Labels.of(optimizer.problem(), formula),
                        resume == null ? -1 : optimizer.progress().evaluations());
            }
            if (file != null) {
                monitor.saveCheckpoints(() -> optimizer.saveCheckpoint(file), interval);
            }
            Ledger ledger = new Ledger(optimizer, formula, monitor);
            if (external != null) {
                return external.run(optimizer, copies, ledger);
            }
            return points == null ? drive(optimizer, spec) : ledger.run();
        } finally {
            monitor.finish(external != null && external.isOutOfStep());
        }
    }

    /** Whether {@link #drive} has its own way to evaluate points, which leaves no place for a program. */
    protected boolean evaluatesElsewhere() {
        return false;
    }

    /** What {@code --workers auto} stands for. */
    protected int cores() {
        return Runtime.getRuntime().availableProcessors();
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
