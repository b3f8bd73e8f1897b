package io.qipso.cli.program;

import java.util.Arrays;
import java.util.Locale;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** The lines that go to a program, and those that come back. */
final class Lines {
    private static final Pattern BETWEEN = Pattern.compile("\\s*+[,;]\\s*+|\\s++");
    private static final Pattern NUMBER = Pattern.compile("[-+]?(?:\\d++\\.?\\d*+|\\.\\d++)(?:[ed][-+]?\\d++)?");

    private Lines() {}

    /** Numbers round-trip, and whole ones have no point, so that they can be read as integers. */
    static String of(double[] values) {
        return Arrays.stream(values)
                .mapToObj(value -> value == Math.rint(value) && Math.abs(value) < 0x1p53
                        ? Long.toString((long) value)
                        : Double.toString(value))
                .collect(Collectors.joining(" "));
    }

    /** The line's numbers, or none if it holds anything else. */
    static double[] numbers(String line) {
        String[] words = BETWEEN.split(line.strip().toLowerCase(Locale.ROOT), -1);
        double[] numbers = new double[words.length];
        for (int i = 0; i < words.length; i++) {
            String word = words[i];
            if (NUMBER.matcher(word).matches()) {
                // Fortran writes 1.5D+00.
                numbers[i] = Double.parseDouble(word.replace('d', 'e'));
            } else if (word.matches("[-+]?(nan|inf|infinity)")) {
                numbers[i] = word.endsWith("nan")
                        ? Double.NaN
                        : word.startsWith("-") ? Double.NEGATIVE_INFINITY : Double.POSITIVE_INFINITY;
            } else {
                return new double[0];
            }
        }
        return numbers;
    }

    /** Short, and safe on a terminal. */
    static String shown(String text, int length) {
        String safe = text.replace('\t', ' ').replaceAll("[\\p{Cc}\\p{Cf}]", "?");
        return safe.length() > length ? safe.substring(0, length) + "..." : safe;
    }
}
