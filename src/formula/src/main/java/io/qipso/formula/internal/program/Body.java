package io.qipso.formula.internal.program;

import io.qipso.formula.internal.compile.Graph;
import io.qipso.formula.internal.operation.Operation;
import io.qipso.formula.internal.operation.Rule;
import io.qipso.math.BinaryOperation;
import io.qipso.math.UnaryOperation;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** What one turn of a pass does: it reads places, works out nodes in order, and writes places. Immutable. */
public final class Body {
    /**
     * A VARIABLE reads the place {@code code} of the workspace, and a PARAMETER that of some data. A CONSTANT is its
     * {@code literal}. The other kinds are the graph's, on the nodes {@code a}, {@code b} and {@code c}, or {@link #NONE}.
     */
    public record Node(Graph.Kind kind, int code, int a, int b, int c, double literal) {
        /** Null unless it is of the kind UNARY or BINARY. */
        public @Nullable Operation operation() {
            return kind == Graph.Kind.UNARY || kind == Graph.Kind.BINARY ? Graph.operationOf(kind, code) : null;
        }

        public boolean is(UnaryOperation operation) {
            return kind == Graph.Kind.UNARY && code == operation.ordinal();
        }

        public boolean is(BinaryOperation operation) {
            return kind == Graph.Kind.BINARY && code == operation.ordinal();
        }
    }

    /** How a node's value gets to its place. */
    public enum Mode {
        STORE,
        /** The place, which does not move, is folded with each turn's value. */
        FOLD,
        /** It is added. If the place does not move, a segment's values are summed first. */
        ADD
    }

    public record Output(Mode mode, BinaryOperation fold, int node, int place) {}

    public static final int NONE = -1;

    public final Node[] nodes;
    public final Output[] outputs;

    private Body(Node[] nodes, Output[] outputs) {
        this.nodes = nodes;
        this.outputs = outputs;
    }

    /** The same in operations that the engine has. */
    Body lowered() {
        boolean hasRecipes = false;
        for (Node node : nodes) {
            hasRecipes |= recipeOf(node) != null;
        }
        if (!hasRecipes) {
            return this;
        }
        Builder builder = new Builder();
        int[] copies = new int[nodes.length];
        for (int i = 0; i < nodes.length; i++) {
            Node node = nodes[i];
            Rule recipe = recipeOf(node);
            copies[i] = recipe == null
                    ? builder.copy(node, node.code, copies)
                    : recipe.write(builder, copies[node.a], node.b == NONE ? NONE : copies[node.b], NONE);
        }
        for (Output output : outputs) {
            builder.write(output.mode, output.fold, copies[output.node], output.place);
        }
        return builder.build();
    }

    private static @Nullable Rule recipeOf(Node node) {
        Operation operation = node.operation();
        return operation == null ? null : operation.recipe;
    }

    /** The nodes that compute, as against those that read. */
    public int operations() {
        int operations = 0;
        for (Node node : nodes) {
            operations += node.a == NONE ? 0 : 1;
        }
        return operations;
    }

    /** Equal for bodies that do the same. It holds nothing of the user's text. */
    public String key() {
        StringBuilder key = new StringBuilder();
        for (Node node : nodes) {
            describe(node, key);
        }
        for (Output output : outputs) {
            key.append('>')
                    .append(output.mode.ordinal())
                    .append(',')
                    .append(output.fold.ordinal())
                    .append(',')
                    .append(output.node)
                    .append(',')
                    .append(output.place);
        }
        return key.toString();
    }

    private static StringBuilder describe(Node node, StringBuilder key) {
        key.append((char) ('a' + node.kind.ordinal()))
                .append(node.code)
                .append(',')
                .append(node.a)
                .append(',')
                .append(node.b)
                .append(',')
                .append(node.c);
        return node.kind == Graph.Kind.CONSTANT ? key.append(',').append(Double.doubleToLongBits(node.literal)) : key;
    }

    /** Gathers nodes. Equal ones are stored once, and those that no output needs are left out. */
    static final class Builder implements Rule.Sink {
        private final List<Node> nodes = new ArrayList<>();
        private final List<Output> outputs = new ArrayList<>();
        private final Map<String, Integer> known = new HashMap<>();

        int add(Node node) {
            Integer earlier =
                    known.putIfAbsent(describe(node, new StringBuilder()).toString(), nodes.size());
            if (earlier != null) {
                return earlier;
            }
            nodes.add(node);
            return nodes.size() - 1;
        }

        /** Adds another body's node, whose operands have the numbers {@code copies} here. */
        int copy(Node node, int code, int[] copies) {
            return add(renumbered(node, code, copies));
        }

        private static Node renumbered(Node node, int code, int[] numbers) {
            return new Node(
                    node.kind,
                    code,
                    node.a == NONE ? NONE : numbers[node.a],
                    node.b == NONE ? NONE : numbers[node.b],
                    node.c == NONE ? NONE : numbers[node.c],
                    node.literal);
        }

        int read(int place, boolean isData) {
            return add(new Node(isData ? Graph.Kind.PARAMETER : Graph.Kind.VARIABLE, place, NONE, NONE, NONE, 0));
        }

        @Override
        public int literal(double value) {
            return add(new Node(Graph.Kind.CONSTANT, 0, NONE, NONE, NONE, value));
        }

        int apply(UnaryOperation operation, int a) {
            return add(new Node(Graph.Kind.UNARY, operation.ordinal(), a, NONE, NONE, 0));
        }

        int apply(BinaryOperation operation, int a, int b) {
            return add(new Node(Graph.Kind.BINARY, operation.ordinal(), a, b, NONE, 0));
        }

        @Override
        public int apply(Operation operation, int a, int b) {
            return add(
                    operation.arity == 1
                            ? new Node(Graph.Kind.UNARY, operation.code, a, NONE, NONE, 0)
                            : new Node(Graph.Kind.BINARY, operation.code, a, b, NONE, 0));
        }

        @Override
        public int select(int condition, int whenTrue, int whenFalse) {
            return add(new Node(Graph.Kind.SELECT, 0, condition, whenTrue, whenFalse, 0));
        }

        void write(Mode mode, BinaryOperation fold, int node, int place) {
            outputs.add(new Output(mode, fold, node, place));
        }

        Body build() {
            BitSet needed = new BitSet();
            for (Output output : outputs) {
                needed.set(output.node);
            }
            for (int i = needed.length() - 1; i >= 0; i = needed.previousSetBit(i - 1)) {
                for (int operand : new int[] {nodes.get(i).a, nodes.get(i).b, nodes.get(i).c}) {
                    if (operand != NONE) {
                        needed.set(operand);
                    }
                }
            }
            int[] numbers = new int[nodes.size()];
            Node[] kept = new Node[needed.cardinality()];
            for (int i = needed.nextSetBit(0), next = 0; i >= 0; i = needed.nextSetBit(i + 1)) {
                numbers[i] = next;
                kept[next++] = renumbered(nodes.get(i), nodes.get(i).code, numbers);
            }
            Output[] written = new Output[outputs.size()];
            for (int i = 0; i < written.length; i++) {
                Output output = outputs.get(i);
                written[i] = new Output(output.mode, output.fold, numbers[output.node], output.place);
            }
            return new Body(kept, written);
        }
    }
}
