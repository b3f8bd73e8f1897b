package io.qipso.formula.internal.compile;

import java.util.List;

/** The indices of an array: none for a single value. Elements lie row by row. */
record Shape(List<Axis> axes) {
    static final Shape SINGLE = new Shape(List.of());

    record Axis(long first, int count) {
        long last() {
            return first + count - 1;
        }

        /** The place of an index from 0, or -1 if it has none. */
        int place(double index) {
            return index >= (double) first && index <= (double) last() && index == Math.rint(index)
                    ? (int) ((long) index - first)
                    : -1;
        }
    }

    static Shape of(List<Expander.Span> spans) {
        return new Shape(
                spans.stream().map(span -> new Axis(span.first(), span.count())).toList());
    }

    int length() {
        int length = 1;
        for (Axis axis : axes) {
            length *= axis.count;
        }
        return length;
    }

    /** An element's name, such as {@code x[2,3]}. */
    String name(String array, int position) {
        String indices = "";
        for (int k = axes.size() - 1, rest = position; k >= 0; rest /= axes.get(k--).count) {
            indices = (k == 0 ? "[" : ",") + (axes.get(k).first + rest % axes.get(k).count) + indices;
        }
        return axes.isEmpty() ? array : array + indices + "]";
    }
}
