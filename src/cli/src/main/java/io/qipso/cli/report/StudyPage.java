package io.qipso.cli.report;

import com.google.gson.Gson;
import com.google.gson.JsonArray;
import com.google.gson.JsonObject;
import io.qipso.Algorithm;
import io.qipso.cli.output.Numbers;
import io.qipso.cli.study.Comparison;
import io.qipso.cli.study.StudyTables;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.function.ToDoubleFunction;

/** The page for a study: a table and curves for each problem. */
public final class StudyPage {

    private final JsonObject data = new JsonObject();
    private final JsonArray sections = new JsonArray();

    private StudyPage(String note) {
        data.addProperty("note", note + " Charts have log scales, cut off at 1e-35.");
        data.add("sections", sections);
    }

    public static StudyPage of(List<Comparison> comparisons) {
        StudyPage report = new StudyPage(
                "Values are those of the feasible runs, and curves are medians over the seeds. The gain in the mean and the rank-sum p compare with the first algorithm. The paper's figures are for its own budget; beside qipso-plus stand those of its QIPSO.");
        for (Comparison comparison : comparisons) {
            report.add(
                    comparison.title(),
                    StudyTables.rows(comparison),
                    comparison.problem().optimum(),
                    List.copyOf(comparison.runs().values()));
        }
        return report;
    }

    private void add(String title, List<List<String>> table, double optimum, List<List<RunRecord>> groups) {
        double sign = groups.get(0).get(0).maximizing ? -1 : 1;
        double lowest = Double.isNaN(optimum)
                ? groups.stream()
                        .flatMap(List::stream)
                        .mapToDouble(RunRecord::cost)
                        .min()
                        .orElseThrow()
                : optimum;
        JsonArray curves = new JsonArray();
        groups.forEach(runs -> curves.add(medianCurve(runs, sign, lowest)));
        JsonObject section = new JsonObject();
        section.addProperty("title", title);
        section.addProperty(
                "errorTitle",
                Double.isNaN(optimum) ? "Distance from the best value found" : "Distance from the known minimum");
        section.add("table", new Gson().toJsonTree(table));
        section.add("curves", curves);
        sections.add(section);
    }

    private static JsonObject medianCurve(List<RunRecord> runs, double sign, double lowest) {
        JsonArray evaluations = new JsonArray();
        JsonArray errors = new JsonArray();
        JsonArray diversities = new JsonArray();
        double last = -1;
        for (int i = 0; i <= Curve.SAMPLES; i++) {
            int sample = i;
            double at = median(runs, run -> run.curve.evaluations(sample));
            if (at > last) {
                last = at;
                evaluations.add(Math.round(at));
                errors.add(Numbers.json(median(runs, run -> sign * run.curve.value(sample) - lowest)));
                diversities.add(Numbers.json(median(runs, run -> run.curve.diversity(sample))));
            }
        }
        JsonObject curve = new JsonObject();
        curve.addProperty("name", runs.get(0).algorithm);
        curve.add("evaluations", evaluations);
        curve.add("error", errors);
        // The batches of qipso-plus are no swarm, so their spread says nothing.
        if (!runs.get(0).algorithm.equals(Algorithm.QIPSO_PLUS.id())) {
            curve.add("diversity", diversities);
        }
        return curve;
    }

    /** NaN, for a run with nothing feasible yet, sorts last. */
    private static double median(List<RunRecord> runs, ToDoubleFunction<RunRecord> measure) {
        return Comparison.median(runs.stream().mapToDouble(measure).sorted().toArray());
    }

    public void write(Path file) throws IOException {
        Page.write(file, "study.js", data);
    }
}
