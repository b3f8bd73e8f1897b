package io.qipso.formula.internal.compile;

/** What a name stands for: one node, or an array of them. */
final class Binding {
    final int[] nodes;
    final boolean isArray;
    final long firstIndex;
    /** How many elements exist so far. An array of intermediate values may use its own earlier ones. */
    int defined;

    Binding(int[] nodes, boolean isArray, long firstIndex) {
        this.nodes = nodes;
        this.isArray = isArray;
        this.firstIndex = firstIndex;
        defined = nodes.length;
    }
}
