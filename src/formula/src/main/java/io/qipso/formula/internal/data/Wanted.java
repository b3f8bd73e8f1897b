package io.qipso.formula.internal.data;

import io.qipso.formula.internal.text.Fault;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/**
 * Which columns a formula is after.
 *
 * @param parameters all of its parameters
 * @param open the arrays that have no values from elsewhere, and so may take a header that is only like their name
 * @param mapped the header, position or range of positions that the user gave a parameter
 */
public record Wanted(Set<String> parameters, Set<String> open, Map<String, String> mapped) {
    private static final Pattern POSITIONS = Pattern.compile("([1-9]\\d{0,5})(?:\\.\\.([1-9]\\d{0,5}))?");
    private static final Pattern UNIT = Pattern.compile("[(\\[\\uFF08\\uFF3B][^\\n]*[)\\]\\uFF09\\uFF3D]$");

    public static boolean isPosition(String column) {
        return POSITIONS.matcher(column).matches();
    }

    /** The columns, from 0, of each parameter that was mapped by position. */
    Map<String, List<Integer>> byPosition() {
        Map<String, List<Integer>> columns = new LinkedHashMap<>();
        mapped.forEach((name, column) -> {
            Matcher range = POSITIONS.matcher(column);
            if (range.matches()) {
                int last = Integer.parseInt(range.group(range.group(2) == null ? 1 : 2));
                columns.put(
                        name,
                        IntStream.range(Integer.parseInt(range.group(1)) - 1, last)
                                .boxed()
                                .toList());
                if (last < Integer.parseInt(range.group(1))) {
                    throw new Fault("the columns " + column + " of '" + name + "' run backwards");
                }
            }
        });
        return columns;
    }

    /** The columns that a header names for each parameter. More than one is a doubt. */
    Map<String, List<Integer>> byName(List<String> header) {
        Map<String, List<Integer>> columns = new LinkedHashMap<>();
        List<String> bare = header.stream().map(Wanted::bare).toList();
        for (String name : parameters) {
            String column = mapped.getOrDefault(name, name);
            boolean isMapped = mapped.containsKey(name);
            List<Integer> found = isPosition(column) ? List.of() : find(header, column, isMapped);
            if (found.isEmpty() && !isPosition(column) && (isMapped || open.contains(name))) {
                found = find(bare, isMapped ? column.replace(' ', '_') : name, isMapped);
            }
            if (!found.isEmpty()) {
                columns.put(name, found);
            }
        }
        return columns;
    }

    /** Case is ignored unless it tells two columns or two parameters apart. */
    private List<Integer> find(List<String> header, String name, boolean isMapped) {
        List<Integer> exact = IntStream.range(0, header.size())
                .filter(i -> header.get(i).equals(name))
                .boxed()
                .toList();
        return !exact.isEmpty()
                ? exact
                : IntStream.range(0, header.size())
                        .filter(i -> header.get(i).equalsIgnoreCase(name)
                                && (isMapped || !parameters.contains(header.get(i))))
                        .boxed()
                        .toList();
    }

    /** {@code Flow rate (l/s)} becomes {@code Flow_rate}. */
    private static String bare(String cell) {
        return cell.length() > 200
                ? cell
                : UNIT.matcher(cell).replaceFirst("").strip().replaceAll("[\\s-]+", "_");
    }
}
