package io.qipso.formula.internal.fit;

import io.qipso.formula.internal.compile.Graph;
import io.qipso.formula.internal.compile.Loop;
import io.qipso.formula.internal.compile.Parameter;
import io.qipso.formula.internal.operation.Operation;
import io.qipso.formula.internal.operation.Operations;
import io.qipso.formula.internal.operation.Rule;
import io.qipso.formula.internal.straight.Straight;
import io.qipso.internal.model.IntList;
import io.qipso.math.BinaryOperation;
import io.qipso.math.UnaryOperation;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Writes a graph's nodes as straight code, each with its slopes along the variables that it depends on. It only reads the graph. */
final class Forward {
    /** The turn of a loop whose code runs once for each turn. */
    static final int EVERY_TURN = -1;

    private static final int[] NONE = {};

    /** The steps of a value and of its slopes, with their variables in rising order. */
    @SuppressWarnings("ArrayRecordComponent") // Never compared.
    record Dual(int value, int[] variables, int[] slopes) {}

    final Straight code = new Straight();
    private final Graph graph;
    private final boolean withSlopes;
    private final @Nullable Dual[] known;
    private final Map<Loop, Integer> turns = new HashMap<>();

    /** The nodes that have been given a value, and those that depend on one. */
    private final BitSet moved = new BitSet();

    Forward(Graph graph, boolean withSlopes) {
        this.graph = graph;
        this.withSlopes = withSlopes;
        known = new Dual[graph.size()];
    }

    void setTurn(Loop loop, int turn) {
        turns.put(loop, turn);
        for (int node : loop.turning) {
            known[node] = null;
        }
    }

    /** Takes a node that depends on no variable from the workspace. Call it after setting the turn, and before asking for any node. */
    void replace(int replaced, int offset) {
        known[replaced] = constant(code.input(offset));
        moved.set(replaced);
        for (int node = replaced + 1; node < graph.size(); node++) {
            for (int i = 0; i < graph.arity(node) && graph.kind(node) != Graph.Kind.LOOP; i++) {
                moved.set(node, moved.get(node) || moved.get(graph.operand(node, i)));
            }
        }
    }

    static Dual constant(int step) {
        return new Dual(step, NONE, NONE);
    }

    /** A node in a loop is taken in the turn that was set. */
    Dual of(int root) {
        // A recurrence can be millions of nodes deep.
        IntList pending = new IntList().add(root);
        while (pending.size() > 0) {
            int node = pending.get(pending.size() - 1);
            int before = pending.size();
            for (int i = known[node] != null || isRead(node) ? -1 : graph.arity(node) - 1; i >= 0; i--) {
                int operand = graph.operand(node, i);
                if (known[operand] == null && graph.kind(operand) != Graph.Kind.ARRAY) {
                    pending.add(operand);
                }
            }
            if (pending.size() == before && known[pending.pop()] == null) {
                known[node] = write(node);
            }
        }
        return Objects.requireNonNull(known[root]);
    }

    /** Whether the graph itself keeps the node's value up to date. */
    private boolean isRead(int node) {
        return !graph.varies(node) && graph.loopOf(node) == 0 && !moved.get(node);
    }

    private Dual write(int node) {
        if (isRead(node)) {
            return constant(
                    graph.kind(node) == Graph.Kind.CONSTANT
                            ? code.literal(graph.value(node))
                            : code.datum(graph.values(), node, 0));
        }
        return switch (graph.kind(node)) {
            case VARIABLE -> variable(graph.code(node));
            case TURN -> constant(turnOf(node) == EVERY_TURN ? code.turn() : code.literal(turnOf(node)));
            case STRIDE -> stride(graph.loop(graph.loopOf(node)).stride(graph, node), turnOf(node));
            case SELECT -> select(operand(node, 0).value, operand(node, 1), operand(node, 2));
            case LOOKUP ->
                constant(code.lookUp(graph.table(graph.code(node)), operand(node, 0).value, operand(node, 1).value));
            case FOLD, LOOP -> fold(node);
            default -> apply(graph.operation(node), operand(node, 0), operand(node, graph.arity(node) - 1));
        };
    }

    private Dual operand(int node, int place) {
        return Objects.requireNonNull(known[graph.operand(node, place)]);
    }

    private int turnOf(int node) {
        return Objects.requireNonNull(turns.get(graph.loop(graph.loopOf(node))));
    }

    private Dual variable(int d) {
        return withSlopes
                ? new Dual(code.input(d), new int[] {d}, new int[] {code.literal(1)})
                : constant(code.input(d));
    }

    private Dual stride(Loop.Stride stride, int turn) {
        Parameter data = stride.data();
        if (data != null) {
            return constant(
                    turn == EVERY_TURN
                            ? code.datum(data.values, stride.start(), stride.step())
                            : code.datum(data.values, stride.at(turn), 0));
        }
        return stride.array() == Loop.Stride.NO_ARRAY
                ? variable(stride.at(turn))
                : of(graph.operand(stride.array(), stride.at(turn)));
    }

    private Dual fold(int node) {
        Loop loop = graph.kind(node) == Graph.Kind.LOOP ? graph.loop(graph.code(node)) : null;
        BinaryOperation operation = loop == null ? Graph.BINARY[graph.code(node)] : loop.operation;
        Dual total = constant(code.literal(Graph.identity(operation)));
        for (int i = 0; i < (loop == null ? graph.arity(node) : loop.count); i++) {
            if (loop != null) {
                setTurn(loop, i);
            }
            total = apply(Operations.of(operation), total, loop == null ? operand(node, i) : of(loop.body));
        }
        return total;
    }

    private Dual select(int condition, Dual a, Dual b) {
        int[] variables = union(a.variables, b.variables);
        int[] slopes = new int[variables.length];
        for (int i = 0; i < slopes.length; i++) {
            int first = Arrays.binarySearch(a.variables, variables[i]);
            int second = Arrays.binarySearch(b.variables, variables[i]);
            slopes[i] = code.select(
                    condition,
                    first < 0 ? code.literal(0) : a.slopes[first],
                    second < 0 ? code.literal(0) : b.slopes[second]);
        }
        return new Dual(code.select(condition, a.value, b.value), variables, slopes);
    }

    Dual apply(BinaryOperation operation, Dual a, Dual b) {
        return apply(Operations.of(operation), a, b);
    }

    Dual apply(UnaryOperation operation, Dual a) {
        return apply(Operations.of(operation), a, a);
    }

    @SuppressWarnings("ReferenceEquality") // There is one of each operation, and one dual for each node.
    private Dual apply(Operation operation, Dual a, Dual b) {
        int y = code.apply(operation, a.value, b.value);
        int[] variables = union(a.variables, b.variables);
        int[] slopes = new int[variables.length];
        Arrays.fill(slopes, -1);
        boolean isSquare = a == b && operation == Operations.of(BinaryOperation.MULTIPLY);
        for (int operand = 0; operand < (isSquare ? 1 : operation.arity); operand++) {
            Dual from = operand == 0 ? a : b;
            Rule rule = operation.slope(operand);
            int partial = isSquare
                    ? code.apply(BinaryOperation.ADD, a.value, a.value)
                    : from.variables.length == 0 ? y : rule.write(code, a.value, b.value, y);
            // A slope of 0 stays 0, even through a function that is infinitely steep there.
            boolean mayBeSteep = !operation.name.isEmpty() && (rule.isQuotient() || operation.arity == 2);
            for (int k = 0; k < from.variables.length; k++) {
                int passed = code.apply(BinaryOperation.MULTIPLY, partial, from.slopes[k]);
                passed = mayBeSteep ? code.select(from.slopes[k], passed, code.literal(0)) : passed;
                int i = Arrays.binarySearch(variables, from.variables[k]);
                slopes[i] = slopes[i] < 0 ? passed : code.apply(BinaryOperation.ADD, slopes[i], passed);
            }
        }
        return new Dual(y, variables, slopes);
    }

    private static int[] union(int[] first, int[] second) {
        int[] both = new int[first.length + second.length];
        int count = 0;
        for (int i = 0, j = 0; i < first.length || j < second.length; count++) {
            both[count] = Math.min(
                    i < first.length ? first[i] : Integer.MAX_VALUE, j < second.length ? second[j] : Integer.MAX_VALUE);
            i += i < first.length && first[i] == both[count] ? 1 : 0;
            j += j < second.length && second[j] == both[count] ? 1 : 0;
        }
        return count == first.length ? first : Arrays.copyOf(both, count);
    }
}
