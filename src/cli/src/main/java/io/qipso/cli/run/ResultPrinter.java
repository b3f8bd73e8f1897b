package io.qipso.cli.run;

import com.google.gson.JsonArray;
import com.google.gson.JsonObject;
import io.qipso.Problem;
import io.qipso.Result;
import io.qipso.cli.output.Answer;
import io.qipso.cli.output.Numbers;
import io.qipso.formula.DataUse;
import java.io.PrintWriter;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** Shows one run's result to a person or a script. */
public final class ResultPrinter {
    private static final int LONGEST_LIST = 200;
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
        json.addProperty("feasible", result.isFeasible());
        json.add("violation", Numbers.json(result.violation()));
        json.addProperty("evaluations", result.evaluations());
        json.addProperty("nanEvaluations", result.nanEvaluations());
        json.addProperty("slopeEvaluations", result.slopeEvaluations());
        json.addProperty("iterations", result.iterations());
        json.addProperty("stopReason", result.stopReason().id());
        json.addProperty("foundAt", result.foundAt());
        json.addProperty("confirmations", result.confirmations());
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
        JsonArray list = new JsonArray();
        for (int j = 0; j < constraints.length; j++) {
            JsonObject constraint = new JsonObject();
            constraint.addProperty("name", answer.label(j));
            constraint.add("value", Numbers.json(constraints[j]));
            constraint.addProperty("state", answer.state(j));
            if (j >= problem.inequalityCount()) {
                constraint.addProperty("tolerance", answer.tolerance(j));
            }
            list.add(constraint);
        }
        json.add("constraints", list);
        return json.toString();
    }

    public void print(PrintWriter out) {
        answer.summary().forEach(row -> out.printf("%-12s %s%n", row.get(0), row.get(1)));
        double[] position = answer.values(result.position());
        if (answer.formula == null) {
            out.printf("%-12s %s%n", "position", Answer.shown(position));
        } else {

            printList(
                    out,
                    "variables",
                    IntStream.range(0, position.length)
                            .mapToObj(d -> answer.variable(d) + " = " + answer.coordinate(d, position[d]))
                            .toList());
        }
        for (String state : List.of("broken", "active")) {
            printList(
                    out,
                    state + " constraints",
                    Arrays.stream(answer.constraintsThatAre(state))
                            .mapToObj(j -> answer.label(j) + "  ("
                                    + (j < problem.inequalityCount()
                                            ? constraints[j]
                                            : "residual " + constraints[j] + ", tolerance "
                                                    + Numbers.brief(answer.tolerance(j), 3))
                                    + ")")
                            .toList());
        }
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
