package io.qipso.formula.internal.tape;

import io.qipso.formula.internal.compile.Graph;
import io.qipso.internal.model.IntList;
import java.util.Arrays;

/** The numbers on a tape, each with its source in the graph, so that they can follow the parameters. */
final class Constants {
    static final int ONE = 0;
    /** A weight is a constant's number, or its complement for the negative. */
    static final int MINUS_ONE = ~ONE;

    double[] values = {1};
    /** Counts the times that the values have followed the parameters. */
    long revision;

    private volatile boolean isStale;
    private final Graph graph;
    /** For each but the first: its node, complemented for the reciprocal, and its turn. */
    private final IntList sources = new IntList();

    Constants(Graph graph) {
        this.graph = graph;
    }

    int add(int node, int turn, boolean isReciprocal) {
        sources.add(isReciprocal ? ~node : node).add(turn);
        return sources.size() / 2;
    }

    double weight(int weight) {
        return weight < 0 ? -values[~weight] : values[weight];
    }

    /** Ends the adding. */
    void close() {
        values = Arrays.copyOf(values, 1 + sources.size() / 2);
        refresh();
    }

    /** Hears that the parameters have changed. Many runs never read a tape, so it follows them only once it is read. */
    void expire() {
        isStale = true;
    }

    void follow() {
        if (isStale) {
            synchronized (graph) {
                if (isStale) {
                    refresh();
                    revision++;
                    isStale = false;
                }
            }
        }
    }

    private void refresh() {
        for (int i = 1, loop = 0, turn = 0; i < values.length; i++) {
            int source = sources.get(2 * i - 2);
            int node = source < 0 ? ~source : source;
            if (graph.loopOf(node) != 0 && (graph.loopOf(node) != loop || sources.get(2 * i - 1) != turn)) {
                loop = graph.loopOf(node);
                turn = sources.get(2 * i - 1);
                graph.loop(loop).setTurn(graph, turn);
            }
            values[i] = source < 0 ? 1 / graph.value(node) : graph.value(node);
        }
    }
}
