package io.qipso.formula.internal.data;

import io.qipso.formula.internal.text.TextFiles;
import java.util.List;
import java.util.Map;

/**
 * Where a table starts, and how it is laid out.
 *
 * @param body the offset in the text of the first row of values
 * @param names the header's cells; none if the file has no header
 * @param width how many cells a row may have
 * @param columns each parameter's places in a row
 * @param stamp the column that holds both a date and a time between spaces, if any
 */
record Header(char separator, int body, List<String> names, int width, Map<String, List<Integer>> columns, int stamp) {
    static final int NO_STAMP = -1;

    /** Between spaces, the date and the time of one column come as two cells. */
    List<String> joined(List<String> row) {
        if (stamp != NO_STAMP && row.size() > width) {
            row.set(stamp, row.get(stamp) + " " + row.remove(stamp + 1));
        }
        return row;
    }

    boolean isNamed(int column) {
        return column < names.size() && !names.get(column).isEmpty();
    }

    String label(int column) {
        return isNamed(column) ? TextFiles.shown(names.get(column)) : "column " + (column + 1);
    }

    List<Integer> used() {
        return columns.values().stream().flatMap(List::stream).distinct().toList();
    }
}
