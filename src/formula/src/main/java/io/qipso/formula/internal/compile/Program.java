package io.qipso.formula.internal.compile;

import static io.qipso.math.Rows.WIDTH;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * The instructions that compute some nodes of a graph. Nodes are ordered by depth and then by where they stand in the
 * text, which brings the turns of a loop together again, so that one call of a kernel does them all.
 */
public final class Program {
    /** Java arrays have a 16-byte header, so this index starts a cache line whenever the array does. */
    static final int ALIGNED_START = 6;

    public final Instruction[] instructions;
    /** For each total that a fold starts from: its offset, and its first value. */
    public final int[] totalOffsets;

    public final double[] totalIdentities;
    public final int[] resultArrays;
    public final int[] resultOffsets;
    public final int workspaceLength;
    /** The values that are the same for every point, each filling a row. Threads share it. */
    public final double[] uniforms;

    private final Graph graph;
    private final int[] uniformNodes;

    public Program(Graph graph, int[] roots) {
        this.graph = graph;
        Layout layout = new Layout(graph, roots);
        List<Instruction> list = new ArrayList<>();
        List<Integer> folds = new ArrayList<>();
        for (int node : layout.schedule()) {
            layout.place(node);
            if (graph.kind(node) == Graph.Kind.FOLD) {
                folds.add(node);
                for (int i = 0; i < graph.arity(node); i++) {
                    emit(list, layout, node, node, graph.operand(node, i));
                }
            } else if (graph.kind(node) == Graph.Kind.LOOP) {
                folds.add(node);
                emit(list, layout, node, node);
                list.get(list.size() - 1).loop = new LoopCode(graph, node, layout);
            } else {
                int[] places = new int[graph.arity(node) + 1];
                Arrays.setAll(places, i -> i == 0 ? node : graph.operand(node, i - 1));
                emit(list, layout, node, places);
            }
        }
        instructions = list.toArray(Instruction[]::new);
        totalOffsets = folds.stream().mapToInt(layout::offset).toArray();
        totalIdentities = folds.stream()
                .mapToDouble(node -> Graph.identity(
                        graph.kind(node) == Graph.Kind.LOOP
                                ? graph.loop(graph.code(node)).operation
                                : Graph.BINARY[graph.code(node)]))
                .toArray();
        resultArrays = Arrays.stream(roots).map(layout::array).toArray();
        resultOffsets = Arrays.stream(roots).map(layout::offset).toArray();
        workspaceLength = layout.workspaceLength();
        uniformNodes = layout.uniformNodes();
        uniforms = new double[ALIGNED_START + uniformNodes.length * WIDTH];
        refreshUniforms();
    }

    private void emit(List<Instruction> list, Layout layout, int node, int... places) {
        int[] arrays = new int[places.length];
        int[] offsets = new int[places.length];
        for (int i = 0; i < places.length; i++) {
            arrays[i] = layout.array(places[i]);
            offsets[i] = layout.offset(places[i]);
        }
        Instruction next = new Instruction(graph.kind(node), graph.code(node), arrays, offsets);
        if (list.isEmpty() || !list.get(list.size() - 1).absorb(next)) {
            list.add(next);
        }
    }

    public Table table(int code) {
        return graph.table(code);
    }

    /** Follows a change of the parameters. */
    public void refresh() {
        refreshUniforms();
        for (Instruction instruction : instructions) {
            if (instruction.loop != null) {
                instruction.loop.refresh();
            }
        }
    }

    private void refreshUniforms() {
        for (int i = 0; i < uniformNodes.length; i++) {
            Arrays.fill(
                    uniforms, ALIGNED_START + i * WIDTH, ALIGNED_START + (i + 1) * WIDTH, graph.value(uniformNodes[i]));
        }
    }
}
