package io.qipso.formula.internal.program;

import io.qipso.formula.internal.compile.Graph;
import io.qipso.formula.internal.compile.Loop;
import io.qipso.internal.model.IntList;
import io.qipso.math.BinaryOperation;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * Cuts the graph into units, each of which stores one node: a loop, a fold, an array, or a small tree of operations that
 * nothing else reads. Units that do the same to different operands get the same kind, and later make one pass.
 */
final class Forest {
    /** Larger trees are seldom alike, and would not compile as one kernel. */
    private static final int LARGEST_TREE = 32;

    private static final int UNUSED = -1;

    /** The body of each kind. Its places are its leaves in order, and then its output. */
    final List<Body> bodies = new ArrayList<>();
    /** The leaves of the unit that was walked last. */
    final IntList leaves = new IntList();

    private final Graph graph;
    /** The stored node whose unit works a node out. */
    private final int[] owners;

    private final int[] kinds;
    private final int[] levels;
    private final Map<String, Integer> known = new HashMap<>();
    /** The nodes of the unit that was walked last, operands first, and each one's place among them. */
    private final IntList walked = new IntList();

    private final int[] numbers;

    Forest(Graph graph, int[] roots) {
        this.graph = graph;
        owners = new int[graph.size()];
        kinds = new int[graph.size()];
        levels = new int[graph.size()];
        numbers = new int[graph.size()];
        Arrays.fill(owners, UNUSED);
        for (int root : roots) {
            owners[root] = root;
        }
        int[] sizes = new int[graph.size()];
        for (int node = graph.size() - 1; node >= 0; node--) {
            for (int i = 0; owners[node] != UNUSED && graph.varies(node) && i < graph.arity(node); i++) {
                claim(node, graph.operand(node, i), sizes);
            }
        }
    }

    private void claim(int node, int operand, int[] sizes) {
        if (isList(node)) {
            owners[operand] = operand;
        } else if (graph.varies(operand)) {
            int tree = owners[node];
            boolean joins = isOperation(node)
                    && isOperation(operand)
                    && !graph.isNamed(operand)
                    && (owners[operand] == UNUSED ? ++sizes[tree] < LARGEST_TREE : owners[operand] == tree);
            owners[operand] = joins ? tree : operand;
        }
    }

    /** Whether the unit takes one turn for each of the node's operands. */
    boolean isList(int node) {
        return graph.varies(node) && (graph.kind(node) == Graph.Kind.FOLD || graph.kind(node) == Graph.Kind.ARRAY);
    }

    boolean isLoop(int node) {
        return graph.varies(node) && graph.kind(node) == Graph.Kind.LOOP;
    }

    private boolean isOperation(int node) {
        return !isList(node) && !isLoop(node) && graph.kind(node) != Graph.Kind.VARIABLE;
    }

    /** The stored nodes in an order in which they can be worked out, with those of one kind together as far as can be. */
    int[] schedule() {
        IntList units = new IntList();
        for (int node = 0; node < owners.length; node++) {
            if (owners[node] == node && graph.kind(node) != Graph.Kind.VARIABLE) {
                classify(node);
                units.add(node);
            }
        }
        return sortedBy(sortedBy(units.toArray(), kinds), levels);
    }

    /** A stable counting sort, which keeps compiling linear. */
    private static int[] sortedBy(int[] nodes, int[] keys) {
        int largest = 0;
        for (int node : nodes) {
            largest = Math.max(largest, keys[node]);
        }
        int[] starts = new int[largest + 2];
        for (int node : nodes) {
            starts[keys[node] + 1]++;
        }
        for (int i = 1; i < starts.length; i++) {
            starts[i] += starts[i - 1];
        }
        int[] sorted = new int[nodes.length];
        for (int node : nodes) {
            sorted[starts[keys[node]]++] = node;
        }
        return sorted;
    }

    boolean shareAPass(int first, int second) {
        return kinds[first] == kinds[second] && levels[first] == levels[second];
    }

    Body body(int unit) {
        return bodies.get(kinds[unit]);
    }

    private void classify(int unit) {
        walk(unit);
        Integer kind = known.putIfAbsent(signature(unit), bodies.size());
        if (kind == null) {
            bodies.add(buildBody(unit));
        }
        kinds[unit] = kind == null ? bodies.size() - 1 : kind;
        boolean isTree = isOperation(unit);
        for (int i = 0; graph.varies(unit) && i < (isTree ? leaves.size() : graph.arity(unit)); i++) {
            int input = isTree ? leaves.get(i) : graph.operand(unit, i);
            if (graph.kind(input) != Graph.Kind.VARIABLE && (graph.varies(input) || isList(unit))) {
                // A tree may follow one of its own kind within a pass, which keeps a recurrence together.
                levels[unit] = Math.max(levels[unit], levels[input] + (isTree && kinds[input] == kinds[unit] ? 0 : 1));
            }
        }
    }

    /** Lists a unit's nodes and leaves. */
    void walk(int unit) {
        walked.clear();
        leaves.clear();
        if (!isList(unit)) {
            visit(unit, isLoop(unit) ? graph.loop(graph.code(unit)).body : unit);
        }
    }

    private void visit(int unit, int top) {
        // A loop's body can be thousands of nodes deep.
        IntList pending = new IntList().add(top);
        while (pending.size() > 0) {
            int node = pending.get(pending.size() - 1);
            int before = pending.size();
            for (int i = isLeaf(unit, node) ? -1 : graph.arity(node) - 1; i >= 0; i--) {
                if (!isWalked(graph.operand(node, i))) {
                    pending.add(graph.operand(node, i));
                }
            }
            if (pending.size() == before && !isWalked(pending.pop())) {
                numbers[node] = walked.size();
                walked.add(node);
                if (isLeaf(unit, node)) {
                    leaves.add(node);
                }
            }
        }
    }

    private boolean isWalked(int node) {
        return numbers[node] < walked.size() && walked.get(numbers[node]) == node;
    }

    private boolean isLeaf(int unit, int node) {
        if (isLoop(unit)) {
            return !graph.varies(node) || graph.loopOf(node) == 0 || graph.kind(node) == Graph.Kind.STRIDE;
        }
        return !graph.varies(node) || owners[node] != unit;
    }

    private String signature(int unit) {
        StringBuilder key = new StringBuilder()
                .append(isOperation(unit) ? -1 : graph.kind(unit).ordinal())
                .append(fold(unit).name());
        for (int i = 0; i < walked.size(); i++) {
            int node = walked.get(i);
            if (!isLeaf(unit, node)) {
                key.append((char) ('a' + graph.kind(node).ordinal())).append(graph.code(node));
                for (int k = 0; k < graph.arity(node); k++) {
                    key.append(',').append(numbers[graph.operand(node, k)]);
                }
                continue;
            }
            key.append(graph.varies(node) ? '$' : graph.loopOf(node) == 0 ? '#' : '|');
            if (graph.kind(node) == Graph.Kind.STRIDE) {
                Loop.Stride stride = graph.loop(graph.loopOf(node)).stride(graph, node);
                key.append(stride.step())
                        .append('@')
                        .append(stride.data() == null ? -1 : stride.data().number());
            }
        }
        return key.toString();
    }

    BinaryOperation fold(int unit) {
        if (isLoop(unit)) {
            return graph.loop(graph.code(unit)).operation;
        }
        return isList(unit) && graph.kind(unit) == Graph.Kind.FOLD
                ? Graph.BINARY[graph.code(unit)]
                : BinaryOperation.ADD;
    }

    boolean folds(int unit) {
        return !isOperation(unit) && graph.kind(unit) != Graph.Kind.ARRAY;
    }

    private Body buildBody(int unit) {
        Body.Builder body = new Body.Builder();
        int places = 0;
        int last = isList(unit) ? body.read(places++, false) : Body.NONE;
        for (int i = 0; i < walked.size(); i++) {
            int node = walked.get(i);
            last = isLeaf(unit, node)
                    ? body.read(places++, !graph.varies(node))
                    : body.add(new Body.Node(
                            graph.kind(node), graph.code(node), number(node, 0), number(node, 1), number(node, 2), 0));
        }
        body.write(folds(unit) ? Body.Mode.FOLD : Body.Mode.STORE, fold(unit), last, places);
        return body.build();
    }

    private int number(int node, int operand) {
        return operand < graph.arity(node) ? numbers[graph.operand(node, operand)] : Body.NONE;
    }
}
