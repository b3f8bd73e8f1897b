package io.qipso.cli.run;

import com.google.gson.JsonArray;
import com.google.gson.JsonObject;
import io.qipso.Algorithm;
import io.qipso.KernelMode;
import io.qipso.Problem;
import io.qipso.Result;
import io.qipso.cli.output.Numbers;
import io.qipso.formula.Formula;
import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Shows one run's result to a person or a script. */
public final class ResultPrinter {
    private static final int LONGEST_LIST = 200;
    private static final int SHOWN_OF_A_POSITION = 10;
    /** An inequality this near its limit is called active. */
    private static final double ACTIVE = 1e-6;

    private final Problem problem;
    private final @Nullable Formula formula;
    private final Result result;
    private final double[] constraints;
    private final double[] tolerances;

    public ResultPrinter(Problem problem, @Nullable Formula formula, Result result) {
        this.problem = problem;
        this.formula = formula;
        this.result = result;
        constraints = result.constraints();
        tolerances = result.equalityTolerances();
    }

    public String json() {
        JsonObject json = new JsonObject();
        json.addProperty("problem", problem.name());
        json.addProperty("algorithm", result.algorithm().id());
        json.addProperty("seed", result.seed());
        json.add("value", Numbers.json(result.value()));
        double[] position = result.position();
        json.add("position", Numbers.json(position));
        json.addProperty("feasible", result.isFeasible());
        json.add("violation", Numbers.json(result.violation()));
        json.addProperty("evaluations", result.evaluations());
        json.addProperty("nanEvaluations", result.nanEvaluations());
        json.addProperty("iterations", result.iterations());
        json.addProperty("stopReason", result.stopReason().id());
        json.addProperty("foundAt", result.foundAt());
        json.addProperty("confirmations", result.confirmations());
        JsonArray onBounds = new JsonArray();
        Arrays.stream(result.variablesOnBounds()).forEach(d -> onBounds.add(variable(d)));
        json.add("onBounds", onBounds);
        result.estimate().ifPresent(estimate -> {
            JsonObject fields = new JsonObject();
            fields.add("mean", Numbers.json(estimate.mean()));
            fields.add("standardError", Numbers.json(estimate.standardError()));
            fields.addProperty("samples", estimate.samples());
            fields.add("position", Numbers.json(estimate.position()));
            json.add("estimate", fields);
        });
        json.addProperty("kernels", result.kernels());
        json.addProperty("seconds", Numbers.seconds(result.elapsed()));
        if (formula != null) {
            JsonObject variables = new JsonObject();
            for (int d = 0; d < position.length; d++) {
                variables.add(formula.variableNames().get(d), Numbers.json(position[d]));
            }
            json.add("variables", variables);
        }
        JsonArray list = new JsonArray();
        for (int j = 0; j < constraints.length; j++) {
            JsonObject constraint = new JsonObject();
            constraint.addProperty("name", label(j));
            constraint.add("value", Numbers.json(constraints[j]));
            constraint.addProperty("state", state(j));
            if (j >= problem.inequalityCount()) {
                constraint.addProperty("tolerance", tolerance(j));
            }
            list.add(constraint);
        }
        json.add("constraints", list);
        return json.toString();
    }

    private String label(int j) {
        if (formula != null) {
            return formula.constraintLabels().get(j);
        }
        return j < problem.inequalityCount() ? "g" + (j + 1) : "h" + (j - problem.inequalityCount() + 1);
    }

    private double tolerance(int j) {
        return tolerances[j - problem.inequalityCount()];
    }

    private String variable(int d) {
        return formula == null ? "x[" + (d + 1) + "]" : formula.variableNames().get(d);
    }

    private String trust() {
        int times = result.confirmations();
        return times == 0
                ? "by no restart"
                : times == 1 ? "by one restart only" : "by " + times + " independent restarts";
    }

    private String stopReason() {
        return result.stopReason().id()
                + switch (result.stopReason()) {
                    case UNBOUNDED -> ": the objective improves without limit, so a bound or a constraint is missing";
                    case EXHAUSTED -> ": every combination was tried";
                    default -> "";
                };
    }

    private String state(int j) {
        if (j >= problem.inequalityCount()) {
            return Math.abs(constraints[j]) <= tolerance(j) ? "active" : "broken";
        }
        return constraints[j] < -ACTIVE ? "slack" : constraints[j] <= 0 ? "active" : "broken";
    }

    /** Pairs of a heading and its text. */
    public List<List<String>> summary() {
        List<List<String>> rows = new ArrayList<>();
        rows.add(List.of(
                "problem",
                problem.name() + ", " + problem.dimension() + (problem.dimension() == 1 ? " variable" : " variables")));
        rows.add(List.of("algorithm", result.algorithm().id() + ", seed " + result.seed()));
        rows.add(List.of("value", result.value() + (result.hasFiniteValue() ? "" : " (no finite value was found)")));
        result.estimate()
                .ifPresent(estimate -> rows.add(List.of(
                        "noisy",
                        "the best mean is " + estimate.mean() + " +- " + Numbers.brief(estimate.standardError(), 3)
                                + ", of " + estimate.samples() + " values at " + shown(estimate.position()))));
        if (constraints.length > 0) {
            rows.add(List.of("feasible", result.isFeasible() ? "yes" : "no, violation " + result.violation()));
        }
        rows.add(List.of(
                "evaluations",
                result.evaluations() + " in " + result.iterations() + " iterations"
                        + (result.nanEvaluations() == 0 ? "" : ", " + result.nanEvaluations() + " of them NaN")));
        rows.add(List.of("found at", "evaluation " + result.foundAt()));
        if (result.algorithm() == Algorithm.QIPSO_PLUS) {
            rows.add(List.of("reached", trust()));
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

    public void print(PrintWriter out) {
        summary().forEach(row -> out.printf("%-12s %s%n", row.get(0), row.get(1)));
        double[] position = result.position();
        if (formula == null) {
            out.printf("%-12s %s%n", "position", shown(position));
        } else {
            List<String> names = formula.variableNames();
            printList(
                    out,
                    "variables",
                    IntStream.range(0, position.length)
                            .mapToObj(d -> names.get(d) + " = " + coordinate(d, position[d]))
                            .toList());
        }
        for (String state : List.of("broken", "active")) {
            printList(
                    out,
                    state + " constraints",
                    IntStream.range(0, constraints.length)
                            .filter(j -> state(j).equals(state))
                            .mapToObj(j -> label(j) + "  ("
                                    + (j < problem.inequalityCount()
                                            ? constraints[j]
                                            : "residual " + constraints[j] + ", tolerance "
                                                    + Numbers.brief(tolerance(j), 3))
                                    + ")")
                            .toList());
        }
    }

    private static String shown(double[] position) {
        boolean isLong = position.length > 2 * SHOWN_OF_A_POSITION;
        return Arrays.stream(position)
                        .limit(isLong ? SHOWN_OF_A_POSITION : position.length)
                        .mapToObj(Double::toString)
                        .collect(Collectors.joining(" "))
                + (isLong ? " ... (--json has them all)" : "");
    }

    private String coordinate(int d, double value) {
        return problem.isInteger(d) && !Double.isNaN(value) ? Long.toString((long) value) : Double.toString(value);
    }

    private static void printList(PrintWriter out, String heading, List<String> lines) {
        if (!lines.isEmpty()) {
            out.println(heading);
            lines.stream().limit(LONGEST_LIST).forEach(line -> out.println("  " + line));
        }
        if (lines.size() > LONGEST_LIST) {
            out.println("  ... and " + (lines.size() - LONGEST_LIST) + " more (--json has them all)");
        }
    }
}
