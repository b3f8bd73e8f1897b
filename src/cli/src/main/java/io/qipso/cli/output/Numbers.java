package io.qipso.cli.output;

import com.google.gson.JsonArray;
import com.google.gson.JsonElement;
import com.google.gson.JsonNull;
import com.google.gson.JsonPrimitive;
import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.time.Duration;
import java.util.Arrays;
import java.util.Locale;

/** Numbers as the command line reads and shows them, whatever the locale. */
public final class Numbers {
    private static final int READABLE_DIGITS = 7;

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

    /** Seven significant digits at most, with no trailing zeros. */
    public static String readable(double value) {
        return rounded(value, READABLE_DIGITS);
    }

    public static String rounded(double value, int digits) {
        if (!Double.isFinite(value)) {
            return Double.toString(value);
        }
        BigDecimal rounded =
                new BigDecimal(value).round(new MathContext(digits)).stripTrailingZeros();
        return value == 0 || (Math.abs(value) >= 1e-4 && Math.abs(value) < 1e7)
                ? rounded.toPlainString()
                : String.format(Locale.ROOT, "%." + (rounded.precision() - 1) + "e", value);
    }

    /** Two digits, and never less than the value, as suits a bound. */
    public static String roundedUp(double value) {
        return rounded(
                new BigDecimal(value).round(new MathContext(2, RoundingMode.UP)).doubleValue(), 2);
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

    /** The standard errors that a 95% interval spans on each side: Student's t, by Fisher's series, to three digits. */
    public static double t95(int freedom) {
        double inverse = 1.0 / freedom;
        return freedom == 1
                ? 12.706
                : freedom == 2
                        ? 4.303
                        : 1.959964
                                + inverse
                                        * (2.372272 + inverse * (2.822499 + inverse * (2.555850 + inverse * 1.589534)));
    }
}
