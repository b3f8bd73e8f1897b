package io.qipso.formula.internal.data;

import io.qipso.formula.internal.text.Fault;
import io.qipso.formula.internal.text.TextFiles;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The lines of a file that the user wants, as in {@code 3,5..90} or {@code 2..}. */
public final class LineRanges {
    private static final Pattern RANGE = Pattern.compile("([1-9]\\d{0,8})?(\\.\\.([1-9]\\d{0,8})?)?");

    private final List<int[]> ranges = new ArrayList<>();

    public LineRanges(String text) {
        for (String part : text.split(",", -1)) {
            Matcher range = RANGE.matcher(part.strip());
            boolean isValid = !part.isBlank() && range.matches();
            int first = !isValid || range.group(1) == null ? 1 : Integer.parseInt(range.group(1));
            int last = !isValid
                    ? 0
                    : range.group(2) == null
                            ? first
                            : range.group(3) == null ? Integer.MAX_VALUE : Integer.parseInt(range.group(3));
            if (last < first) {
                throw new IllegalArgumentException(
                        "the lines must be numbers from 1 or ranges of them, as in 3,5..90 or 2.., got "
                                + TextFiles.shown(text));
            }
            ranges.add(new int[] {first, last});
        }
    }

    /** Empties the other lines, so that messages still give the file's own numbers. */
    String keep(String text) {
        StringBuilder kept = new StringBuilder();
        for (int start = 0, line = 1; start < text.length(); line++) {
            int end = TextFiles.lineEnd(text, start);
            int number = line;
            kept.append(
                            text,
                            start,
                            ranges.stream().anyMatch(range -> number >= range[0] && number <= range[1]) ? end : start)
                    .append('\n');
            start = end + 1;
        }
        if (kept.chars().allMatch(Character::isWhitespace)) {
            throw new Fault("the chosen lines of the data hold nothing");
        }
        return kept.toString();
    }
}
