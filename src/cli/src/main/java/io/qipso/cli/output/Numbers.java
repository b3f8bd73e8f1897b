package io.qipso.cli.output;

import com.google.gson.JsonArray;
import com.google.gson.JsonElement;
import com.google.gson.JsonNull;
import com.google.gson.JsonPrimitive;
import java.math.BigDecimal;
import java.time.Duration;
import java.util.Arrays;
import java.util.Locale;

/** Numbers as the command line reads and shows them, whatever the locale. */
public final class Numbers {
    private Numbers() {}

    public static double[] parseList(String flag, String text) {
        try {
            return Arrays.stream(text.strip().replaceAll("^\\[|]$", "").split(",", -1))
                    .mapToDouble(item -> new BigDecimal(item.strip().replace('\u2212', '-')).doubleValue())
                    .toArray();
        } catch (NumberFormatException e) {
            throw new IllegalArgumentException(flag + " takes numbers with commas between, got '" + text + "'", e);
        }
    }

    public static Duration duration(String flag, double seconds) {
        if (!(seconds > 0 && Double.isFinite(seconds))) {
            throw new IllegalArgumentException(flag + " must be a positive number of seconds, got " + seconds);
        }
        return Duration.ofNanos((long) Math.ceil(seconds * 1e9));
    }

    public static double seconds(Duration duration) {
        return duration.toNanos() / 1e9;
    }

    /** Rounded for a table; empty for NaN. */
    public static String brief(double value, int digits) {
        if (Double.isNaN(value) || value == 0) {
            return value == 0 ? "0" : "";
        }
        return String.format(Locale.ROOT, "%." + (Math.abs(value) < 0.1 ? 3 : digits) + "g", value);
    }

    /** JSON has no NaN or infinity, so they become null. */
    public static JsonElement json(double value) {
        return Double.isFinite(value) ? new JsonPrimitive(value) : JsonNull.INSTANCE;
    }

    public static JsonArray json(double[] values) {
        JsonArray array = new JsonArray();
        Arrays.stream(values).forEach(value -> array.add(json(value)));
        return array;
    }
}
