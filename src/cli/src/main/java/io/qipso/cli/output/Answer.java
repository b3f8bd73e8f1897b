package io.qipso.cli.output;

import io.qipso.Algorithm;
import io.qipso.FrontPoint;
import io.qipso.KernelMode;
import io.qipso.Problem;
import io.qipso.Result;
import io.qipso.StopReason;
import io.qipso.formula.Formula;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** A run's result in the user's own terms: names, values, and the states of the constraints. */
public final class Answer {
    private static final int SHOWN_OF_A_POSITION = 10;
    private static final int WORST_SHOWN = 3;
    private static final int ENOUGH_RESTARTS = 3;

    /** An inequality this near its limit is called active. */
    private static final double ACTIVE = 1e-6;

    /** A resolution above this share of the value is worth a word. */
    private static final double COARSE = 1e-9;

    public final Problem problem;
    public final @Nullable Formula formula;
    public final Result result;

    public final Labels labels;
    public final @Nullable FitSummary fit;
    private final double[] constraints;
    private final double[] tolerances;

    public Answer(Problem problem, @Nullable Formula formula, Result result) {
        this.problem = problem;
        this.formula = formula;
        this.result = result;
        labels = Labels.of(problem, formula);
        fit = formula == null || !result.hasFiniteValue()
                ? null
                : formula.fit(result.position())
                        .map(found -> new FitSummary(found, labels.variables()))
                        .orElse(null);
        constraints = result.constraints();
        tolerances = result.equalityTolerances();
    }

    /** A position, with each choice's value in the place of its number. */
    public double[] values(double[] position) {
        return formula == null ? position : formula.valuesAt(position);
    }

    public String label(int j) {
        return labels.constraints().get(j);
    }

    public double tolerance(int j) {
        return tolerances[j - problem.inequalityCount()];
    }

    public String variable(int d) {
        return labels.variables().get(d);
    }

    public boolean hasSeveralObjectives() {
        return problem.goals().size() > 1;
    }

    private List<List<String>> frontSummary() {
        List<List<String>> rows = new ArrayList<>();
        List<FrontPoint> front = result.front();
        if (!front.isEmpty()) {
            rows.add(List.of(
                    "front",
                    front.size() + (front.size() == 1 ? " point" : " points, of which this is a compromise")
                            + "; --front, --json and --report give them all"));
        }
        for (int k = 0; k < problem.goals().size(); k++) {
            int objective = k;
            DoubleSummaryStatistics range = front.stream()
                    .mapToDouble(point -> point.values()[objective])
                    .summaryStatistics();
            rows.add(List.of(
                    problem.goals().get(k).name().toLowerCase(Locale.ROOT),
                    problem.objectiveNames().get(k) + " = " + Numbers.readable(result.values()[k])
                            + (front.size() < 2
                                    ? ""
                                    : "; on the front, " + Numbers.readable(range.getMin()) + " to "
                                            + Numbers.readable(range.getMax()))));
        }
        return rows;
    }

    private String trust() {
        int times = result.confirmations();
        if (result.stopReason() == StopReason.OPTIMAL || result.stopReason() == StopReason.EXHAUSTED) {
            return "certain: no better point exists";
        }
        if (times >= ENOUGH_RESTARTS) {
            return "high: " + times + " independent restarts reached this value";
        }
        return (times == 2
                        ? "fair: 2 independent restarts reached this value"
                        : "unconfirmed: no second search has reached this value, so a better one may exist")
                + "; to check, run longer with --time, or try another --seed";
    }

    private String stopReason() {
        return result.stopReason().id()
                + switch (result.stopReason()) {
                    case UNBOUNDED -> ": the objective improves without limit, so a bound or a constraint is missing";
                    case EXHAUSTED -> ": every combination was tried";
                    case OPTIMAL -> ": the problem is convex, so this minimum is the best there is";
                    case SETTLED -> ": more work was unlikely to pay; give --time or --evaluations to search on";
                    default -> "";
                };
    }

    public String state(int j) {
        if (j >= problem.inequalityCount()) {
            return Math.abs(constraints[j]) <= tolerance(j) ? "active" : "broken";
        }
        return constraints[j] < -ACTIVE ? "slack" : constraints[j] <= 0 ? "active" : "broken";
    }

    /** In order, but broken ones with the worst first. */
    public int[] constraintsThatAre(String state) {
        return IntStream.range(0, constraints.length)
                .filter(j -> state(j).equals(state))
                .boxed()
                .sorted(Comparator.comparingDouble(j -> state.equals("broken") ? -Math.abs(constraints[j]) : 0))
                .mapToInt(j -> j)
                .toArray();
    }

    /** Pairs of a heading and its text. */
    public List<List<String>> summary() {
        List<List<String>> rows = new ArrayList<>();
        rows.add(List.of(
                "problem",
                problem.name() + ", " + problem.dimension() + (problem.dimension() == 1 ? " variable" : " variables")));
        if (formula != null) {
            formula.dataUse().forEach(use -> rows.add(List.of("data", use.toString())));
        }
        rows.add(List.of("algorithm", result.algorithm().id() + ", seed " + result.seed()));
        rows.add(List.of("value", result.value() + (result.hasFiniteValue() ? "" : " (no finite value was found)")));
        if (hasSeveralObjectives()) {
            rows.addAll(frontSummary());
        }
        if (fit != null) {
            rows.addAll(fit.rows());
        }
        result.estimate()
                .ifPresent(estimate -> rows.add(List.of(
                        "noisy",
                        "the best mean is " + Numbers.readable(estimate.mean()) + " +- "
                                + Numbers.brief(estimate.standardError(), 3) + ", of " + estimate.samples()
                                + " values at " + shown(values(estimate.position())))));
        if (constraints.length > 0) {
            rows.add(List.of(
                    "feasible", result.isFeasible() ? "yes" : "no, violation " + Numbers.readable(result.violation())));
        }
        if (!result.isFeasible() && result.evaluations() > 0) {
            warnOfBroken(rows);
        }
        if (result.resolution() > COARSE * Math.abs(result.value())) {
            rows.add(List.of(
                    "rounded",
                    "values are rounded or rough by about " + Numbers.brief(result.resolution(), 2)
                            + ", which limits the answer; more digits or a tighter inner tolerance would help"));
        }
        rows.add(List.of(
                "evaluations",
                result.evaluations() + " in " + result.iterations() + " iterations"
                        + (result.slopeEvaluations() == 0
                                ? ""
                                : ", " + result.slopeEvaluations() + " of them with slopes")
                        + (result.nanEvaluations() == 0 ? "" : ", " + result.nanEvaluations() + " of them NaN")));
        if (!hasSeveralObjectives()) {
            rows.add(List.of("found at", "evaluation " + result.foundAt()));
        }
        if (result.algorithm() == Algorithm.QIPSO_PLUS
                && !hasSeveralObjectives()
                && result.isFeasible()
                && result.hasFiniteValue()) {
            rows.add(List.of("trust", trust()));
        }
        int[] onBounds = result.variablesOnBounds();
        if (onBounds.length > 0) {
            rows.add(List.of(
                    "on a bound",
                    Arrays.stream(onBounds)
                                    .limit(SHOWN_OF_A_POSITION)
                                    .mapToObj(this::variable)
                                    .collect(Collectors.joining(", "))
                            + (onBounds.length > SHOWN_OF_A_POSITION
                                    ? " and " + (onBounds.length - SHOWN_OF_A_POSITION) + " more"
                                    : "")));
        }
        rows.add(List.of("stop reason", stopReason()));
        rows.add(List.of(
                "kernels",
                result.kernels()
                        + KernelMode.whyNoVectors()
                                .map(reason -> ", since " + reason)
                                .orElse("")));
        rows.add(List.of("seconds", String.format(Locale.ROOT, "%.3f", Numbers.seconds(result.elapsed()))));
        return rows;
    }

    private void warnOfBroken(List<List<String>> rows) {
        int[] broken = constraintsThatAre("broken");
        rows.add(List.of(
                "warning",
                "NO FEASIBLE POINT WAS FOUND: this one breaks " + broken.length + " of " + constraints.length
                        + " constraints, so it is no solution"));
        Arrays.stream(broken)
                .limit(WORST_SHOWN)
                .forEach(j -> rows.add(List.of(
                        "worst",
                        label(j) + ", off by "
                                + (Double.isNaN(constraints[j])
                                        ? "NaN"
                                        : Numbers.brief(Math.abs(constraints[j]), 4)))));
    }

    public static String shown(double[] position) {
        boolean isLong = position.length > 2 * SHOWN_OF_A_POSITION;
        return Arrays.stream(position)
                        .limit(isLong ? SHOWN_OF_A_POSITION : position.length)
                        .mapToObj(Numbers::readable)
                        .collect(Collectors.joining(" "))
                + (isLong ? " ... (--json has them all)" : "");
    }

    public String coordinate(int d, double value) {
        return problem.isInteger(d) && value == Math.rint(value) && Math.abs(value) < 0x1p63
                ? Long.toString((long) value)
                : Numbers.readable(value);
    }
}
