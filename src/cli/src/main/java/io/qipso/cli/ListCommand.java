package io.qipso.cli;

import io.qipso.Algorithm;
import io.qipso.KernelMode;
import io.qipso.Problem;
import io.qipso.cli.options.Catalog;
import io.qipso.cli.options.ProblemOptions;
import io.qipso.cli.output.Numbers;
import io.qipso.problems.EngineeringProblem;
import io.qipso.problems.TestFunction;
import java.io.PrintWriter;
import java.util.Arrays;
import java.util.Locale;
import java.util.stream.Collectors;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Spec;

/** {@code qipso list}. */
@Command(name = "list", description = "Lists the built-in problems and the algorithms.")
@SuppressWarnings("NullAway.Init") // Picocli fills the field.
final class ListCommand implements Runnable {
    @Spec
    CommandSpec command;

    @Override
    public void run() {
        PrintWriter out = command.commandLine().getOut();
        out.println("Functions, with their bounds and their minimum for 30 variables");
        for (TestFunction function : TestFunction.values()) {
            String bounds = "[" + -function.bound() + ", " + function.bound() + "]";
            out.printf(
                    "  %-4s %-21s %-16s %s%n",
                    Catalog.number(function),
                    function.id(),
                    bounds,
                    Numbers.brief(function.minimum(ProblemOptions.DEFAULT_DIMENSION), 10));
        }
        out.printf("%nEngineering problems, with their best known value%n");
        for (EngineeringProblem engineering : EngineeringProblem.values()) {
            Problem problem = engineering.problem();
            out.printf(
                    Locale.ROOT,
                    "  %-17s %2d variables, %2d constraints  %s%n",
                    engineering.id(),
                    problem.dimension(),
                    problem.inequalityCount() + problem.equalityCount(),
                    Numbers.brief(engineering.minimum(), 10));
        }
        out.printf(
                "%nAlgorithms%n  %s%n",
                Arrays.stream(Algorithm.values()).map(Algorithm::id).collect(Collectors.joining(", ")));
        out.printf(
                "%nVector kernels%n  %s%n",
                KernelMode.whyNoVectors()
                        .map(reason -> "not available: " + reason)
                        .orElse("available"));
    }
}
