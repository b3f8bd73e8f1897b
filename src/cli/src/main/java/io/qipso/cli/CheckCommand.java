package io.qipso.cli;

import io.qipso.Problem;
import io.qipso.cli.options.FormulaOptions;
import io.qipso.formula.Formula;
import java.nio.file.Path;
import java.util.Locale;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** {@code qipso check}. */
@Command(name = "check", description = "Reads a formula file and its data, and says what is wrong or what it holds.")
@SuppressWarnings("NullAway.Init") // Picocli fills the fields.
final class CheckCommand implements Runnable {
    @Spec
    CommandSpec command;

    @Parameters(paramLabel = "FILE")
    Path file;

    @Mixin
    FormulaOptions formulas = new FormulaOptions();

    @Override
    public void run() {
        Formula formula = formulas.read(file, false, command.commandLine().getErr());
        Problem problem = formula.problem();
        long integers = IntStream.range(0, problem.dimension())
                .filter(problem::isInteger)
                .count();
        command.commandLine()
                .getOut()
                .printf(
                        Locale.ROOT,
                        "ok: %s; variables %d (integer %d), inequalities %d, equalities %d%n",
                        problem.goals().stream()
                                .map(goal -> goal.name().toLowerCase(Locale.ROOT))
                                .collect(Collectors.joining(", ")),
                        problem.dimension(),
                        integers,
                        problem.inequalityCount(),
                        problem.equalityCount());
        formula.dataUse().forEach(use -> command.commandLine().getOut().println("data: " + use));
    }
}
