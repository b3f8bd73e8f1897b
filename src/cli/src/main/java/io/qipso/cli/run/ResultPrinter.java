package io.qipso.cli.run;

import com.google.gson.Gson;
import com.google.gson.JsonArray;
import com.google.gson.JsonObject;
import io.qipso.FrontPoint;
import io.qipso.Problem;
import io.qipso.Result;
import io.qipso.cli.output.Answer;
import io.qipso.cli.output.Numbers;
import io.qipso.formula.DataUse;
import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Shows one run's result to a person or a script. */
public final class ResultPrinter {
    private static final int LONGEST_LIST = 40;
    private static final int MOST_PRICES = 5;
    private static final int MOST_CONSTRAINTS = 12;
    private static final int LONGEST_LISTED_ARRAY = 12;
    private static final int MOST_OF_AN_ARRAY = 36;
    private static final int LONGEST_FIT = 200;
    private static final int IN_A_LINE = 6;
    private final Answer answer;
    private final Problem problem;
    private final Result result;
    private final double[] constraints;

    public ResultPrinter(Answer answer) {
        this.answer = answer;
        problem = answer.problem;
        result = answer.result;
        constraints = result.constraints();
    }

    public String json() {
        JsonObject json = new JsonObject();
        json.addProperty("problem", problem.name());
        json.addProperty("algorithm", result.algorithm().id());
        json.addProperty("seed", result.seed());
        json.add("value", Numbers.json(result.value()));
        double[] position = answer.values(result.position());
        json.add("position", Numbers.json(position));
        if (answer.hasSeveralObjectives()) {
            addFront(json);
        }
        json.addProperty("feasible", result.isFeasible());
        json.add("violation", Numbers.json(result.violation()));
        json.addProperty("evaluations", result.evaluations());
        json.addProperty("nanEvaluations", result.nanEvaluations());
        json.addProperty("slopeEvaluations", result.slopeEvaluations());
        json.addProperty("iterations", result.iterations());
        json.addProperty("stopReason", result.stopReason().id());
        json.add("gap", Numbers.json(result.gap().orElse(Double.NaN)));
        result.clash().ifPresent(clash -> {
            JsonObject fields = new JsonObject();
            fields.add("constraints", new Gson().toJsonTree(answer.clashingConstraints(clash)));
            fields.add("bounds", new Gson().toJsonTree(answer.clashingBounds(clash)));
            json.add("clash", fields);
        });
        json.addProperty("foundAt", result.foundAt());
        json.addProperty("confirmations", result.confirmations());
        JsonObject survey = new JsonObject();
        survey.addProperty("restarts", result.survey().restarts());
        survey.addProperty("returns", result.survey().returns());
        survey.addProperty("minima", result.survey().minima());
        survey.addProperty("atFloor", result.survey().isAtFloor());
        json.add("survey", survey);
        json.add("resolution", Numbers.json(result.resolution()));
        JsonArray onBounds = new JsonArray();
        Arrays.stream(result.variablesOnBounds()).forEach(d -> onBounds.add(answer.variable(d)));
        json.add("onBounds", onBounds);
        result.estimate().ifPresent(estimate -> {
            JsonObject fields = new JsonObject();
            fields.add("mean", Numbers.json(estimate.mean()));
            fields.add("standardError", Numbers.json(estimate.standardError()));
            fields.addProperty("samples", estimate.samples());
            fields.add("position", Numbers.json(answer.values(estimate.position())));
            fields.add("constraints", Numbers.json(estimate.constraints()));
            fields.add("constraintErrors", Numbers.json(estimate.constraintErrors()));
            json.add("estimate", fields);
        });
        json.addProperty("kernels", result.kernels());
        json.addProperty("seconds", Numbers.seconds(result.elapsed()));
        if (answer.formula != null) {
            JsonObject variables = new JsonObject();
            for (int d = 0; d < position.length; d++) {
                variables.add(answer.variable(d), Numbers.json(position[d]));
            }
            json.add("variables", variables);
            JsonArray files = new JsonArray();
            for (DataUse use : answer.formula.dataUse()) {
                JsonObject file = new JsonObject();
                file.addProperty("file", use.file());
                file.addProperty("rows", use.rows());
                JsonObject columns = new JsonObject();
                use.columns().forEach(columns::addProperty);
                file.add("columns", columns);
                files.add(file);
            }
            json.add("data", files);
        }
        if (answer.fit != null) {
            json.add("fit", answer.fit.json());
        }
        json.add("constraints", constraintsAsJson());
        return json.toString();
    }

    private JsonArray constraintsAsJson() {
        JsonArray list = new JsonArray();
        for (int j = 0; j < constraints.length; j++) {
            JsonObject constraint = new JsonObject();
            constraint.addProperty("name", answer.label(j));
            constraint.add("value", Numbers.json(constraints[j]));
            constraint.addProperty("state", answer.state(j));
            if (j >= problem.inequalityCount()) {
                constraint.addProperty("tolerance", answer.tolerance(j));
            }
            constraint.add("shadowPrice", Numbers.json(answer.price(j)));
            list.add(constraint);
        }
        return list;
    }

    private void addFront(JsonObject json) {
        json.add("objectives", new Gson().toJsonTree(problem.objectiveNames()));
        json.add("values", Numbers.json(result.values()));
        JsonArray front = new JsonArray();
        for (FrontPoint point : result.front()) {
            JsonObject fields = new JsonObject();
            fields.add("values", Numbers.json(point.values()));
            fields.add("position", Numbers.json(answer.values(point.position())));
            front.add(fields);
        }
        json.add("front", front);
    }

    public void print(PrintWriter out) {
        answer.summary().forEach(row -> out.printf("%-12s %s%n", row.get(0), row.get(1)));
        double[] position = answer.values(result.position());
        if (answer.formula == null) {
            out.printf("%-12s %s%n", "position", Answer.shown(position));
        } else {

            printList(out, "variables", variables(position), answer.fit == null ? LONGEST_LIST : LONGEST_FIT);
        }
        printList(out, "broken constraints", describe(answer.constraintsThatAre("broken")), MOST_CONSTRAINTS);
        int active = answer.constraintsThatAre("active").length;
        int[] telling = answer.tellingConstraints(active <= MOST_CONSTRAINTS ? active : MOST_PRICES);
        String choice = telling.length == active
                ? ""
                : ", " + telling.length + " of " + active
                        + (answer.result.shadowPrices().isPresent() ? " with the largest shadow prices" : "")
                        + " (--json has them all)";
        printList(out, "active constraints" + choice, describe(telling), MOST_CONSTRAINTS);
    }

    private List<String> describe(int[] chosen) {
        return Arrays.stream(chosen)
                .mapToObj(j -> answer.label(j) + "  ("
                        + (j < problem.inequalityCount()
                                ? Numbers.rounded(constraints[j], 3)
                                : "residual " + Numbers.rounded(constraints[j], 3) + ", tolerance "
                                        + Numbers.brief(answer.tolerance(j), 3))
                        + (Double.isNaN(answer.price(j)) ? "" : ", shadow price " + Numbers.rounded(answer.price(j), 6))
                        + ")")
                .toList();
    }

    /** A line for each variable, but a few for a long array. */
    private List<String> variables(double[] position) {
        List<String> lines = new ArrayList<>();
        for (int from = 0, to = 0; from < position.length; from = to) {
            String array = answer.variable(from).replaceFirst("\\[.*", "[");
            do {
                to++;
            } while (to < position.length
                    && array.endsWith("[")
                    && answer.variable(to).startsWith(array));
            boolean isLong = to - from > LONGEST_LISTED_ARRAY && (answer.fit == null || to - from > MOST_OF_AN_ARRAY);
            if (isLong) {
                lines.addAll(array(position, from, to));
            }
            for (int d = from; !isLong && d < to; d++) {
                String error = answer.fit == null ? "" : answer.fit.error(d);
                lines.add(answer.variable(d) + " = " + answer.coordinate(d, position[d])
                        + (error.isEmpty() ? "" : " +- " + error));
            }
        }
        return lines;
    }

    private List<String> array(double[] position, int from, int to) {
        List<String> lines = new ArrayList<>();
        lines.add(answer.variable(from) + " to " + answer.variable(to - 1) + ": " + (to - from) + " values, from "
                + Numbers.readable(Arrays.stream(position, from, to).min().orElseThrow()) + " to "
                + Numbers.readable(Arrays.stream(position, from, to).max().orElseThrow()));
        int end = to - from <= MOST_OF_AN_ARRAY ? to : from + 2 * IN_A_LINE;
        for (int first = from; first < end; first += IN_A_LINE) {
            lines.add("  "
                    + IntStream.range(first, Math.min(end, first + IN_A_LINE))
                            .mapToObj(d -> String.format(Locale.ROOT, "%12s", answer.coordinate(d, position[d])))
                            .collect(Collectors.joining(" ")));
        }
        if (end < to) {
            lines.add("  ... (--solution and --json have them all)");
        }
        return lines;
    }

    private static void printList(PrintWriter out, String heading, List<String> lines, int most) {
        if (!lines.isEmpty()) {
            out.println(heading);
            lines.stream().limit(most).forEach(line -> out.println("  " + line));
        }
        if (lines.size() > most) {
            out.println("  ... and " + (lines.size() - most) + " more (--json has them all)");
        }
    }
}
