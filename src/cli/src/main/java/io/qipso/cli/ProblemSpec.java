package io.qipso.cli;

import io.qipso.Problem;
import io.qipso.cli.options.Catalog;
import io.qipso.formula.Formula;
import io.qipso.formula.FormulaBuilder;
import java.io.Serializable;
import java.util.Map;
import java.util.OptionalLong;
import org.jspecify.annotations.Nullable;

/**
 * All it takes to build a problem, in this JVM or another.
 *
 * @param formula the text of a formula, or null for a built-in problem
 */
public record ProblemSpec(
        String name,
        int dimension,
        @Nullable Long shift,
        @Nullable Long rotation,
        @Nullable String formula,
        Map<String, double[]> parameters,
        @Nullable Double equalityTolerance)
        implements Serializable {

    public ProblemSpec(
            String name,
            int dimension,
            @Nullable Long shift,
            @Nullable Long rotation,
            @Nullable String formula,
            Map<String, double[]> parameters) {
        this(name, dimension, shift, rotation, formula, parameters, null);
    }

    public static ProblemSpec of(Formula formula, @Nullable Double equalityTolerance) {
        Problem problem = formula.problem();
        return new ProblemSpec(
                problem.name(),
                problem.dimension(),
                null,
                null,
                formula.text(),
                formula.parameters(),
                equalityTolerance);
    }

    public Problem build() {
        if (formula != null) {
            FormulaBuilder builder = Formula.fromText(formula).name(name);
            parameters.forEach(builder::set);
            if (equalityTolerance != null) {
                builder.equalityTolerance(equalityTolerance);
            }
            return builder.build().problem();
        }
        return Catalog.function(name)
                .map(function -> function.problem(dimension, seed(shift), seed(rotation)))
                .orElseGet(() -> Catalog.engineering(name).orElseThrow().problem());
    }

    private static OptionalLong seed(@Nullable Long seed) {
        return seed == null ? OptionalLong.empty() : OptionalLong.of(seed);
    }

    /** The best value known, or NaN. */
    public double optimum() {
        if (formula != null) {
            return Double.NaN;
        }
        return Catalog.function(name)
                .map(function -> function.minimum(dimension))
                .orElseGet(() -> Catalog.engineering(name).orElseThrow().minimum());
    }

    /** The same problem with its shift and rotation drawn from later seeds. */
    ProblemSpec variant(long offset) {
        return new ProblemSpec(
                name,
                dimension,
                shift == null ? null : shift + offset,
                rotation == null ? null : rotation + offset,
                formula,
                parameters,
                equalityTolerance);
    }

    public String label() {
        return name + (shift == null ? "" : " shifted") + (rotation == null ? "" : " rotated");
    }
}
