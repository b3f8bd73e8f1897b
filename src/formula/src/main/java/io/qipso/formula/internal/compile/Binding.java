package io.qipso.formula.internal.compile;

import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** What a name stands for: one node, or an array of them. */
final class Binding {
    /** The element that changes with a loop's index, at {@code start + turn * step}. */
    interface Strided {
        int node(Loop loop, int start, int step);
    }

    final int length;
    final Shape shape;
    final IntUnaryOperator element;

    /** Null if a loop over the array has to be written out. */
    @Nullable
    Strided strided;

    /** How many elements exist so far. An array of intermediate values may use its own earlier ones. */
    int defined;

    /** Null unless it is a parameter. */
    @Nullable
    Parameter parameter;

    /** Whether its elements lie side by side as they are, as those of variables and of data do. */
    boolean isPlain;

    /** Whether any element may be asked for, though not all exist yet. */
    boolean isOnDemand;

    private int stored = -1;

    Binding(Shape shape, IntUnaryOperator element) {
        this.shape = shape;
        length = shape.length();
        this.element = element;
        defined = length;
    }

    /** The node that holds all the elements. */
    int stored(Graph graph) {
        if (stored < 0) {
            stored = graph.array(IntStream.range(0, length).map(element).toArray());
        }
        return stored;
    }

    static Binding of(int node) {
        return new Binding(Shape.SINGLE, position -> node);
    }
}
