package io.qipso.formula.internal.program;

import io.qipso.formula.internal.compile.Graph;
import io.qipso.formula.internal.compile.Loop;
import io.qipso.formula.internal.compile.Parameter;
import io.qipso.internal.model.IntList;
import java.util.ArrayList;
import java.util.List;

/** The numbers that a program reads and that are the same for every point. Data is read where it lies, and the rest is kept here. */
final class Pool {
    /** The number of the array that holds what is worked out. */
    static final int OWN = 0;

    private final Graph graph;
    private final List<double[]> arrays = new ArrayList<>(List.of(new double[0]));
    /** Pairs of an offset and a node. */
    private final IntList singles = new IntList();
    /** Pairs of an offset and a node that changes with its loop's turn. Those of one loop are adjacent. */
    private final IntList columns = new IntList();

    private int length;

    Pool(Graph graph) {
        this.graph = graph;
    }

    int arrayOf(Parameter data) {
        if (!arrays.contains(data.values)) {
            arrays.add(data.values);
        }
        return arrays.indexOf(data.values);
    }

    int addSingle(int node) {
        singles.add(length).add(node);
        return length++;
    }

    int addColumn(int node) {
        columns.add(length).add(node);
        length += graph.loop(graph.loopOf(node)).count;
        return columns.get(columns.size() - 2);
    }

    /** Ends the adding. */
    double[][] arrays() {
        if (arrays.get(OWN).length < length) {
            arrays.set(OWN, new double[length]);
            refresh();
        }
        return arrays.toArray(new double[0][]);
    }

    void refresh() {
        double[] own = arrays.get(OWN);
        for (int i = 0; i < singles.size(); i += 2) {
            own[singles.get(i)] = graph.value(singles.get(i + 1));
        }
        for (int from = 0, to = 0; from < columns.size(); from = to) {
            int id = graph.loopOf(columns.get(from + 1));
            while (to < columns.size() && graph.loopOf(columns.get(to + 1)) == id) {
                to += 2;
            }
            Loop loop = graph.loop(id);
            for (int turn = 0; turn < loop.count; turn++) {
                loop.setTurn(graph, turn);
                for (int i = from; i < to; i += 2) {
                    own[columns.get(i) + turn] = graph.value(columns.get(i + 1));
                }
            }
        }
    }
}
