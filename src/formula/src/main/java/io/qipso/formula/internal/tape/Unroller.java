package io.qipso.formula.internal.tape;

import io.qipso.formula.internal.compile.Graph;
import io.qipso.formula.internal.compile.Loop;
import io.qipso.internal.model.IntList;
import io.qipso.math.BinaryOperation;
import io.qipso.math.UnaryOperation;
import org.jspecify.annotations.Nullable;

/** Writes some roots of the graph onto a tape, with each loop turn by turn. */
final class Unroller {
    /** A larger tape would take longer to build, and more memory, than its sparsity could repay. */
    private static final long LARGEST = 3_000_000;

    private final Graph graph;
    private final Tape tape;
    private final int[] uses;
    /** Each node's place on the tape; for one in a loop, in the turn in hand. */
    private final int[] places;
    /** Pairs of a place and a weight, for a sum that has one reader and waits to be taken into that. */
    private final @Nullable IntList[] openSums;
    /** Each constant's number plus one, unless it changes with a turn. */
    private final int[] numbers;

    private int turn;

    private Unroller(Graph graph, int variables) {
        this.graph = graph;
        tape = new Tape(graph, new Constants(graph));
        uses = new int[graph.size()];
        places = new int[graph.size()];
        numbers = new int[graph.size()];
        openSums = new IntList[graph.size()];
        while (tape.variables < variables) {
            tape.addVariable();
        }
    }

    /** Null if it would be too large. */
    static @Nullable Tape unroll(Graph graph, int variables, int[] roots) {
        Unroller unroller = new Unroller(graph, variables);
        if (unroller.countUses(roots) > LARGEST) {
            return null;
        }
        for (int node = 0; node < graph.size(); node++) {
            if (unroller.uses[node] > 0 && graph.varies(node) && graph.loopOf(node) == 0) {
                unroller.write(node);
            }
        }
        for (int root : roots) {
            unroller.tape.roots.add(unroller.place(root));
        }
        unroller.tape.constants.close();
        return unroller.tape;
    }

    /** Returns about the size of the tape. */
    private long countUses(int[] roots) {
        long size = 0;
        for (int root : roots) {
            uses[root] += 2;
        }
        for (int node = graph.size() - 1; node >= 0; node--) {
            if (uses[node] == 0 || !graph.varies(node)) {
                continue;
            }
            boolean isReadOften = graph.kind(node) == Graph.Kind.LOOP || graph.kind(node) == Graph.Kind.ARRAY;
            for (int i = 0; i < graph.arity(node); i++) {
                uses[graph.operand(node, i)] += isReadOften ? 2 : 1;
            }
            if (graph.kind(node) == Graph.Kind.LOOP) {
                uses[graph.loop(graph.code(node)).body]++;
            }
            size += (long) Math.max(1, graph.arity(node))
                    * (graph.loopOf(node) == 0 ? 1 : graph.loop(graph.loopOf(node)).count);
        }
        return size;
    }

    private void write(int node) {
        switch (graph.kind(node)) {
            case VARIABLE -> places[node] = graph.code(node);
            case STRIDE -> {
                Loop.Stride stride = graph.loop(graph.loopOf(node)).stride(graph, node);
                places[node] = stride.array() == Loop.Stride.NO_ARRAY
                        ? stride.at(turn)
                        : place(graph.operand(stride.array(), stride.at(turn)));
            }
            case LOOP -> fold(node, graph.loop(graph.code(node)).operation, graph.loop(graph.code(node)).count);
            case FOLD -> fold(node, Graph.BINARY[graph.code(node)], graph.arity(node));
            case ARRAY -> {}
            default -> operation(node);
        }
    }

    private void fold(int node, BinaryOperation operation, int count) {
        IntList sum = new IntList();
        for (int i = 0; i < count; i++) {
            int term = graph.kind(node) == Graph.Kind.FOLD
                    ? graph.operand(node, i)
                    : writeTurn(graph.loop(graph.code(node)), i);
            if (operation == BinaryOperation.ADD) {
                addTerm(sum, term, false);
            } else {
                int place = place(term);
                places[node] = i == 0
                        ? place
                        : tape.link(places[node], Constants.ONE)
                                .link(place, Constants.ONE)
                                .close(Graph.Kind.BINARY, operation.ordinal());
                if (i > 1 && operation != BinaryOperation.MULTIPLY) {
                    tape.links.set(places[node]);
                }
            }
        }
        if (operation == BinaryOperation.ADD) {
            keep(node, sum);
        }
    }

    private int writeTurn(Loop loop, int number) {
        turn = number;
        for (int node : loop.turning) {
            if (graph.varies(node)) {
                write(node);
            }
        }
        return loop.body;
    }

    private void operation(int node) {
        int a = graph.operand(node, 0);
        int b = graph.operand(node, graph.arity(node) - 1);
        if (graph.is(node, BinaryOperation.ADD) || graph.is(node, BinaryOperation.SUBTRACT)) {
            IntList sum = openSums[a];
            openSums[a] = null;
            keep(
                    node,
                    addTerm(
                            sum == null ? addTerm(new IntList(), a, false) : sum,
                            b,
                            graph.is(node, BinaryOperation.SUBTRACT)));
        } else if (graph.is(node, UnaryOperation.NEGATE)) {
            keep(node, addTerm(new IntList(), a, true));
        } else if (graph.scaledOperand(node) >= 0) {
            keep(
                    node,
                    new IntList()
                            .add(place(graph.operand(node, graph.scaledOperand(node))))
                            .add(factorOf(node)));
        } else if (graph.scaledTwin(node) >= 0) {
            int square = square(place(graph.operand(node, 1 - graph.scaledTwin(node))));
            keep(node, new IntList().add(square).add(factorOf(graph.operand(node, graph.scaledTwin(node)))));
        } else if (graph.isOperation(node) && graph.operation(node).name.equals("hypot")) {
            // As a length, whose kink can be lifted.
            int first = square(place(a));
            int second = square(place(b));
            int sum =
                    tape.link(first, Constants.ONE).link(second, Constants.ONE).close(Graph.Kind.FOLD, 0);
            places[node] = tape.link(sum, Constants.ONE).close(Graph.Kind.UNARY, UnaryOperation.SQRT.ordinal());
        } else {
            int[] operands = new int[graph.arity(node)];
            for (int i = 0; i < operands.length; i++) {
                operands[i] = place(graph.operand(node, i));
            }
            for (int operand : operands) {
                tape.link(operand, Constants.ONE);
            }
            places[node] = tape.close(graph.kind(node), graph.code(node));
            if (graph.varies(a) && (isLink(node, a, BinaryOperation.MIN) || isLink(node, a, BinaryOperation.MAX))) {
                tape.links.set(places[node]);
            }
        }
    }

    /** The weight that a scaled node puts on its varying operand. */
    private int factorOf(int scaled) {
        int factor = graph.operand(scaled, 1 - graph.scaledOperand(scaled));
        return graph.is(scaled, BinaryOperation.DIVIDE) ? tape.constants.add(factor, turn, true) : constant(factor);
    }

    private int square(int place) {
        return tape.link(place, Constants.ONE)
                .link(place, Constants.ONE)
                .close(Graph.Kind.BINARY, BinaryOperation.MULTIPLY.ordinal());
    }

    private boolean isLink(int node, int first, BinaryOperation extreme) {
        return graph.is(node, extreme) && graph.is(first, extreme);
    }

    private IntList addTerm(IntList sum, int node, boolean isNegated) {
        IntList terms = openSums[node];
        if (terms == null) {
            return sum.add(place(node)).add(isNegated ? Constants.MINUS_ONE : Constants.ONE);
        }
        openSums[node] = null;
        for (int i = 0; i < terms.size(); i += 2) {
            sum.add(terms.get(i)).add(isNegated ? ~terms.get(i + 1) : terms.get(i + 1));
        }
        return sum;
    }

    private void keep(int node, IntList sum) {
        openSums[node] = sum;
        if (uses[node] > 1) {
            place(node);
        }
    }

    private int constant(int node) {
        if (numbers[node] == 0 || graph.loopOf(node) != 0) {
            numbers[node] = 1 + tape.constants.add(node, turn, false);
        }
        return numbers[node] - 1;
    }

    private int place(int node) {
        if (!graph.varies(node)) {
            return tape.close(Graph.Kind.CONSTANT, constant(node));
        }
        IntList sum = openSums[node];
        if (sum != null) {
            openSums[node] = null;
            for (int i = 0; i < sum.size(); i += 2) {
                tape.link(sum.get(i), sum.get(i + 1));
            }
            places[node] = tape.close(Graph.Kind.FOLD, 0);
        }
        return places[node];
    }
}
