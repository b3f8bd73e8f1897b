package io.qipso.formula.internal.compile;

import io.qipso.formula.internal.text.Fault;
import io.qipso.math.BinaryOperation;
import io.qipso.math.UnaryOperation;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.IntUnaryOperator;
import org.jspecify.annotations.Nullable;

/** Keeps long ranges as loops, where every index in the body is evenly spaced. Others get written out. */
final class Loops {
    /** Shorter ranges run as fast written out. */
    static final int SHORTEST = 8;

    private static final int LARGEST_BODY = 5_000;
    private static final int LARGEST_STORED = 100_000;

    /** Ends an attempt to keep a loop. */
    static final class Unsuited extends RuntimeException {
        private static final long serialVersionUID = 1;

        Unsuited() {
            super(null, null, false, false);
        }
    }

    /** The value {@code start + turn * step}. */
    private record Line(double start, double step) {}

    private final Graph graph;
    private final Algebra algebra;
    private int open;
    private int bodyTerms;
    private boolean hasLongInner;

    Loops(Graph graph, Algebra algebra) {
        this.graph = graph;
        this.algebra = algebra;
    }

    /** Whether the latest attempt had a long range in its body. */
    boolean hasLongInner() {
        return hasLongInner && open == 0;
    }

    /** Counts one more term of the text, toward the size of the body being tried. */
    void countTerm() {
        if (open > 0 && ++bodyTerms > LARGEST_BODY) {
            throw new Unsuited();
        }
    }

    /** The node of {@code start + turn * step}. */
    int line(Loop loop, double start, int step) {
        int turn = graph.turningLeaf(Graph.Kind.TURN, 0, loop, false);
        int scaled = step == 1 ? turn : algebra.binary(BinaryOperation.MULTIPLY, turn, graph.constant(step));
        return algebra.binary(BinaryOperation.ADD, scaled, graph.constant(start));
    }

    /** Returns the loop whose body is given for the node of its index, or null if it must be written out. */
    @Nullable
    Loop attempt(Expander.Span span, IntUnaryOperator body) {
        if (span.count() < SHORTEST) {
            return null;
        }
        hasLongInner = open > 0;
        bodyTerms = open++ == 0 ? 0 : bodyTerms;
        try {
            Loop loop = graph.newLoop(span.count());
            loop.body = body.applyAsInt(line(loop, (double) span.first(), 1));
            loop.turning = reach(loop).stream()
                    .filter(node -> graph.loopOf(node) != 0)
                    .mapToInt(node -> node)
                    .toArray();
            for (int node : loop.turning) {
                if (graph.loopOf(node) != loop.id || isPowerOfTheIndex(node)) {
                    return null;
                }
            }
            return loop;
        } catch (Unsuited | Fault e) {
            // Writing it out either works, as with a guarded index, or reports the fault where it is.
            return null;
        } finally {
            hasLongInner |= open-- > 1;
        }
    }

    /** The turning nodes of the body, and the others that they read. */
    private Set<Integer> reach(Loop loop) {
        Set<Integer> nodes = new TreeSet<>();
        Deque<Integer> pending = new ArrayDeque<>(List.of(loop.body));
        while (!pending.isEmpty()) {
            int node = pending.pop();
            if (nodes.add(node) && graph.loopOf(node) != 0) {
                if (graph.kind(node) == Graph.Kind.STRIDE) {
                    int array =
                            graph.loop(graph.loopOf(node)).stride(graph, node).array();
                    if (array != Loop.Stride.NO_ARRAY) {
                        nodes.add(array);
                    }
                }
                for (int i = 0; i < graph.arity(node); i++) {
                    pending.push(graph.operand(node, i));
                }
            }
        }
        return nodes;
    }

    /** Written out, its small exponents would be constants, and multiplied out to other bits. */
    private boolean isPowerOfTheIndex(int node) {
        return graph.is(node, BinaryOperation.POWER) && graph.isOfTheIndexAlone(graph.operand(node, 1));
    }

    int close(Loop loop, BinaryOperation operation) {
        loop.operation = operation;
        return graph.loop(
                loop,
                reach(loop).stream()
                        .filter(node -> graph.loopOf(node) == 0)
                        .mapToInt(node -> node)
                        .toArray());
    }

    /** A short fold in the body of a loop, as a chain of single operations. */
    int chain(BinaryOperation operation, int[] terms) {
        int total = graph.constant(Graph.identity(operation));
        for (int term : terms) {
            total = algebra.binary(operation, total, term);
        }
        return total;
    }

    /** The element of an array at indices that change from turn to turn. */
    int element(Binding array, int[] indices, boolean isNested) {
        int id = Arrays.stream(indices).map(graph::loopOf).max().orElseThrow();
        Loop loop = graph.loop(id);
        int start = 0;
        int step = 0;
        for (int k = 0; k < indices.length; k++) {
            Shape.Axis axis = array.shape.axes().get(k);
            Line line = lineOf(indices[k]);
            if ((graph.loopOf(indices[k]) != 0 && graph.loopOf(indices[k]) != id)
                    || axis.place(line.start) < 0
                    || axis.place(line.start + line.step * (loop.count - 1)) < 0) {
                throw new Unsuited();
            }
            start = start * axis.count() + axis.place(line.start);
            step = step * axis.count() + (int) line.step;
        }
        // Within another range, each element is read many times, and so is worked out once and stored.
        if (isNested && !array.isPlain && array.defined == array.length && array.length <= LARGEST_STORED) {
            return loop.add(graph, new Loop.Stride(null, array.stored(graph), start, step));
        }
        if (array.strided == null) {
            throw new Unsuited();
        }
        return array.strided.node(loop, start, step);
    }

    private Line lineOf(int node) {
        if (graph.dependence(node) == Graph.Dependence.VARIABLES) {
            throw new Unsuited();
        }
        if (graph.loopOf(node) == 0) {
            double value = graph.value(node);
            if (value != Math.rint(value) || Math.abs(value) > Integer.MAX_VALUE) {
                throw new Unsuited();
            }
            graph.freeze(node);
            return new Line(value, 0);
        }
        Graph.Kind kind = graph.kind(node);
        if (kind == Graph.Kind.TURN) {
            return new Line(0, 1);
        }
        for (int i = 0; i < graph.arity(node); i++) {
            int loop = graph.loopOf(graph.operand(node, i));
            if (loop != 0 && loop != graph.loopOf(node)) {
                throw new Unsuited();
            }
        }
        if (graph.is(node, UnaryOperation.NEGATE)) {
            return product(lineOf(graph.operand(node, 0)), new Line(-1, 0));
        }
        if (graph.is(node, BinaryOperation.MULTIPLY)) {
            return product(lineOf(graph.operand(node, 0)), lineOf(graph.operand(node, 1)));
        }
        if (!graph.is(node, BinaryOperation.ADD) && !graph.is(node, BinaryOperation.SUBTRACT)) {
            throw new Unsuited();
        }
        Line left = lineOf(graph.operand(node, 0));
        Line right = lineOf(graph.operand(node, 1));
        double sign = graph.is(node, BinaryOperation.ADD) ? 1 : -1;
        return new Line(left.start + sign * right.start, left.step + sign * right.step);
    }

    private static Line product(Line a, Line b) {
        if (a.step != 0 && b.step != 0) {
            throw new Unsuited();
        }
        return new Line(a.start * b.start, a.start * b.step + a.step * b.start);
    }
}
