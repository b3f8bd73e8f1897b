package io.qipso.formula.internal.compile;

/** Works the graph out for one point, so that any node's value can be read. It overwrites values that no run reads. */
final class Replay {
    private final Graph graph;
    private final double[] position;

    Replay(Graph graph, double[] position) {
        this.graph = graph;
        this.position = position;
        for (int node = 0; node < graph.size(); node++) {
            if (graph.dependence(node) == Graph.Dependence.VARIABLES && graph.loopOf(node) == 0) {
                graph.setValue(
                        node,
                        switch (graph.kind(node)) {
                            case VARIABLE -> position[graph.code(node)];
                            case LOOP -> total(graph.loop(graph.code(node)));
                            default -> graph.compute(node);
                        });
            }
        }
    }

    private double total(Loop loop) {
        double total = Graph.identity(loop.operation);
        for (int turn = 0; turn < loop.count; turn++) {
            setTurn(loop, turn);
            total = loop.operation.apply(total, graph.value(loop.body));
        }
        return total;
    }

    void setTurn(Loop loop, int turn) {
        loop.setTurn(graph, turn);
        for (int node : loop.turning) {
            if (graph.kind(node) == Graph.Kind.STRIDE) {
                Loop.Stride stride = loop.stride(graph, node);
                if (graph.varies(node)) {
                    graph.setValue(
                            node,
                            stride.array() == Loop.Stride.NO_ARRAY
                                    ? position[stride.at(turn)]
                                    : graph.value(graph.operand(stride.array(), stride.at(turn))));
                }
            } else if (graph.dependence(node) == Graph.Dependence.VARIABLES) {
                graph.setValue(node, graph.compute(node));
            }
        }
    }
}
