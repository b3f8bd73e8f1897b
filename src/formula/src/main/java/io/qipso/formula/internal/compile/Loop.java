package io.qipso.formula.internal.compile;

import io.qipso.math.BinaryOperation;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A sum, product or extreme over a long range, whose body is in the graph once. The nodes that change from turn to turn
 * stem from its index and its strides.
 */
public final class Loop {
    /** Evenly spaced elements: of a parameter, or else of the node {@code array}, or else of the variables. */
    public record Stride(@Nullable Parameter data, int array, int start, int step) {
        public static final int NO_ARRAY = -1;

        public int at(int turn) {
            return start + turn * step;
        }

        @SuppressWarnings("ReferenceEquality") // A record's own equals would slow the start, for its bootstrap.
        private boolean isSame(Stride other) {
            return data == other.data && array == other.array && start == other.start && step == other.step;
        }
    }

    /** From 1. An inner loop has a higher one than the loop around it. */
    final int id;

    public final int count;
    final List<Stride> strides = new ArrayList<>();
    public BinaryOperation operation = BinaryOperation.ADD;
    public int body;
    /** The body's nodes that change from turn to turn, operands first. */
    public int[] turning = {};

    Loop(int id, int count) {
        this.id = id;
        this.count = count;
    }

    int add(Graph graph, Stride stride) {
        int code = 0;
        while (code < strides.size() && !strides.get(code).isSame(stride)) {
            code++;
        }
        if (code == strides.size()) {
            strides.add(stride);
        }
        boolean varies = stride.data == null && (stride.array == Stride.NO_ARRAY || graph.varies(stride.array));
        return graph.turningLeaf(Graph.Kind.STRIDE, code, this, varies);
    }

    /** What a node of the kind STRIDE reads. */
    public Stride stride(Graph graph, int node) {
        return strides.get(graph.code(node));
    }

    /** What the turns read that depends on no variable and is not data as it stands. It is worked out once, not for every point. */
    int[] workedOutColumns(Graph graph) {
        BitSet columns = new BitSet();
        for (int node : turning) {
            for (int i = 0; graph.varies(node) && i < graph.arity(node); i++) {
                int operand = graph.operand(node, i);
                if (graph.loopOf(operand) != 0 && !graph.varies(operand) && !isData(graph, operand)) {
                    columns.set(Arrays.binarySearch(turning, operand));
                }
            }
        }
        return columns.stream().map(place -> turning[place]).toArray();
    }

    public boolean isData(Graph graph, int node) {
        return graph.kind(node) == Graph.Kind.STRIDE && stride(graph, node).data != null;
    }

    /** Gives the nodes that depend on no variable their values in one turn. */
    public void setTurn(Graph graph, int turn) {
        for (int node : turning) {
            if (graph.varies(node)) {
                continue;
            }
            if (graph.kind(node) == Graph.Kind.STRIDE) {
                Stride stride = stride(graph, node);
                graph.setValue(
                        node,
                        stride.data == null
                                ? graph.value(graph.operand(stride.array, stride.at(turn)))
                                : stride.data.values[stride.at(turn)]);
            } else {
                graph.setValue(node, graph.kind(node) == Graph.Kind.TURN ? turn : graph.compute(node));
            }
        }
    }

    /** The value of a loop that depends on no variable. */
    double total(Graph graph) {
        double total = Graph.identity(operation);
        for (int turn = 0; turn < count; turn++) {
            setTurn(graph, turn);
            total = operation.apply(total, graph.value(body));
        }
        return total;
    }
}
