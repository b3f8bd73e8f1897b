package io.qipso.formula.internal.compile;

import io.qipso.math.Rows;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;

/** The instructions of a loop's body. They run on a block of turns at a time, whose rows stay in the fastest cache. */
public final class LoopCode {
    public static final int BLOCK_ROWS = 128;

    /** A number for each turn, from {@code values[start]} on, and the place in the block where it is spread. */
    public static final class Column {
        public final double[] values;
        public final int start;
        public final int offset;

        Column(double[] values, int start, int offset) {
            this.values = values;
            this.start = start;
            this.offset = offset;
        }
    }

    public final int count;
    public final List<Column> columns = new ArrayList<>();
    public final List<Instruction> body = new ArrayList<>();
    public int blockLength = Program.ALIGNED_START;

    private final Graph graph;
    private final Loop loop;
    private final int[] workedOut;
    private final double[][] workedOutValues;
    private final Map<Integer, Integer> offsets = new HashMap<>();
    private final Deque<Integer> freeOffsets = new ArrayDeque<>();

    LoopCode(Graph graph, int node, Layout layout) {
        this.graph = graph;
        loop = graph.loop(graph.code(node));
        count = loop.count;
        workedOut = workedOutColumns(graph, loop);
        workedOutValues = new double[workedOut.length][count];
        for (int column : columnNodes(graph, loop).toArray()) {
            int index = Arrays.binarySearch(workedOut, column);
            Loop.Stride stride = index >= 0 ? null : loop.strides.get(graph.code(column));
            columns.add(
                    stride == null
                            ? new Column(workedOutValues[index], 0, place(column))
                            : new Column(Objects.requireNonNull(stride.data()).values, stride.start(), place(column)));
        }
        Map<Integer, Integer> lastReader = new HashMap<>();
        int[] computed = Arrays.stream(loop.turning).filter(this::isComputed).toArray();
        Arrays.stream(computed)
                .forEach(reader -> operands(graph, reader).forEach(operand -> lastReader.put(operand, reader)));
        for (int result : computed) {
            operands(graph, result)
                    .distinct()
                    .filter(operand -> offsets.containsKey(operand) && Objects.equals(lastReader.get(operand), result))
                    .forEach(operand -> freeOffsets.push(Objects.requireNonNull(offsets.get(operand))));
            place(result);
            emit(
                    layout,
                    graph.kind(result),
                    graph.code(result),
                    IntStream.concat(IntStream.of(result), operands(graph, result))
                            .toArray());
        }
        emit(layout, Graph.Kind.FOLD, loop.operation.ordinal(), node, loop.body);
        refresh();
    }

    private static IntStream operands(Graph graph, int node) {
        return IntStream.range(0, graph.arity(node)).map(i -> graph.operand(node, i));
    }

    private boolean isComputed(int node) {
        return graph.dependence(node) == Graph.Dependence.VARIABLES && graph.kind(node) != Graph.Kind.STRIDE;
    }

    /** What the turns read that depends on no variable. */
    private static IntStream columnNodes(Graph graph, Loop loop) {
        return Arrays.stream(loop.turning)
                .filter(node -> graph.dependence(node) == Graph.Dependence.VARIABLES)
                .flatMap(node -> operands(graph, node))
                .filter(node -> graph.loopOf(node) != 0 && graph.dependence(node) != Graph.Dependence.VARIABLES)
                .distinct()
                .sorted();
    }

    /** The columns that are not data as it stands. They are worked out once, not for every point. */
    static int[] workedOutColumns(Graph graph, Loop loop) {
        return columnNodes(graph, loop)
                .filter(node -> graph.kind(node) != Graph.Kind.STRIDE
                        || loop.strides.get(graph.code(node)).step() != 1)
                .toArray();
    }

    private int place(int node) {
        if (freeOffsets.isEmpty()) {
            freeOffsets.push(blockLength);
            blockLength += BLOCK_ROWS * Rows.WIDTH;
        }
        int offset = freeOffsets.pop();
        offsets.put(node, offset);
        return offset;
    }

    private void emit(Layout layout, Graph.Kind kind, int code, int... nodes) {
        Instruction instruction = new Instruction(kind, code, new int[nodes.length], new int[nodes.length]);
        for (int i = 0; i < nodes.length; i++) {
            Integer offset = offsets.get(nodes[i]);
            if (offset != null) {
                instruction.arrays[i] = Instruction.BLOCK;
                instruction.offsets[i] = offset;
                instruction.steps[i] = Rows.WIDTH;
            } else if (graph.loopOf(nodes[i]) != 0) {
                Loop.Stride stride = loop.strides.get(graph.code(nodes[i]));
                instruction.arrays[i] = Instruction.POINTS;
                instruction.offsets[i] = stride.start() * Rows.WIDTH;
                instruction.steps[i] = stride.step() * Rows.WIDTH;
            } else {
                instruction.arrays[i] = layout.array(nodes[i]);
                instruction.offsets[i] = layout.offset(nodes[i]);
            }
        }
        body.add(instruction);
    }

    void refresh() {
        for (int turn = 0; workedOut.length > 0 && turn < count; turn++) {
            loop.setTurn(graph, turn);
            for (int i = 0; i < workedOut.length; i++) {
                workedOutValues[i][turn] = graph.value(workedOut[i]);
            }
        }
    }
}
