package io.qipso.formula.internal.compile;

import io.qipso.formula.internal.operation.Operation;
import io.qipso.formula.internal.operation.Operations;
import io.qipso.math.BinaryOperation;
import io.qipso.math.UnaryOperation;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Deque;
import java.util.List;
import java.util.Objects;

/**
 * The formula written out as a graph of single operations, in parallel arrays since there can be millions. A node is
 * an index, and comes after its operands. Equal nodes are stored once, which shares common subexpressions.
 */
public final class Graph {
    public enum Kind {
        CONSTANT,
        PARAMETER,
        VARIABLE,
        UNARY,
        BINARY,
        SELECT,
        /** An element of a {@link Table}, by a row and a column. */
        LOOKUP,
        /** A binary operation over any number of operands, starting from its identity. */
        FOLD,
        /** A fold that is kept as a {@link Loop}. Its operands are the nodes that all its turns read. */
        LOOP,
        /** Its operands side by side, for a loop to stride over. */
        ARRAY,
        /** The number of a loop's turn, from 0. */
        TURN,
        /** An element that changes with a loop's turn. */
        STRIDE
    }

    /** What a node's value can change with, least first. */
    public enum Dependence {
        NOTHING,
        PARAMETERS,
        VARIABLES
    }

    /** The operations that the engine has, by their codes. Folds and lowered bodies use no others. */
    public static final UnaryOperation[] UNARY = UnaryOperation.values();

    public static final BinaryOperation[] BINARY = BinaryOperation.values();

    private Kind[] kinds = new Kind[16];
    private Dependence[] dependences = new Dependence[16];
    /** The operation's code, or the number of the variable or parameter. */
    private int[] codes = new int[16];

    private int[] operandStarts = new int[17];
    private double[] values = new double[16];
    private int[] operands = new int[16];
    /** Open addressing; each entry is a node plus one. */
    private int[] table = new int[32];

    /** For each node, the loop with whose turns it changes, or 0. */
    private int[] loopIds = new int[16];

    private final BitSet ofTheIndexAlone = new BitSet();
    private final List<Loop> loops = new ArrayList<>();
    private final List<Table> tables = new ArrayList<>();

    /** Nodes that sizes, indices or bounds were worked out from, and whose parameters can therefore not change. */
    private final BitSet frozen = new BitSet();

    /** The elements of arrays that the text has named. */
    private final BitSet named = new BitSet();

    private int size;

    public int size() {
        return size;
    }

    public Kind kind(int node) {
        return kinds[node];
    }

    public Dependence dependence(int node) {
        return dependences[node];
    }

    public int code(int node) {
        return codes[node];
    }

    /** The definition of a node of the kind UNARY or BINARY. */
    public Operation operation(int node) {
        return operationOf(kinds[node], codes[node]);
    }

    public static Operation operationOf(Kind kind, int code) {
        return kind == Kind.UNARY ? Operations.unary(code) : Operations.binary(code);
    }

    public boolean isOperation(int node) {
        return kinds[node] == Kind.UNARY || kinds[node] == Kind.BINARY;
    }

    /** Whether it is a fold or a loop that adds its terms. */
    public boolean isSum(int node) {
        return kinds[node] == Kind.LOOP
                ? loop(codes[node]).operation == BinaryOperation.ADD
                : kinds[node] == Kind.FOLD && codes[node] == BinaryOperation.ADD.ordinal();
    }

    /** The place of the one operand that varies in a product, or in a quotient's numerator; else -1. */
    public int scaledOperand(int node) {
        boolean multiplies = is(node, BinaryOperation.MULTIPLY);
        if (!varies(node) || (!multiplies && !is(node, BinaryOperation.DIVIDE))) {
            return -1;
        }
        return !varies(operand(node, 1)) ? 0 : multiplies && !varies(operand(node, 0)) ? 1 : -1;
    }

    /** In a product such as {@code 0.5 * r * r}, the place of the operand that is the other one scaled; else -1. */
    public int scaledTwin(int node) {
        for (int place = 0; is(node, BinaryOperation.MULTIPLY) && place < 2; place++) {
            int scaled = operand(node, place);
            if (scaledOperand(scaled) >= 0 && operand(scaled, scaledOperand(scaled)) == operand(node, 1 - place)) {
                return place;
            }
        }
        return -1;
    }

    /** All the present values, for code that reads them in place. The array stays once the formula is built. */
    public double[] values() {
        return values;
    }

    public int arity(int node) {
        return operandStarts[node + 1] - operandStarts[node];
    }

    public int operand(int node, int position) {
        return operands[operandStarts[node] + position];
    }

    /** The present value of a node that does not depend on variables. */
    public double value(int node) {
        return values[node];
    }

    public void setValue(int node, double value) {
        values[node] = value;
    }

    int constant(double value) {
        append(Kind.CONSTANT, 0, Dependence.NOTHING);
        values[size] = value;
        return keepIfNew();
    }

    int leaf(Kind kind, int number, double value) {
        append(kind, number, kind == Kind.VARIABLE ? Dependence.VARIABLES : Dependence.PARAMETERS);
        values[size] = value;
        return keepIfNew();
    }

    int turningLeaf(Kind kind, int number, Loop loop, boolean isVariable) {
        append(kind, number, isVariable ? Dependence.VARIABLES : Dependence.PARAMETERS);
        loopIds[size] = loop.id;
        return keepIfNew();
    }

    int array(int[] elements) {
        boolean varies = Arrays.stream(elements).anyMatch(this::varies);
        append(Kind.ARRAY, 0, varies ? Dependence.VARIABLES : Dependence.PARAMETERS, elements);
        return keepIfNew();
    }

    void name(int node) {
        named.set(node);
    }

    public boolean isNamed(int node) {
        return named.get(node);
    }

    public boolean varies(int node) {
        return dependences[node] == Dependence.VARIABLES;
    }

    public boolean is(int node, UnaryOperation operation) {
        return kinds[node] == Kind.UNARY && codes[node] == operation.ordinal();
    }

    public boolean is(int node, BinaryOperation operation) {
        return kinds[node] == Kind.BINARY && codes[node] == operation.ordinal();
    }

    /** Returns the code of the table's look-ups. */
    int add(Table table) {
        tables.add(table);
        return tables.size() - 1;
    }

    public Table table(int code) {
        return tables.get(code);
    }

    Loop newLoop(int count) {
        loops.add(new Loop(loops.size() + 1, count));
        return loop(loops.size());
    }

    public Loop loop(int id) {
        return loops.get(id - 1);
    }

    int loop(Loop loop, int[] invariants) {
        boolean varies = dependences[loop.body] == Dependence.VARIABLES;
        double total = varies ? 0 : loop.total(this);
        if (dependences[loop.body] == Dependence.NOTHING || isOfTheIndexAlone(loop.body)) {
            return constant(total);
        }
        append(Kind.LOOP, loop.id, dependences[loop.body], invariants);
        values[size] = total;
        return keepIfNew();
    }

    public int loopOf(int node) {
        return loopIds[node];
    }

    /** Whether the node changes with a loop's turn, and with nothing else. */
    boolean isOfTheIndexAlone(int node) {
        return ofTheIndexAlone.get(node);
    }

    boolean isFrozen(int node) {
        return frozen.get(node);
    }

    void freeze(int root) {
        if (kinds[root] == Kind.CONSTANT) {
            return;
        }
        Deque<Integer> pending = new ArrayDeque<>(List.of(root));
        while (!pending.isEmpty()) {
            int node = pending.pop();
            if (kinds[node] != Kind.CONSTANT && !frozen.get(node)) {
                frozen.set(node);
                for (int i = 0; i < arity(node); i++) {
                    pending.push(operand(node, i));
                }
                if (kinds[node] == Kind.LOOP) {
                    loop(codes[node]).strides.stream()
                            .map(Loop.Stride::data)
                            .filter(Objects::nonNull)
                            .forEach(data -> data.frozen = true);
                }
            }
        }
    }

    /** Adds an operation, or its value if the operands are all constant. */
    int operation(Kind kind, int code, int... inputs) {
        Dependence dependence = Dependence.NOTHING;
        for (int input : inputs) {
            dependence = dependences[input].compareTo(dependence) > 0 ? dependences[input] : dependence;
        }
        append(kind, code, dependence, inputs);
        values[size] = dependence == Dependence.VARIABLES ? 0 : compute(size);
        return dependence == Dependence.NOTHING ? constant(values[size]) : keepIfNew();
    }

    /** Works a node out from its operands' present values. */
    public double compute(int node) {
        return switch (kinds[node]) {
            case CONSTANT, PARAMETER, VARIABLE, ARRAY, TURN, STRIDE -> values[node];
            case LOOP -> loop(codes[node]).total(this);
            case UNARY, BINARY -> operation(node).apply(input(node, 0), input(node, arity(node) - 1));

            case SELECT -> input(node, input(node, 0) == 0 ? 2 : 1);
            case LOOKUP -> table(codes[node]).at(input(node, 0), input(node, 1));
            case FOLD -> {
                double total = identity(BINARY[codes[node]]);
                for (int i = 0; i < arity(node); i++) {
                    total = BINARY[codes[node]].apply(total, input(node, i));
                }
                yield total;
            }
        };
    }

    public static double identity(BinaryOperation operation) {
        return switch (operation) {
            case MULTIPLY -> 1;
            case MIN -> Double.POSITIVE_INFINITY;
            case MAX -> Double.NEGATIVE_INFINITY;
            default -> 0;
        };
    }

    private double input(int node, int position) {
        return values[operand(node, position)];
    }

    /** Writes a node past the last one, where it is not yet part of the graph. */
    private void append(Kind kind, int code, Dependence dependence, int... inputs) {
        if (size == kinds.length) {
            grow();
        }
        int start = operandStarts[size];
        if (start + inputs.length > operands.length) {
            operands = Arrays.copyOf(operands, 2 * (start + inputs.length));
        }
        System.arraycopy(inputs, 0, operands, start, inputs.length);
        operandStarts[size + 1] = start + inputs.length;
        kinds[size] = kind;
        codes[size] = code;

        dependences[size] = dependence;
        loopIds[size] = 0;
        boolean plain = kind != Kind.STRIDE;
        for (int input : inputs) {
            loopIds[size] = Math.max(loopIds[size], loopIds[input]);
            plain &= kinds[input] == Kind.CONSTANT || ofTheIndexAlone.get(input);
        }
        ofTheIndexAlone.set(size, kind == Kind.TURN || (plain && loopIds[size] != 0));
    }

    private void grow() {
        int capacity = 2 * size;
        kinds = Arrays.copyOf(kinds, capacity);
        dependences = Arrays.copyOf(dependences, capacity);
        codes = Arrays.copyOf(codes, capacity);

        loopIds = Arrays.copyOf(loopIds, capacity);
        values = Arrays.copyOf(values, capacity);
        operandStarts = Arrays.copyOf(operandStarts, capacity + 1);
        table = new int[2 * capacity];
        for (int node = 0; node < size; node++) {
            table[slotOf(node)] = node + 1;
        }
    }

    private int keepIfNew() {
        int slot = slotOf(size);
        if (table[slot] == 0) {
            table[slot] = ++size;
        }
        return table[slot] - 1;
    }

    /** The slot that holds an equal node, or else the empty one where this belongs. */
    private int slotOf(int node) {
        long hash = 31L * codes[node]
                + 0x10001L * loopIds[node]
                + kinds[node].ordinal()
                + Long.reverseBytes(constantBits(node));
        for (int i = 0; i < arity(node); i++) {
            hash = hash * 0x9E3779B97F4A7C15L + operand(node, i);
        }
        hash = (hash ^ (hash >>> 32)) * 0x9E3779B97F4A7C15L;
        int slot = (int) (hash >>> 32) & (table.length - 1);
        while (table[slot] != 0 && !same(table[slot] - 1, node)) {
            slot = (slot + 1) & (table.length - 1);
        }
        return slot;
    }

    private long constantBits(int node) {
        return kinds[node] == Kind.CONSTANT ? Double.doubleToLongBits(values[node]) : 0;
    }

    private boolean same(int a, int b) {
        return kinds[a] == kinds[b]
                && codes[a] == codes[b]
                && loopIds[a] == loopIds[b]
                && constantBits(a) == constantBits(b)
                && Arrays.equals(
                        operands,
                        operandStarts[a],
                        operandStarts[a + 1],
                        operands,
                        operandStarts[b],
                        operandStarts[b + 1]);
    }
}
