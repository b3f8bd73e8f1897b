package io.qipso.internal.front;

import io.qipso.internal.math.Exponentials;
import io.qipso.internal.plus.phase.Scratch;
import io.qipso.internal.search.Context;

/** Directions from the ideal point, spread evenly, each with its nearest neighbours. */
final class Directions implements Scratch {
    static final int NEIGHBOURS = 10;
    /** No share of a direction is smaller, so that every objective counts in each. */
    private static final double LEAST_SHARE = 1e-3;

    /** Where the weights of Tchebycheff's function lie, a set for each direction. */
    final int weights;

    int count;

    private final Context context;
    private final int m;
    private final double[] shares;
    private final int[] neighbours;
    private final double[] distances;
    private final int[] parts;

    Directions(Context context, int most) {
        this.context = context;
        m = context.scoring.objectives();
        weights = context.arena.reserve((long) most * m);
        shares = new double[most * m];
        neighbours = new int[most * NEIGHBOURS];
        distances = new double[most];
        parts = new int[m];
    }

    /** Takes the finest lattice of Das and Dennis that fits, and draws the rest. */
    void spread(int wanted) {
        int divisions = 1;
        for (long points = m; points * (divisions + m) / (divisions + 1) <= wanted; divisions++) {
            points = points * (divisions + m) / (divisions + 1);
        }
        count = 0;
        addLattice(0, divisions, divisions);
        for (; count < wanted; count++) {
            double sum = 0;
            for (int k = 0; k < m; k++) {
                shares[count * m + k] = -Exponentials.log(1 - context.dice.uniform());
                sum += shares[count * m + k];
            }
            for (int k = 0; k < m; k++) {
                shares[count * m + k] /= sum;
            }
        }
        for (int i = 0; i < count * m; i++) {
            context.buffer()[weights + i] = 1 / Math.max(LEAST_SHARE, shares[i]);
        }
        for (int i = 0; i < count; i++) {
            findNeighbours(i);
        }
    }

    private void addLattice(int k, int left, int divisions) {
        if (k == m - 1) {
            parts[k] = left;
            for (int j = 0; j < m; j++) {
                shares[count * m + j] = (double) parts[j] / divisions;
            }
            count++;
        }
        for (int part = 0; k < m - 1 && part <= left; part++) {
            parts[k] = part;
            addLattice(k + 1, left - part, divisions);
        }
    }

    private void findNeighbours(int i) {
        for (int j = 0; j < count; j++) {
            distances[j] = 0;
            for (int k = 0; k < m; k++) {
                double gap = shares[i * m + k] - shares[j * m + k];
                distances[j] += gap * gap;
            }
        }
        for (int rank = 0; rank < NEIGHBOURS; rank++) {
            int nearest = i;
            for (int j = 0; j < count; j++) {
                nearest = distances[j] < distances[nearest] ? j : nearest;
            }
            neighbours[i * NEIGHBOURS + rank] = nearest;
            distances[nearest] = Double.POSITIVE_INFINITY;
        }
    }

    /** Rank 0 is the direction itself. */
    int neighbour(int direction, int rank) {
        return neighbours[direction * NEIGHBOURS + rank];
    }
}
