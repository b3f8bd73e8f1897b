package io.qipso.internal.plus.interior;

import io.qipso.internal.model.IntList;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** An order of elimination that keeps a factor sparse, by approximate degrees on a quotient graph (Amestoy, Davis and Duff). */
final class MinimumDegree {
    /** Rows with this many times the root of the size in neighbours go last unseen, since each step would scan them. */
    private static final int DENSE = 10;

    private static final int NONE = -1;

    private final int size;
    private final int[][] neighbours;
    private final int[] neighbourCounts;
    /** For each node, the eliminated ones whose cliques it is in. */
    private final IntList[] cliques;
    /** The members of each eliminated node's clique, until a later one takes it in. */
    private final int[][] members;

    private final boolean[] isOut;
    private final int[] marks;
    /** For each clique that the step in hand has met, its members outside the new one. */
    private final int[] outside;

    private final int[] met;
    /** Lists of the nodes of each degree. */
    private final int[] heads;

    private final int[] next;
    private final int[] previous;
    private final int[] degrees;
    private int least;

    private MinimumDegree(int[][] graph) {
        size = graph.length;
        neighbours = new int[size][];
        neighbourCounts = new int[size];
        cliques = new IntList[size];
        members = new int[size][];
        isOut = new boolean[size];
        marks = new int[size];
        outside = new int[size];
        met = new int[size];
        heads = new int[size + 1];
        next = new int[size];
        previous = new int[size];
        degrees = new int[size];
        Arrays.fill(heads, NONE);
        for (int node = size - 1; node >= 0; node--) {
            neighbours[node] = graph[node].clone();
            neighbourCounts[node] = graph[node].length;
            cliques[node] = new IntList();
            isOut[node] = graph[node].length > DENSE * Math.sqrt(size);
            if (!isOut[node]) {
                enter(node, graph[node].length);
            }
        }
    }

    /** Returns the nodes in order, or null as soon as the factor is seen to need more than {@code mostEntries}. */
    static int @Nullable [] order(int[][] graph, long mostEntries) {
        MinimumDegree state = new MinimumDegree(graph);
        IntList dense = new IntList();
        for (int node = 0; node < graph.length; node++) {
            if (state.isOut[node]) {
                dense.add(node);
            }
        }
        int[] order = new int[graph.length];
        int sparse = graph.length - dense.size();
        long entries = 0;
        for (int step = 0; step < order.length && entries <= mostEntries; step++) {
            order[step] = step < sparse ? state.eliminate(step + 1) : dense.get(step - sparse);
            entries += step < sparse ? state.members[order[step]].length : 0;
        }
        return entries <= mostEntries ? order : null;
    }

    private void enter(int node, int degree) {
        degrees[node] = degree;
        least = Math.min(least, degree);
        next[node] = heads[degree];
        previous[node] = NONE;
        if (next[node] != NONE) {
            previous[next[node]] = node;
        }
        heads[degree] = node;
    }

    private void leave(int node) {
        if (previous[node] == NONE) {
            heads[degrees[node]] = next[node];
        } else {
            next[previous[node]] = next[node];
        }
        if (next[node] != NONE) {
            previous[next[node]] = previous[node];
        }
    }

    private int eliminate(int stamp) {
        while (heads[least] == NONE) {
            least++;
        }
        int pivot = heads[least];
        leave(pivot);
        isOut[pivot] = true;
        IntList clique = new IntList();
        gather(neighbours[pivot], neighbourCounts[pivot], stamp, clique);
        for (int i = 0; i < cliques[pivot].size(); i++) {
            int old = cliques[pivot].get(i);
            gather(members[old], members[old].length, stamp, clique);
            members[old] = new int[0];
        }
        members[pivot] = clique.toArray();
        for (int node : members[pivot]) {
            for (int i = 0; i < cliques[node].size(); i++) {
                int other = cliques[node].get(i);
                outside[other] = (met[other] == stamp ? outside[other] : members[other].length) - 1;
                met[other] = stamp;
            }
        }
        for (int node : members[pivot]) {
            leave(node);
            enter(node, Math.min(size, pruneNeighbours(node, stamp) + pruneCliques(node) + clique.size() - 1));
            cliques[node].add(pivot);
        }
        return pivot;
    }

    private void gather(int[] nodes, int count, int stamp, IntList clique) {
        for (int i = 0; i < count; i++) {
            if (!isOut[nodes[i]] && marks[nodes[i]] != stamp) {
                marks[nodes[i]] = stamp;
                clique.add(nodes[i]);
            }
        }
    }

    /** Drops those that the new clique covers, and returns how many are left. */
    private int pruneNeighbours(int node, int stamp) {
        int kept = 0;
        for (int i = 0; i < neighbourCounts[node]; i++) {
            int other = neighbours[node][i];
            neighbours[node][kept] = other;
            kept += isOut[other] || marks[other] == stamp ? 0 : 1;
        }
        neighbourCounts[node] = kept;
        return kept;
    }

    /** Drops those that lie within the new clique, and returns what the rest add to the degree. */
    private int pruneCliques(int node) {
        IntList list = cliques[node];
        int degree = 0;
        for (int i = list.size() - 1; i >= 0; i--) {
            if (outside[list.get(i)] > 0) {
                degree += outside[list.get(i)];
            } else {
                list.set(i, list.get(list.size() - 1));
                list.pop();
            }
        }
        return degree;
    }
}
