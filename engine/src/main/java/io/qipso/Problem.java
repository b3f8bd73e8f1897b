package io.qipso;

import io.qipso.internal.kernel.KernelPolicy;
import io.qipso.internal.run.Definition;
import io.qipso.internal.run.Hosting;
import io.qipso.internal.run.Require;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;

/**
 * What to optimize: variables, an objective and any constraints. Immutable, and safe to share between threads
 * if its functions are.
 *
 * <pre>{@code
 * Problem problem = Problem.builder(lower, upper)
 *         .minimize(x -> x[0] * x[0] + x[1])
 *         .inequality(x -> 1 - x[0] - x[1])
 *         .build();
 * }</pre>
 */
public final class Problem {
    final Definition definition;

    /** The constraints whose values rise with their limits. */
    final BitSet reversedLimits;

    Problem(Definition definition, BitSet reversedLimits) {
        this.reversedLimits = reversedLimits;
        this.definition = definition;
    }

    /**
     * Starts a problem with one pair of bounds for each variable; equal bounds fix it, and an infinite one leaves that side open. The arrays are copied.
     *
     * @throws IllegalArgumentException if the lengths differ or are 0, or a pair is out of order or NaN
     */
    public static ProblemBuilder builder(double[] lower, double[] upper) {
        return new ProblemBuilder(lower, upper);
    }

    /** Starts a problem whose variables all have the same bounds. */
    public static ProblemBuilder builder(int dimension, double lower, double upper) {
        Require.that(
                dimension >= 1 && dimension <= ProblemBuilder.MAX_DIMENSION,
                "dimension",
                "from 1 to " + ProblemBuilder.MAX_DIMENSION,
                dimension);
        return builder(filled(dimension, lower), filled(dimension, upper));
    }

    private static double[] filled(int length, double value) {
        double[] array = new double[length];
        Arrays.fill(array, value);
        return array;
    }

    /** Returns the name, {@code "problem"} unless one was given. */
    public String name() {
        return definition.name;
    }

    /** Returns the number of variables. */
    public int dimension() {
        return definition.lower.length;
    }

    /** Returns a variable's lower bound. */
    public double lowerBound(int variable) {
        return definition.lower[variable];
    }

    /** Returns a variable's upper bound. */
    public double upperBound(int variable) {
        return definition.upper[variable];
    }

    /** Returns whether a variable takes whole values only. */
    public boolean isInteger(int variable) {
        return definition.integer[variable];
    }

    /** Returns each objective's goal, in the order in which they were added. */
    public List<Goal> goals() {
        return IntStream.range(0, definition.scoring.objectives())
                .mapToObj(k -> definition.scoring.sign(k) > 0 ? Goal.MINIMIZE : Goal.MAXIMIZE)
                .toList();
    }

    /** Returns each objective's name. */
    public List<String> objectiveNames() {
        return definition.objectiveNames;
    }

    /** Returns whether larger values of the objective, or of the first of several, are better. */
    public boolean isMaximizing() {
        return definition.scoring.sign() < 0;
    }

    /** Returns the number of inequalities. Wherever constraints are listed, these come first. */
    public int inequalityCount() {
        return definition.scoring.inequalities();
    }

    /** Returns the number of equalities. */
    public int equalityCount() {
        return definition.scoring.equalities();
    }

    /** Returns how far from 0 an equality may be, unless it has its own tolerance or a run finds it small. */
    public double equalityTolerance() {
        return definition.scoring.tolerance();
    }

    /** Evaluates one point within the bounds, with 0 as {@link Batch#random}. Allocates, so keep it off hot paths. */
    public Evaluation evaluate(double[] point) {
        return evaluate(point, 0);
    }

    /** Evaluates one point as a run would, given the number that {@link AskTell#random} gave for it. */
    public Evaluation evaluate(double[] point, double random) {
        return new Evaluator(definition, KernelPolicy.SCALAR)
                .evaluate(new double[][] {point}, new double[] {random})
                .get(0);
    }

    /**
     * Compares the {@linkplain ProblemBuilder#gradient slopes that were given} with differences, at a point where the
     * functions are smooth. It takes six evaluations for each variable.
     *
     * @throws IllegalStateException if one is wrong, naming the function and the variable, or if none was given
     */
    public void checkSlopes(double[] point) {
        SlopeCheck.run(this, point);
    }

    /** Returns a new evaluator, which keeps its workspace from call to call. Each thread needs its own. */
    public Evaluator evaluator() {
        return new Evaluator(definition, Hosting.kernelPolicy(KernelMode.AUTO));
    }
}
