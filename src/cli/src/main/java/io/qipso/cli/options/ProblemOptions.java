package io.qipso.cli.options;

import io.qipso.Problem;
import io.qipso.cli.ProblemSpec;
import io.qipso.formula.Formula;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The flags that turn a name or a file into a problem. */
public final class ProblemOptions {
    public static final int DEFAULT_DIMENSION = 30;

    @Option(
            names = "--shift",
            arity = "0..1",
            fallbackValue = "1",
            paramLabel = "SEED",
            description = "Moves a function's minimum to a random point of its box.")
    @Nullable
    Long shift;

    @Option(
            names = "--rotate",
            arity = "0..1",
            fallbackValue = "1",
            paramLabel = "SEED",
            description = "Rotates a function about its minimum.")
    @Nullable
    Long rotation;

    @CommandLine.Spec(CommandLine.Spec.Target.MIXEE)
    CommandLine.Model.@Nullable CommandSpec command;

    @Mixin
    public FormulaOptions formulas = new FormulaOptions();

    public static boolean isBuiltIn(String name) {
        return Catalog.function(name).isPresent() || Catalog.engineering(name).isPresent();
    }

    public ProblemSpec builtIn(String name, int dimension) {
        return Catalog.function(name)
                .map(function -> new ProblemSpec(function.id(), dimension, shift, rotation, null, Map.of()))
                .orElseGet(() -> {
                    Problem problem = Catalog.engineering(name).orElseThrow().problem();
                    return new ProblemSpec(problem.name(), problem.dimension(), null, null, null, Map.of());
                });
    }

    public Formula formula(String name, boolean hasCommand) {
        if (!Files.exists(Path.of(name))) {
            throw new IllegalArgumentException(
                    "'" + name + "' is neither a built-in problem nor a file; qipso list shows the names");
        }
        Formula formula = formulas.read(
                Path.of(name),
                hasCommand,
                Objects.requireNonNull(command).commandLine().getErr());
        if (!hasCommand && !formula.outputNames().isEmpty()) {
            throw new IllegalArgumentException(
                    name + " has outputs, so it needs qipso run with a --command that gives them");
        }
        return formula;
    }

    /** Refuses flags that would have no effect on any of the problems. */
    public void requireUse(List<String> names) {
        if ((shift != null || rotation != null)
                && names.stream().noneMatch(name -> Catalog.function(name).isPresent())) {
            throw new IllegalArgumentException("--shift and --rotate apply only to the built-in functions");
        }
        if (formulas.areGiven() && names.stream().allMatch(ProblemOptions::isBuiltIn)) {
            throw new IllegalArgumentException(
                    "--set, --equality-tolerance, --data and its flags apply only to formula files");
        }
    }
}
