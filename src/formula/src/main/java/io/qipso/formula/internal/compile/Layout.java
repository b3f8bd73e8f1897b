package io.qipso.formula.internal.compile;

import static io.qipso.math.Rows.WIDTH;

import java.util.Arrays;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;

/** Decides the order in which a program computes its nodes, and the row in which each lies. */
final class Layout {
    private final Graph graph;
    private final int[] uses;
    /** 0 until the node has a place. */
    private final int[] offsets;

    private final IntStream.Builder uniformNodes = IntStream.builder();
    private int uniformEnd = Program.ALIGNED_START;
    private int workspaceEnd = Program.ALIGNED_START;

    Layout(Graph graph, int[] roots) {
        this.graph = graph;
        uses = new int[graph.size()];
        offsets = new int[graph.size()];
        for (int root : roots) {
            uses[root]++;
        }
        for (int node = graph.size() - 1; node >= 0; node--) {
            for (int i = 0; isComputed(node) && i < graph.arity(node); i++) {
                uses[graph.operand(node, i)]++;
            }
        }
    }

    private boolean isComputed(int node) {
        return uses[node] > 0 && array(node) == Instruction.WORKSPACE;
    }

    int[] schedule() {
        int[] depths = new int[graph.size()];
        for (int node = 0; node < depths.length; node++) {
            for (int i = 0; isComputed(node) && i < graph.arity(node); i++) {
                depths[node] = Math.max(depths[node], depths[graph.operand(node, i)] + 1);
            }
        }
        int[] computed =
                IntStream.range(0, depths.length).filter(this::isComputed).toArray();
        return sortedBy(sortedBy(computed, graph::site), node -> depths[node]);
    }

    /** A stable counting sort, which keeps compiling linear. */
    private static int[] sortedBy(int[] nodes, IntUnaryOperator key) {
        int[] starts = new int[Arrays.stream(nodes).map(key).max().orElse(0) + 2];
        for (int node : nodes) {
            starts[key.applyAsInt(node) + 1]++;
        }
        for (int i = 1; i < starts.length; i++) {
            starts[i] += starts[i - 1];
        }
        int[] sorted = new int[nodes.length];
        for (int node : nodes) {
            sorted[starts[key.applyAsInt(node)]++] = node;
        }
        return sorted;
    }

    /** A node overwrites an operand that nothing else reads, which keeps the workspace in the fastest cache. */
    void place(int node) {
        for (int i = 0;
                graph.kind(node) != Graph.Kind.FOLD && graph.kind(node) != Graph.Kind.LOOP && i < graph.arity(node);
                i++) {
            int operand = graph.operand(node, i);
            if (uses[operand] == 1 && array(operand) == Instruction.WORKSPACE) {
                offsets[node] = offsets[operand];
                return;
            }
        }
        offsets[node] = workspaceEnd;
        workspaceEnd += WIDTH;
    }

    int array(int node) {
        if (graph.dependence(node) != Graph.Dependence.VARIABLES) {
            return Instruction.UNIFORMS;
        }
        return graph.kind(node) == Graph.Kind.VARIABLE ? Instruction.POINTS : Instruction.WORKSPACE;
    }

    /** A uniform value gets its row when it is first asked for, so that a column of data comes out evenly spaced. */
    int offset(int node) {
        if (array(node) == Instruction.UNIFORMS && offsets[node] == 0) {
            offsets[node] = uniformEnd;
            uniformEnd += WIDTH;
            uniformNodes.add(node);
        }
        return array(node) == Instruction.POINTS ? graph.code(node) * WIDTH : offsets[node];
    }

    int workspaceLength() {
        return workspaceEnd;
    }

    int[] uniformNodes() {
        return uniformNodes.build().toArray();
    }
}
