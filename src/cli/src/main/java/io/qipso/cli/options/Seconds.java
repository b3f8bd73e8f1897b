package io.qipso.cli.options;

import java.math.BigDecimal;
import java.util.Locale;
import picocli.CommandLine.ITypeConverter;
import picocli.CommandLine.TypeConversionException;

/** Reads seconds, or minutes, hours or days with their letter. Java alone would take the d of 1d for "double". */
public final class Seconds implements ITypeConverter<Double> {
    private static final String UNITS = "smhd";
    private static final double[] LENGTHS = {1, 60, 3_600, 86_400};

    @Override
    public Double convert(String given) {
        String text = given.strip().toLowerCase(Locale.ROOT);
        int unit = text.isEmpty() ? -1 : UNITS.indexOf(text.charAt(text.length() - 1));
        try {
            return unit < 0
                    ? new BigDecimal(text).doubleValue()
                    : LENGTHS[unit] * new BigDecimal(text.substring(0, text.length() - 1)).doubleValue();
        } catch (NumberFormatException e) {
            throw new TypeConversionException(
                    "expected a positive number of seconds, or one such as 90s, 5m, 2h or 1d; got " + given);
        }
    }
}
