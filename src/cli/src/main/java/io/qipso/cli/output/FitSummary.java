package io.qipso.cli.output;

import com.google.gson.Gson;
import com.google.gson.JsonArray;
import com.google.gson.JsonObject;
import io.qipso.formula.Fit;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** A fit's statistics, for people and for programs. */
public final class FitSummary {
    /** Two errors that are correlated beyond this are worth a mention. */
    private static final double STRONG = 0.9;

    private static final int MOST_PAIRS_SHOWN = 6;

    public final Fit fit;
    public final double[] errors;
    private final List<String> names;
    private final List<Pair> strong = new ArrayList<>();

    private record Pair(String first, String second, double correlation) {}

    FitSummary(Fit fit, List<String> names) {
        this.fit = fit;
        this.names = names;
        errors = fit.standardErrors();
        int[] known = IntStream.range(0, errors.length)
                .filter(d -> !Double.isNaN(errors[d]))
                .toArray();
        for (int first : known) {
            for (int second : known) {
                if (first < second && Math.abs(fit.correlation(first, second)) > STRONG) {
                    strong.add(new Pair(names.get(first), names.get(second), fit.correlation(first, second)));
                }
            }
        }
        strong.sort(Comparator.comparingDouble(pair -> -Math.abs(pair.correlation)));
    }

    /** A variable's error in a few digits, or nothing. */
    public String error(int d) {
        return Double.isNaN(errors[d]) ? "" : Numbers.rounded(errors[d], 4);
    }

    List<List<String>> rows() {
        List<List<String>> rows = new ArrayList<>();
        if (!Double.isNaN(fit.residualDeviation())) {
            rows.add(List.of(
                    "fit",
                    "residual standard deviation " + Numbers.rounded(fit.residualDeviation(), 5) + " on "
                            + fit.degreesOfFreedom() + " degrees of freedom"
                            + (Double.isNaN(fit.rSquared()) ? "" : ", R^2 " + Numbers.readable(fit.rSquared()))));
        }
        if (!strong.isEmpty()) {
            rows.add(List.of(
                    "correlated",
                    strong.stream()
                                    .limit(MOST_PAIRS_SHOWN)
                                    .map(pair -> pair.first + " and " + pair.second + " "
                                            + Numbers.rounded(pair.correlation, 4))
                                    .collect(Collectors.joining(", "))
                            + (strong.size() > MOST_PAIRS_SHOWN
                                    ? ", and " + (strong.size() - MOST_PAIRS_SHOWN) + " more pairs"
                                    : "")));
        }
        fit.caveats().forEach(caveat -> rows.add(List.of("caveat", caveat)));
        return rows;
    }

    public JsonObject json() {
        JsonObject byName = new JsonObject();
        for (int d = 0; d < errors.length; d++) {
            byName.add(names.get(d), Numbers.json(errors[d]));
        }
        JsonArray correlations = new JsonArray();
        for (Pair pair : strong) {
            JsonObject fields = new JsonObject();
            fields.add("variables", new Gson().toJsonTree(List.of(pair.first, pair.second)));
            fields.addProperty("correlation", pair.correlation);
            correlations.add(fields);
        }
        JsonArray caveats = new JsonArray();
        fit.caveats().forEach(caveats::add);
        JsonObject json = new JsonObject();
        json.add("standardErrors", byName);
        json.add("correlations", correlations);
        json.add("residualDeviation", Numbers.json(fit.residualDeviation()));
        json.addProperty("degreesOfFreedom", fit.degreesOfFreedom());
        json.add("rSquared", Numbers.json(fit.rSquared()));
        json.add("caveats", caveats);
        return json;
    }
}
