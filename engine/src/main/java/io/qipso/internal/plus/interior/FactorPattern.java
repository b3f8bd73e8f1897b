package io.qipso.internal.plus.interior;

import io.qipso.internal.model.IntList;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** Where a sparse symmetric matrix and its factor have entries, once its rows are reordered. It never changes. */
final class FactorPattern {
    /** A larger factor would take more memory, and seconds for each step. */
    private static final int MOST_ENTRIES = 5_000_000;

    final int size;
    /** Each node's place in the order of elimination. */
    final int[] places;
    /** The matrix's lower triangle, without its diagonal, by rows. */
    final int[] starts;

    final int[] columns;
    /** For each entry that was given, its place among those, or the complement of its row if it is on the diagonal. */
    final int[] targets;
    /** The factor by rows, with each entry's column and its place among the entries by columns. */
    final int[] rowStarts;

    final int[] rowColumns;
    final int[] rowPlaces;
    /** The factor by columns. */
    final int[] columnStarts;

    final int[] columnRows;
    /** The multiply-adds of one factorization. */
    final double work;

    private FactorPattern(int[] places, int[] starts, int[] columns, int[] targets, int[] rowStarts, int[] rowColumns) {
        this.places = places;
        this.starts = starts;
        this.columns = columns;
        this.targets = targets;
        this.rowStarts = rowStarts;
        this.rowColumns = rowColumns;
        size = places.length;
        columnStarts = new int[size + 1];
        for (int column : rowColumns) {
            columnStarts[column + 1]++;
        }
        double sum = 0;
        for (int column = 0; column < size; column++) {
            sum += 0.5 * columnStarts[column + 1] * (columnStarts[column + 1] + 1.0);
            columnStarts[column + 1] += columnStarts[column];
        }
        work = sum;
        int[] filled = columnStarts.clone();
        rowPlaces = new int[rowColumns.length];
        columnRows = new int[rowColumns.length];
        for (int row = 0; row < size; row++) {
            for (int k = rowStarts[row]; k < rowStarts[row + 1]; k++) {
                rowPlaces[k] = filled[rowColumns[k]]++;
                columnRows[rowPlaces[k]] = row;
            }
        }
    }

    /** The pattern for entries that lie in either triangle and may repeat, or null if the factor is too large. */
    static @Nullable FactorPattern of(int size, int[] rows, int[] columns) {
        int[][] graph = graph(size, rows, columns);
        int[] order = MinimumDegree.order(graph, MOST_ENTRIES);
        if (order == null) {
            return null;
        }
        int[] places = new int[size];
        for (int place = 0; place < size; place++) {
            places[order[place]] = place;
        }
        int[] starts = new int[size + 1];
        int[] lower = lowerTriangle(graph, order, places, starts);
        int[] targets = new int[rows.length];
        for (int k = 0; k < targets.length; k++) {
            int row = Math.max(places[rows[k]], places[columns[k]]);
            int column = Math.min(places[rows[k]], places[columns[k]]);
            targets[k] = row == column ? ~row : Arrays.binarySearch(lower, starts[row], starts[row + 1], column);
        }
        int[] rowStarts = new int[size + 1];
        int[] filledIn = fillIn(starts, lower, rowStarts);
        return filledIn == null ? null : new FactorPattern(places, starts, lower, targets, rowStarts, filledIn);
    }

    /** Each node's neighbours, once each. */
    private static int[][] graph(int size, int[] rows, int[] columns) {
        IntList[] lists = new IntList[size];
        for (int node = 0; node < size; node++) {
            lists[node] = new IntList();
        }
        for (int k = 0; k < rows.length; k++) {
            if (rows[k] != columns[k]) {
                lists[rows[k]].add(columns[k]);
                lists[columns[k]].add(rows[k]);
            }
        }
        int[][] graph = new int[size][];
        int[] marks = new int[size];
        for (int node = 0; node < size; node++) {
            int[] list = lists[node].toArray();
            int kept = 0;
            for (int other : list) {
                list[kept] = other;
                kept += marks[other] == node + 1 ? 0 : 1;
                marks[other] = node + 1;
            }
            graph[node] = Arrays.copyOf(list, kept);
        }
        return graph;
    }

    private static int[] lowerTriangle(int[][] graph, int[] order, int[] places, int[] starts) {
        for (int row = 0; row < order.length; row++) {
            starts[row + 1] = starts[row];
            for (int other : graph[order[row]]) {
                starts[row + 1] += places[other] < row ? 1 : 0;
            }
        }
        int[] lower = new int[starts[order.length]];
        int[] filled = starts.clone();
        for (int column = 0; column < order.length; column++) {
            for (int other : graph[order[column]]) {
                if (places[other] > column) {
                    lower[filled[places[other]]++] = column;
                }
            }
        }
        return lower;
    }

    /** A row of the factor is the paths up the elimination tree from its entries. Each row lists a column before those that it feeds. */
    private static int @Nullable [] fillIn(int[] starts, int[] lower, int[] rowStarts) {
        int size = starts.length - 1;
        int[] parents = new int[size];
        int[] marks = new int[size];
        int[] stack = new int[size];
        IntList path = new IntList();
        IntList found = new IntList();
        for (int row = 0; row < size && found.size() <= MOST_ENTRIES; row++) {
            marks[row] = row;
            int top = size;
            for (int k = starts[row]; k < starts[row + 1]; k++) {
                for (int node = lower[k]; marks[node] != row; node = parents[node]) {
                    parents[node] = parents[node] == 0 ? row : parents[node];
                    marks[node] = row;
                    path.add(node);
                }
                while (path.size() > 0) {
                    stack[--top] = path.pop();
                }
            }
            while (top < size) {
                found.add(stack[top++]);
            }
            rowStarts[row + 1] = found.size();
        }
        return found.size() <= MOST_ENTRIES ? found.toArray() : null;
    }
}
