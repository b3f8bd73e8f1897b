package io.qipso.formula.internal.data;

import java.util.List;
import java.util.Map;

/**
 * Where a table starts, and how it is laid out.
 *
 * @param body the offset in the text of the first row of values
 * @param names the header's cells; none if the file has no header
 * @param width how many cells a row may have
 * @param columns each parameter's places in a row
 */
record Header(char separator, int body, List<String> names, int width, Map<String, List<Integer>> columns) {
    boolean isNamed(int column) {
        return column < names.size() && !names.get(column).isEmpty();
    }

    String label(int column) {
        return isNamed(column) ? Cells.shown(names.get(column)) : "column " + (column + 1);
    }

    List<Integer> used() {
        return columns.values().stream().flatMap(List::stream).distinct().toList();
    }
}
