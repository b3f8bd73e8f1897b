package io.qipso.formula.internal.fit;

import io.qipso.formula.internal.compile.Graph;
import io.qipso.formula.internal.compile.Loop;
import io.qipso.formula.internal.tape.Partials;
import io.qipso.math.BinaryOperation;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** Works the graph out for one point, so that any node's value and slopes can be read. It overwrites values that no run reads. */
final class Replay {
    private final Graph graph;
    private final double[] position;

    /** The variables along which slopes are wanted. */
    private final int[] along;
    /** Each node's slopes; null if they are all 0. */
    private final double[] @Nullable [] slopes;

    /** The node {@code skipped} is left out: its terms are wanted one by one, and there may be millions. */
    Replay(Graph graph, double[] position, int skipped, int... along) {
        this.graph = graph;
        this.position = position;
        this.along = along;
        slopes = new double[along.length == 0 ? 0 : graph.size()][];
        for (int node = 0; node < graph.size(); node++) {
            if (graph.varies(node) && graph.loopOf(node) == 0 && node != skipped) {
                switch (graph.kind(node)) {
                    case VARIABLE -> setVariable(node, graph.code(node));
                    case LOOP -> total(node);
                    default -> compute(node);
                }
            }
        }
    }

    /** The slope of a node along the variable with this place among those wanted. */
    double slope(int node, int place) {
        double[] own = slopes[node];
        return own == null ? 0 : own[place];
    }

    private double[] cleared(int node) {
        double[] own = slopes[node];
        if (own == null) {
            own = new double[along.length];
            slopes[node] = own;
        }
        Arrays.fill(own, 0);
        return own;
    }

    /** A slope of 0 stays 0, even through an operation that is infinitely steep there. */
    private void add(double[] to, int node, double factor) {
        double[] own = slopes[node];
        for (int i = 0; own != null && i < own.length; i++) {
            to[i] += own[i] == 0 || factor == 0 ? 0 : factor * own[i];
        }
    }

    private void setVariable(int node, int variable) {
        graph.setValue(node, position[variable]);
        if (along.length > 0) {
            int place = Arrays.binarySearch(along, variable);
            double[] own = cleared(node);
            if (place >= 0) {
                own[place] = 1;
            }
        }
    }

    void compute(int node) {
        double value = graph.compute(node);
        graph.setValue(node, value);
        if (along.length == 0 || !graph.varies(node)) {
            return;
        }
        double[] own = cleared(node);
        switch (graph.kind(node)) {
            case UNARY ->
                add(own, graph.operand(node, 0), Partials.of(Graph.UNARY[graph.code(node)], input(node, 0), value));
            case BINARY -> {
                BinaryOperation operation = Graph.BINARY[graph.code(node)];
                add(own, graph.operand(node, 0), Partials.ofFirst(operation, input(node, 0), input(node, 1)));
                if (graph.varies(graph.operand(node, 1))) {
                    add(
                            own,
                            graph.operand(node, 1),
                            Partials.ofSecond(operation, input(node, 0), input(node, 1), value));
                }
            }
            case SELECT -> add(own, graph.operand(node, input(node, 0) == 0 ? 2 : 1), 1);
            case FOLD -> {
                BinaryOperation operation = Graph.BINARY[graph.code(node)];
                double total = Graph.identity(operation);
                for (int i = 0; i < graph.arity(node); i++) {
                    total = fold(own, operation, total, graph.operand(node, i));
                }
            }
            default -> {}
        }
    }

    private double input(int node, int place) {
        return graph.value(graph.operand(node, place));
    }

    private double fold(double[] own, BinaryOperation operation, double total, int term) {
        double next = operation.apply(total, graph.value(term));
        double kept = Partials.ofFirst(operation, total, graph.value(term));
        for (int i = 0; i < own.length; i++) {
            own[i] *= kept;
        }
        if (own.length > 0) {
            add(own, term, Partials.ofSecond(operation, total, graph.value(term), next));
        }
        return next;
    }

    private void total(int node) {
        Loop loop = graph.loop(graph.code(node));
        double[] own = along.length == 0 ? new double[0] : cleared(node);
        double total = Graph.identity(loop.operation);
        for (int turn = 0; turn < loop.count; turn++) {
            setTurn(loop, turn);
            total = fold(own, loop.operation, total, loop.body);
        }
        graph.setValue(node, total);
    }

    void setTurn(Loop loop, int turn) {
        loop.setTurn(graph, turn);
        for (int node : loop.turning) {
            if (graph.kind(node) == Graph.Kind.STRIDE) {
                Loop.Stride stride = loop.stride(graph, node);
                if (graph.varies(node) && stride.array() == Loop.Stride.NO_ARRAY) {
                    setVariable(node, stride.at(turn));
                } else if (graph.varies(node)) {
                    int element = graph.operand(stride.array(), stride.at(turn));
                    graph.setValue(node, graph.value(element));
                    if (along.length > 0) {
                        add(cleared(node), element, 1);
                    }
                }
            } else if (graph.varies(node)) {
                compute(node);
            }
        }
    }
}
