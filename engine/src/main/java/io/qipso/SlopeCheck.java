package io.qipso;

import io.qipso.internal.kernel.KernelPolicy;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import org.jspecify.annotations.Nullable;

/** Compares the slopes that were given with differences, one variable at a time. */
final class SlopeCheck {
    /** Probes as shares of a variable's size. A slope is right if any of them agrees, since no one length suits every function. */
    private static final double[] PROBES = {1e-6, 1e-4, 1e-8};

    private static final double AGREEMENT = 1e-4;

    /** A slope may be off by this share of its change over the first probes: twice the error of the first on a bound. */
    private static final double OF_BEND = 0.02;

    private static final int PROBES_FOR_THE_BEND = 2;
    /** The rounding errors that a function's value is taken to carry. */
    private static final double ROUNDING = 100 * 0x1p-52;

    private final Problem problem;
    private final Evaluator evaluator;
    private final double[] point;
    private final double[] centre;
    /** Each function's given slopes, the objective's first; null where there are none. */
    private final List<double @Nullable []> given = new ArrayList<>();

    private SlopeCheck(Problem problem, GivenSlopes slopes, double[] point) {
        this.problem = problem;
        this.point = point;
        evaluator = new Evaluator(problem.definition, KernelPolicy.SCALAR);
        centre = functions(
                evaluator.evaluate(new double[][] {point}, new double[1]).get(0));
        for (int k = 0; k < problem.goals().size(); k++) {
            given.add(spread(slopes.objectives.get(k)));
        }
        slopes.constraints.forEach(row -> given.add(spread(row)));
    }

    static void run(Problem problem, double[] point) {
        problem.definition.requireInside("the point", point);
        if (!(problem.definition.structure instanceof GivenSlopes slopes)) {
            throw new IllegalStateException("the problem was given no slopes to check");
        }
        SlopeCheck check = new SlopeCheck(problem, slopes, point);
        for (int d = 0; d < point.length; d++) {
            if (!problem.isInteger(d) && problem.lowerBound(d) < problem.upperBound(d)) {
                check.along(d);
            }
        }
    }

    private double @Nullable [] spread(GivenSlopes.@Nullable Row row) {
        if (row == null) {
            return null;
        }
        double[] slopes = new double[row.variables().length];
        row.gradient().at(point.clone(), slopes);
        double[] all = new double[point.length];
        for (int i = 0; i < slopes.length; i++) {
            all[row.variables()[i]] = slopes[i];
        }
        return all;
    }

    private void along(int d) {
        double size = Math.max(Math.abs(point[d]), Math.min(1, problem.upperBound(d) - problem.lowerBound(d)));
        double[][] points = new double[2 * PROBES.length][];
        for (int i = 0; i < points.length; i++) {
            points[i] = point.clone();
            double moved = point[d] + (i % 2 == 0 ? -size : size) * PROBES[i / 2];
            points[i][d] = Math.max(problem.lowerBound(d), Math.min(problem.upperBound(d), moved));
        }
        List<double[]> values = evaluator.evaluate(points, new double[points.length]).stream()
                .map(SlopeCheck::functions)
                .toList();
        for (int function = 0; function < given.size(); function++) {
            double[] slopes = given.get(function);
            double measured = Double.NaN;
            boolean agrees = slopes == null;
            // Where the slope is near 0, as at a minimum, how it changes across the longest probe sets the scale.
            double least = Double.POSITIVE_INFINITY;
            double most = Double.NEGATIVE_INFINITY;
            for (int i = 0; i < 2 * PROBES_FOR_THE_BEND; i++) {
                double oneSided = (values.get(i)[function] - centre[function]) / (points[i][d] - point[d]);
                least = Double.isFinite(oneSided) ? Math.min(least, oneSided) : least;
                most = Double.isFinite(oneSided) ? Math.max(most, oneSided) : most;
            }
            double bend = most > least ? OF_BEND * (most - least) : 0;
            for (int i = points.length - 2; slopes != null && i >= 0; i -= 2) {
                double run = points[i + 1][d] - points[i][d];
                measured = (values.get(i + 1)[function] - values.get(i)[function]) / run;
                // The noise of the shortest probe would excuse any small slope, so it is allowed only that of the
                // first.
                double noise = ROUNDING * Math.abs(values.get(i)[function]) / Math.max(run, size * PROBES[0]);
                agrees |= Math.abs(slopes[d] - measured) <= AGREEMENT * Math.abs(measured) + noise + bend;
            }
            if (slopes != null && !agrees) {
                List<String> names = problem.definition.variableNames;
                throw new IllegalStateException(
                        "the slope of " + name(function) + " along variable " + (names.isEmpty() ? d : names.get(d))
                                + " is given as " + slopes[d] + ", but differences give " + measured);
            }
        }
    }

    private static double[] functions(Evaluation evaluation) {
        return DoubleStream.concat(Arrays.stream(evaluation.values()), Arrays.stream(evaluation.constraints()))
                .toArray();
    }

    private String name(int function) {
        int inequalities = problem.inequalityCount();
        int constraint = function - problem.goals().size();
        if (constraint < 0) {
            return problem.goals().size() == 1 ? "the objective" : "objective " + function;
        }
        return constraint < inequalities ? "inequality " + constraint : "equality " + (constraint - inequalities);
    }
}
