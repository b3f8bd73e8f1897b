package io.qipso.cli.report;

import com.google.gson.Gson;
import com.google.gson.JsonArray;
import com.google.gson.JsonObject;
import io.qipso.FrontPoint;
import io.qipso.Problem;
import io.qipso.cli.ProblemSpec;
import io.qipso.cli.output.Answer;
import io.qipso.cli.output.Numbers;
import io.qipso.formula.Fit;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The page for one run: the answer and how far to trust it, any fit to data, and which phase made each gain. */
public final class RunPage {
    private static final int MOST_ROWS = 5_000;
    private static final int MOST_TELLING = 8;
    private static final int MOST_ON_HOVER = 40;
    private static final int CURVE_POINTS = 400;
    private static final int MOST_DOTS = 4_000;

    private final JsonObject data = new JsonObject();
    private final Answer answer;
    private final Problem problem;

    public RunPage(ProblemSpec spec, Answer answer, Gains gains) {
        this.answer = answer;
        problem = answer.problem;
        data.addProperty("title", spec.label());
        data.add(
                "summary",
                new Gson()
                        .toJsonTree(answer.summary().stream()
                                .map(row -> row.get(0).equals("value") && answer.result.hasFiniteValue()
                                        ? List.of("value", Numbers.readable(answer.result.value()))
                                        : row)
                                .toList()));
        data.addProperty("variableCount", problem.dimension());
        data.add("variables", variables());
        data.addProperty("constraintCount", problem.inequalityCount() + problem.equalityCount());
        data.add("arrays", VariableArrays.of(answer));
        data.add(
                "constraints",
                constraints(Stream.of("broken", "active", "slack")
                        .flatMapToInt(state -> Arrays.stream(answer.constraintsThatAre(state)))));
        data.add(
                "telling",
                constraints(IntStream.concat(
                        Arrays.stream(answer.constraintsThatAre("broken")).limit(MOST_TELLING),
                        Arrays.stream(answer.tellingConstraints(MOST_TELLING)))));
        if (answer.fit != null) {
            data.add("fit", fit(answer.fit.fit));
        }
        if (!answer.result.front().isEmpty()) {
            data.add("front", front());
        }
        addGains(gains, spec.optimum());
    }

    private JsonObject front() {
        JsonObject front = new JsonObject();
        front.add("names", new Gson().toJsonTree(problem.objectiveNames()));
        front.add("goals", new Gson().toJsonTree(problem.goals()));
        front.add("compromise", Numbers.json(answer.result.values()));
        JsonArray points = new JsonArray();
        for (FrontPoint point : answer.result.front()) {
            JsonObject json = new JsonObject();
            json.add("values", Numbers.json(point.values()));
            json.add(
                    "position",
                    Numbers.json(Arrays.copyOf(
                            answer.values(point.position()), Math.min(problem.dimension(), MOST_ON_HOVER))));
            points.add(json);
        }
        front.add("points", points);
        return front;
    }

    private JsonArray variables() {
        double[] values = answer.values(answer.result.position());
        double[] lower = answer.values(IntStream.range(0, values.length)
                .mapToDouble(problem::lowerBound)
                .toArray());
        double[] upper = answer.values(IntStream.range(0, values.length)
                .mapToDouble(problem::upperBound)
                .toArray());
        int[] onBounds = answer.result.variablesOnBounds();
        JsonArray list = new JsonArray();
        for (int d = 0; d < Math.min(values.length, MOST_ROWS); d++) {
            JsonObject variable = new JsonObject();
            variable.addProperty("name", answer.variable(d));
            variable.addProperty("text", answer.coordinate(d, values[d]));
            variable.addProperty("error", answer.fit == null ? "" : answer.fit.error(d));
            variable.add("value", Numbers.json(values[d]));
            variable.add("lower", Numbers.json(lower[d]));
            variable.add("upper", Numbers.json(upper[d]));
            variable.addProperty("onBound", Arrays.binarySearch(onBounds, d) >= 0);
            list.add(variable);
        }
        return list;
    }

    private JsonArray constraints(IntStream chosen) {
        double[] values = answer.result.constraints();

        JsonArray list = new JsonArray();
        chosen.limit(MOST_ROWS)
                .forEach(j -> list.add(new Gson()
                        .toJsonTree(List.of(
                                answer.label(j),
                                answer.state(j),
                                Double.isNaN(values[j]) ? "NaN" : Numbers.brief(values[j], 6),
                                j < problem.inequalityCount() ? "" : Numbers.brief(answer.tolerance(j), 3),
                                Double.isNaN(answer.price(j)) ? "" : Numbers.rounded(answer.price(j), 6)))));
        return list;
    }

    private static JsonObject fit(Fit fit) {
        double[] x = fit.x();
        double[] observed = fit.observed();
        double[] fitted = fit.fitted();
        int step = (x.length + MOST_DOTS - 1) / MOST_DOTS;
        int[] sorted = IntStream.range(0, x.length)
                .boxed()
                .sorted(Comparator.comparingDouble(row -> x[row]))
                .mapToInt(row -> row)
                .toArray();
        int worst = IntStream.range(0, x.length)
                .reduce((a, b) -> Math.abs(observed[b] - fitted[b]) > Math.abs(observed[a] - fitted[a]) ? b : a)
                .orElseThrow();
        int[] shown = IntStream.range(0, x.length)
                .filter(i -> i % step == 0 || sorted[i] == worst)
                .map(i -> sorted[i])
                .toArray();
        double squares = IntStream.range(0, x.length)
                .mapToDouble(row -> Math.pow(observed[row] - fitted[row], 2))
                .sum();
        JsonObject json = new JsonObject();
        fit.curve(CURVE_POINTS).ifPresent(curve -> {
            json.add("curveX", Numbers.json(curve[0]));
            json.add("curve", Numbers.json(curve[1]));
            json.add(
                    "band",
                    Numbers.json(Arrays.stream(curve[2])
                            .map(error -> error * Numbers.t95(fit.degreesOfFreedom()))
                            .toArray()));
        });
        json.addProperty("xName", fit.xName());
        json.addProperty("yName", fit.yName());
        json.addProperty(
                "note",
                x.length + " rows" + (step > 1 ? ", of which " + shown.length + " are drawn" : "")
                        + ". The residuals, unweighted, have a root mean square of "
                        + Numbers.brief(Math.sqrt(squares / x.length), 4) + ".");
        json.add(
                "x",
                Numbers.json(Arrays.stream(shown).mapToDouble(row -> x[row]).toArray()));
        json.add(
                "observed",
                Numbers.json(
                        Arrays.stream(shown).mapToDouble(row -> observed[row]).toArray()));
        json.add(
                "fitted",
                Numbers.json(
                        Arrays.stream(shown).mapToDouble(row -> fitted[row]).toArray()));
        return json;
    }

    private void addGains(Gains gains, double optimum) {
        double goal =
                answer.hasSeveralObjectives() ? gains.value : Double.isNaN(optimum) ? answer.result.value() : optimum;
        JsonArray steps = new JsonArray();
        for (Gains.Step step : gains.steps) {
            if (step.isFeasible() && Double.isFinite(step.value() - goal)) {
                steps.add(new Gson()
                        .toJsonTree(List.of(step.evaluations(), Math.abs(step.value() - goal), step.phase())));
            }
        }
        List<List<String>> phases = new ArrayList<>();
        gains.accounts.forEach((phase, account) -> phases.add(List.of(
                phase,
                "" + account.evaluations,
                "" + account.gains,
                account.gains == 0 ? "" : "" + account.lastGainAt)));
        data.addProperty(
                "errorTitle",
                answer.hasSeveralObjectives()
                        ? "Distance from the final hypervolume"
                        : Double.isNaN(optimum) ? "Distance from the final value" : "Distance from the known minimum");
        data.addProperty("first", gains.first);
        data.addProperty("last", gains.evaluations);
        data.add("steps", steps);
        data.add("phases", new Gson().toJsonTree(phases));
    }

    public void write(Path file) throws IOException {
        Page.write(file, "run.js", data);
    }
}
