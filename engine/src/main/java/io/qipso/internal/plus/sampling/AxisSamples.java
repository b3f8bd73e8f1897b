package io.qipso.internal.plus.sampling;

import io.qipso.internal.layout.Tiles;
import io.qipso.internal.plus.phase.Scratch;
import io.qipso.internal.plus.phase.Workbench;
import io.qipso.internal.search.Ranking;
import io.qipso.internal.search.Sweep;

/**
 * Quadratic interpolation along one axis: evenly spaced samples through the current point, then the vertices of the
 * parabolas at their most promising local minima.
 */
final class AxisSamples implements Scratch {
    /** With no vertex to try, this share of the gap to a bound leaves no part of it far from a sample. */
    private static final double BEYOND_THE_END = 0.7;

    private final Workbench bench;
    private final double[] vertices = new double[Tiles.WIDTH];
    private final double[] promises = new double[Tiles.WIDTH];
    private int axis;
    private int count;
    private double first;
    private double spacing;
    private int vertexCount;
    /** How many adjacent samples shared the best score, if that was as good as the current point's; else 0. */
    private int plateau;

    private boolean reachesBounds;

    AxisSamples(Workbench bench) {
        this.bench = bench;
    }

    /** Lays {@code count} samples within {@code reach} of the current point, at a random offset. */
    void lay(int axis, double reach, int count) {
        this.axis = axis;
        this.count = count;
        double from = Math.max(bench.space.lower(axis), bench.coordinate(axis) - reach);
        double to = Math.min(bench.space.upper(axis), bench.coordinate(axis) + reach);
        reachesBounds = reach >= bench.space.width(axis) && !bench.space.isOpen(axis);
        spacing = (to - from) / count;
        first = from + spacing * bench.context.dice.uniform();
        vertexCount = 0;
    }

    double spacing() {
        return spacing;
    }

    void describe(Sweep sweep) {
        sweep.evaluateWholeTiles(bench.points, bench.scores, vertexCount > 0 ? vertexCount : count);
    }

    void prepare(int tile) {
        bench.copyCurrent(tile);
        for (int i = tile * Tiles.WIDTH; i < (tile + 1) * Tiles.WIDTH; i++) {
            bench.set(i, axis, vertexCount > 0 ? vertices[i] : first + i * spacing);
        }
    }

    /** Takes any gain, and returns whether vertices remain to be evaluated. */
    boolean finish() {
        boolean wereVertices = vertexCount > 0;
        int best = bench.context.ranking.best(bench.buffer(), bench.scores, wereVertices ? vertexCount : count);
        boolean asGood = !bench.better(bench.current.score(), score(best));
        if (wereVertices) {
            vertexCount = 0;
        } else {
            plateau = 0;
            while (asGood && best + plateau < count && !bench.better(score(best), score(best + plateau))) {
                plateau++;
            }
            findVertices(best);
        }
        // An equal vertex is taken too: it is the middle of a plateau.
        if (wereVertices ? asGood : bench.better(score(best), bench.current.score())) {
            bench.take(best);
        }
        return vertexCount > 0;
    }

    private int score(int sample) {
        return bench.scores.point(sample);
    }

    private void findVertices(int best) {
        if (plateau > 1) {
            // The middle leaves the most room for other variables to improve, as when the largest error counts.
            if (plateau < count) {
                offer(best + (plateau - 1) / 2.0, 0);
            }
            return;
        }
        Ranking ranking = bench.context.ranking;
        double[] b = bench.buffer();
        for (int i = 1; i + 1 < count; i++) {
            double middle = ranking.merit(b, score(i));
            double left = ranking.merit(b, score(i - 1)) - middle;
            double right = ranking.merit(b, score(i + 1)) - middle;
            if (left > 0 && right >= 0 && Double.isFinite(left + right)) {
                double shift = 0.5 * (left - right) / (left + right);
                offer(i + shift, middle - 0.25 * (left - right) * shift);
            }
        }
        if (reachesBounds && count > 2) {
            offerEnd(0, 1, (first - bench.space.lower(axis)) / spacing);
            offerEnd(count - 1, -1, 1 - (first - bench.space.lower(axis)) / spacing);
        }
    }

    /** A basin at a bound has samples on one side only. {@code gap} is how many spacings lie beyond the last. */
    private void offerEnd(int end, int inward, double gap) {
        Ranking ranking = bench.context.ranking;
        double middle = ranking.merit(bench.buffer(), score(end + inward));
        double outer = ranking.merit(bench.buffer(), score(end)) - middle;
        double inner = ranking.merit(bench.buffer(), score(end + 2 * inward)) - middle;
        if (outer < 0) {
            double vertex = 1 + 0.5 * (outer - inner) / (outer + inner);
            boolean usable = outer + inner > 0 && vertex > -gap;
            offer(end + inward * (usable ? vertex : -BEYOND_THE_END * gap), Double.NEGATIVE_INFINITY);
        }
    }

    /** Keeps the lowest few. */
    private void offer(double index, double promise) {
        int slot = vertexCount;
        if (slot == vertices.length) {
            slot = 0;
            for (int i = 1; i < vertices.length; i++) {
                slot = promises[i] > promises[slot] ? i : slot;
            }
            if (promise >= promises[slot]) {
                return;
            }
        } else {
            vertexCount++;
        }
        vertices[slot] = first + index * spacing;
        promises[slot] = promise;
    }
}
