package io.qipso.cli.report;

import com.google.gson.JsonArray;
import com.google.gson.JsonObject;
import io.qipso.cli.output.Answer;
import io.qipso.cli.output.Numbers;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The long arrays and matrices among an answer's variables, found by their names, for a page to draw. */
final class VariableArrays {
    private static final Pattern ELEMENT = Pattern.compile("(.+)\\[(-?\\d{1,9})(?:, ?(-?\\d{1,9}))?]");

    /** A shorter array reads better as a table. More of them, or of their values, would make the page too heavy. */
    private static final int SHORTEST = 13;

    private static final int MOST = 24;
    private static final int MOST_VALUES = 200_000;

    private VariableArrays() {}

    /** Each has its name, and its elements' rows, columns if it has two indices, and values. */
    static JsonArray of(Answer answer) {
        double[] values = answer.values(answer.result.position());
        Map<String, List<double[]>> elements = new LinkedHashMap<>();
        for (int d = 0; d < Math.min(values.length, MOST_VALUES); d++) {
            Matcher name = ELEMENT.matcher(answer.variable(d));
            if (name.matches()) {
                elements.computeIfAbsent(name.group(1), key -> new ArrayList<>())
                        .add(new double[] {
                            Integer.parseInt(name.group(2)),
                            name.group(3) == null ? Double.NaN : Integer.parseInt(name.group(3)),
                            values[d]
                        });
            }
        }
        JsonArray arrays = new JsonArray();
        elements.forEach((name, all) -> {
            if (all.size() >= SHORTEST && arrays.size() < MOST) {
                JsonObject array = new JsonObject();
                array.addProperty("name", name);
                List<String> fields = List.of("rows", "columns", "values");
                for (int k = 0; k < fields.size(); k++) {
                    int field = k;
                    array.add(
                            fields.get(k),
                            Numbers.json(all.stream()
                                    .mapToDouble(element -> element[field])
                                    .toArray()));
                }
                arrays.add(array);
            }
        });
        return arrays;
    }
}
