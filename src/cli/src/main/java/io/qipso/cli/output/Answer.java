package io.qipso.cli.output;

import io.qipso.Algorithm;
import io.qipso.Clash;
import io.qipso.Estimate;
import io.qipso.FrontPoint;
import io.qipso.KernelMode;
import io.qipso.Problem;
import io.qipso.Result;
import io.qipso.StopReason;
import io.qipso.Survey;
import io.qipso.formula.Formula;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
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

    /** A gap above this share of the value says less than restarts do. */
    private static final double USEFUL_GAP = 1e-3;

    /** Halfway, in decades, to where the search ends along a side that has no bound. */
    private static final double RUN_OFF = 1e50;

    public final Problem problem;
    public final @Nullable Formula formula;
    public final Result result;

    public final Labels labels;
    public final @Nullable FitSummary fit;
    private final double[] constraints;
    private final double[] tolerances;

    /** Empty unless a descent converged at the point. */
    private final double[] prices;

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
        prices = result.shadowPrices().orElse(new double[0]);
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
        if (result.stopReason() == StopReason.EXHAUSTED) {
            return "certain: no better point exists";
        }
        double gap = result.gap().orElse(Double.NaN);
        if (result.stopReason() == StopReason.OPTIMAL || gap <= USEFUL_GAP * Math.abs(result.value())) {
            return gap == 0
                    ? "proved: no point is better"
                    : "proved: no point is better by more than " + Numbers.roundedUp(gap);
        }
        if (result.stopReason() == StopReason.CONVERGED || result.stopReason() == StopReason.STUCK) {
            return "local: only the start's own basin was searched, so a better point may lie elsewhere";
        }
        if (result.survey().isAtFloor()) {
            return "high: the formula cannot pass 0";
        }
        if (times >= ENOUGH_RESTARTS) {
            return "high: " + times + " independent restarts reached this value";
        }
        return (times == 2
                        ? "fair: 2 independent restarts reached this value"
                        : "unconfirmed: no second search has reached this value, so a better one may exist")
                + "; to check, run longer with --time, or try another --seed";
    }

    private String evidence() {
        Survey survey = result.survey();
        if (survey.isAtFloor()) {
            return "the value is 0 but for rounding, and the formula cannot pass 0";
        }
        return survey.returns() + " of " + survey.restarts() + " restarts ended at this value, descents converged at "
                + (survey.minima() == 1 ? "1 value" : survey.minima() + " values")
                + ", and the last work gained nothing";
    }

    private String stopReason() {
        return result.stopReason().id()
                + switch (result.stopReason()) {
                    case UNBOUNDED ->
                        ": the gains do not die away as far as the search can go, so a bound or a constraint is missing";
                    case EXHAUSTED -> ": every combination was tried";
                    case OPTIMAL ->
                        ": the problem is convex, and the gap to its true optimum is proved to be negligible";
                    case INFEASIBLE ->
                        ": the problem is convex, and it is proved that no point meets all the constraints";
                    case CONVERGED -> ": no step from this point gains";
                    case STUCK -> ": the descent could go no further, and could not show that this is a minimum";
                    case SETTLED ->
                        ": " + evidence() + "; to search on, give --time or --evaluations, without --settled";
                    default -> "";
                };
    }

    public String state(int j) {
        boolean isEquality = j >= problem.inequalityCount();
        if (!result.isFeasible() && !(isEquality ? Math.abs(constraints[j]) <= tolerance(j) : constraints[j] <= 0)) {
            return "broken";
        }
        return isEquality || constraints[j] >= -ACTIVE || Math.abs(price(j)) > 0 ? "active" : "slack";
    }

    /** NaN if there are no shadow prices. */
    public double price(int j) {
        return prices.length == 0 ? Double.NaN : prices[j];
    }

    public List<String> clashingConstraints(Clash clash) {
        return Arrays.stream(clash.constraints()).mapToObj(this::label).toList();
    }

    public List<String> clashingBounds(Clash clash) {
        return Stream.concat(
                        Arrays.stream(clash.lowerBounds())
                                .mapToObj(d -> variable(d) + " >= " + Numbers.readable(problem.lowerBound(d))),
                        Arrays.stream(clash.upperBounds())
                                .mapToObj(d -> variable(d) + " <= " + Numbers.readable(problem.upperBound(d))))
                .toList();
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

    /** The active constraints that tell most, the dearest first. Equalities are always active, so only a price makes one worth a line. */
    public int[] tellingConstraints(int most) {
        int[] active = constraintsThatAre("active");
        return active.length <= most
                ? active
                : Arrays.stream(active)
                        .filter(j -> Double.isNaN(price(j)) ? j < problem.inequalityCount() : price(j) != 0)
                        .boxed()
                        .sorted(Comparator.comparingDouble(j -> -Math.abs(price(j))))
                        .limit(most)
                        .mapToInt(j -> j)
                        .toArray();
    }

    /** Pairs of a heading and its text. */
    public List<List<String>> summary() {
        List<List<String>> rows = new ArrayList<>();

        rows.add(List.of("value", result.value() + (result.hasFiniteValue() ? "" : " (no finite value was found)")));
        if (hasSeveralObjectives()) {
            rows.addAll(frontSummary());
        }
        if (fit != null) {
            rows.addAll(fit.rows());
        }
        result.estimate().ifPresent(estimate -> describeNoise(estimate, rows));
        if (constraints.length > 0) {
            boolean isDrawn = result.estimate().stream()
                    .flatMapToDouble(estimate -> Arrays.stream(estimate.constraintErrors()))
                    .anyMatch(error -> error > 0);
            rows.add(List.of(
                    "feasible",
                    (result.isFeasible() ? "yes" : "no, violation " + Numbers.readable(result.violation()))
                            + (isDrawn
                                    ? ", in one draw of noisy constraints; use the point on the noisy line instead"
                                    : "")));
        }
        if (result.clash().isPresent()) {
            describeClash(result.clash().get(), rows);
        } else if (!result.isFeasible() && result.evaluations() > 0) {
            warnOfBroken(rows);
        }
        if (result.resolution() > COARSE * Math.abs(result.value())) {
            rows.add(List.of(
                    "rounded",
                    "values are rounded or rough by about " + Numbers.brief(result.resolution(), 2)
                            + ", which limits the answer; more digits or a tighter inner tolerance would help"));
        }
        describeTrust(rows);
        rows.add(List.of("stop reason", stopReason()));
        describeRun(rows);
        return rows;
    }

    private void describeRun(List<List<String>> rows) {
        rows.add(List.of(
                "problem",
                problem.name() + ", " + problem.dimension() + (problem.dimension() == 1 ? " variable" : " variables")));
        if (formula != null) {
            formula.dataUse().forEach(use -> rows.add(List.of("data", use.toString())));
        }
        rows.add(List.of("algorithm", result.algorithm().id() + ", seed " + result.seed()));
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
        rows.add(List.of(
                "kernels",
                result.kernels()
                        + KernelMode.whyNoVectors()
                                .map(reason -> ", since " + reason)
                                .orElse("")));
        rows.add(List.of("seconds", String.format(Locale.ROOT, "%.3f", Numbers.seconds(result.elapsed()))));
    }

    private void describeTrust(List<List<String>> rows) {
        if (result.algorithm() == Algorithm.QIPSO_PLUS
                && !hasSeveralObjectives()
                && result.stopReason() != StopReason.UNBOUNDED
                && result.isFeasible()
                && result.hasFiniteValue()) {
            rows.add(List.of("trust", trust()));
        }
        double[] position = result.position();
        List<String> runaways = IntStream.range(0, position.length)
                .filter(d -> Math.abs(position[d]) > RUN_OFF
                        && Double.isInfinite(position[d] > 0 ? problem.upperBound(d) : problem.lowerBound(d)))
                .mapToObj(this::variable)
                .toList();
        if (!runaways.isEmpty() && result.stopReason() != StopReason.UNBOUNDED) {
            rows.add(List.of(
                    "ran off",
                    firstFew(runaways)
                            + ", where there is no bound; the best value may be approached and never reached"));
        }
        int[] onBounds = result.variablesOnBounds();
        if (onBounds.length > 0) {
            rows.add(List.of(
                    "on a bound",
                    firstFew(Arrays.stream(onBounds).mapToObj(this::variable).toList())));
        }
    }

    private static String firstFew(List<String> names) {
        return names.stream().limit(SHOWN_OF_A_POSITION).collect(Collectors.joining(", "))
                + (names.size() > SHOWN_OF_A_POSITION ? " and " + (names.size() - SHOWN_OF_A_POSITION) + " more" : "");
    }

    private void describeNoise(Estimate estimate, List<List<String>> rows) {
        rows.add(List.of(
                "noisy",
                "the best mean is " + Numbers.readable(estimate.mean()) + " +- "
                        + Numbers.brief(estimate.standardError(), 3) + ", of " + estimate.samples() + " values at "
                        + shown(values(estimate.position()))));
        double[] means = estimate.constraints();
        double[] errors = estimate.constraintErrors();
        IntStream.range(0, means.length)
                .filter(j -> errors[j] > 0)
                .limit(SHOWN_OF_A_POSITION)
                .forEach(j -> rows.add(List.of(
                        "noisy",
                        label(j) + " is " + (j >= problem.inequalityCount() ? "off" : means[j] <= 0 ? "met" : "missed")
                                + " there by " + Numbers.rounded(Math.abs(means[j]), 3) + " +- "
                                + Numbers.rounded(errors[j], 2) + " on average")));
    }

    private void describeClash(Clash clash, List<List<String>> rows) {
        rows.add(List.of(
                "warning",
                "NO FEASIBLE POINT EXISTS: what is listed as the clash cannot all hold, so one of them must give"));
        List<String> names = clashingConstraints(clash);
        names.stream().limit(SHOWN_OF_A_POSITION).forEach(name -> rows.add(List.of("clash", name)));
        if (names.size() > SHOWN_OF_A_POSITION) {
            rows.add(List.of(
                    "clash",
                    "and " + (names.size() - SHOWN_OF_A_POSITION) + " more constraints (--json has them all)"));
        }
        if (!clashingBounds(clash).isEmpty()) {
            rows.add(List.of("clash", "the bounds " + firstFew(clashingBounds(clash))));
        }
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
