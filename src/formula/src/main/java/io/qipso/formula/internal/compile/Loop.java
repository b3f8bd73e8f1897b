package io.qipso.formula.internal.compile;

import io.qipso.math.BinaryOperation;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A sum, product or extreme over a long range, whose body is in the graph once. The nodes that change from turn to turn
 * stem from its index and its strides.
 */
final class Loop {
    /** Evenly spaced elements of a parameter or, if that is null, of the variables. */
    record Stride(@Nullable Parameter data, int start, int step) {}

    /** From 1. An inner loop has a higher one than the loop around it. */
    final int id;

    final int count;
    final List<Stride> strides = new ArrayList<>();
    BinaryOperation operation = BinaryOperation.ADD;
    int body;

    /** The body's nodes that change from turn to turn, operands first. */
    int[] turning = {};

    Loop(int id, int count) {
        this.id = id;
        this.count = count;
    }

    int stride(Graph graph, @Nullable Parameter data, int start, int step) {
        Stride stride = new Stride(data, start, step);
        if (!strides.contains(stride)) {
            strides.add(stride);
        }
        return graph.turningLeaf(Graph.Kind.STRIDE, strides.indexOf(stride), this, data == null);
    }

    /** Gives the nodes that depend on no variable their values in one turn. */
    void setTurn(Graph graph, int turn) {
        for (int node : turning) {
            if (graph.kind(node) == Graph.Kind.TURN) {
                graph.setValue(node, turn);
            } else if (graph.kind(node) == Graph.Kind.STRIDE) {
                Stride stride = strides.get(graph.code(node));
                graph.setValue(node, stride.data == null ? 0 : stride.data.values[stride.start + turn * stride.step]);
            } else if (graph.dependence(node) != Graph.Dependence.VARIABLES) {
                graph.setValue(node, graph.compute(node));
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
