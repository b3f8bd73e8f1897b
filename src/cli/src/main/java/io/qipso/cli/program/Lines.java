package io.qipso.cli.program;

import java.util.Arrays;
import java.util.Locale;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** The lines that go to a program, and those that come back. */
final class Lines {
    private static final Pattern BETWEEN = Pattern.compile("\\s*+[,;]\\s*+|\\s++");
    private static final Pattern NUMBER = Pattern.compile("[-+]?(?:\\d++\\.?\\d*+|\\.\\d++)(?:[ed][-+]?\\d++)?");
    /** Past an exponent of 99, Fortran drops the letter. */
    private static final Pattern BARE_EXPONENT = Pattern.compile("([-+]?\\d*+\\.\\d++)([-+]\\d{3})");
    /** As C libraries print them, those of Windows among them. */
    private static final Pattern NOT_A_NUMBER = Pattern.compile("[-+]?(nan[qs]?(\\(\\w*\\))?|1\\.#(ind|qnan|snan)0*)");

    private static final Pattern INFINITE = Pattern.compile("[-+]?(inf|infinity|1\\.#inf0*)");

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
        String[] words = BETWEEN.split(
                line.replace("\uFEFF", "").strip().toLowerCase(Locale.ROOT).replaceFirst("\\s*+[,;]$", ""), -1);
        double[] numbers = new double[words.length];
        for (int i = 0; i < words.length; i++) {
            String word = BARE_EXPONENT.matcher(words[i]).matches()
                    ? BARE_EXPONENT.matcher(words[i]).replaceFirst("$1e$2")
                    : words[i];
            if (NUMBER.matcher(word).matches()) {
                // Fortran writes 1.5D+00.
                numbers[i] = Double.parseDouble(word.replace('d', 'e'));
            } else if (NOT_A_NUMBER.matcher(word).matches()) {
                numbers[i] = Double.NaN;
            } else if (INFINITE.matcher(word).matches()) {
                numbers[i] = word.startsWith("-") ? Double.NEGATIVE_INFINITY : Double.POSITIVE_INFINITY;
            } else {
                return new double[0];
            }
        }
        return numbers;
    }

    /** What to do about a line that does not hold as many numbers as expected. */
    static String advice(String line, int expected) {
        if (numbers(line.replaceAll("(?<=\\d),(?=\\d)", ".")).length == expected) {
            return "it seems to write decimal commas, so have it write points, as it would under LC_ALL=C";
        }
        return numbers(line).length == 0 ? "other text belongs on standard error" : "name each in an output statement";
    }

    /** Short, and safe on a terminal. */
    static String shown(String text, int length) {
        String safe = text.replace('\t', ' ').replaceAll("[\\p{Cc}\\p{Cf}]", "?");
        return safe.length() > length ? safe.substring(0, length) + "..." : safe;
    }
}
