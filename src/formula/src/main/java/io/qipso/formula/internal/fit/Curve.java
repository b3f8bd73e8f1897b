package io.qipso.formula.internal.fit;

import io.qipso.formula.internal.compile.Graph;
import java.util.Arrays;
import java.util.BitSet;
import org.jspecify.annotations.Nullable;

/** A model's values between the data, evenly spaced, with their standard errors. */
public final class Curve {
    /** So many rows are tried, to see that the model depends on nothing else of a row. */
    private static final int CHECKED_ROWS = 50;

    public final double[] places;
    public final double[] values;
    public final double[] errors;

    private final Graph graph;
    private final FitFinder.Residual residual;
    private final int across;
    /** The nodes that depend on the one across, operands first. */
    private final int[] moved;

    private final Replay replay;

    private Curve(Graph graph, Replay replay, FitFinder.Residual residual, int across, int count) {
        this.graph = graph;
        this.replay = replay;
        this.residual = residual;
        this.across = across;
        BitSet depends = new BitSet();
        depends.set(across);
        for (int node = across + 1; node <= residual.difference(); node++) {
            for (int i = 0; i < graph.arity(node) && graph.kind(node) != Graph.Kind.LOOP; i++) {
                depends.set(node, depends.get(node) || depends.get(graph.operand(node, i)));
            }
        }
        moved = depends.stream().skip(1).toArray();
        places = new double[count];
        values = new double[count];
        errors = new double[count];
    }

    static @Nullable Curve of(Graph graph, FitFinder.Rows rows, double[] position, LeastSquares errors, int count) {
        FitFinder.Residual residual = rows.last;
        if (residual == null || rows.acrossNodes.size() != 1) {
            return null;
        }
        Replay replay = new Replay(graph, position, rows.fold, errors.obstacle.isEmpty() ? errors.free : new int[0]);
        if (graph.kind(rows.fold) == Graph.Kind.LOOP) {
            replay.setTurn(graph.loop(graph.code(rows.fold)), 0);
        }
        Curve curve = new Curve(graph, replay, residual, rows.acrossNodes.get(0), count);
        double own = graph.value(curve.across);
        try {
            return curve.trace(rows, errors) ? curve : null;
        } finally {
            // Programs read the values of nodes that depend on data alone.
            curve.at(own);
        }
    }

    private boolean trace(FitFinder.Rows rows, LeastSquares statistics) {
        for (int i = 0; i < CHECKED_ROWS; i++) {
            int row = (int) ((long) i * (rows.places.length - 1) / (CHECKED_ROWS - 1));
            double size = Math.abs(rows.fitted[row])
                    + Math.abs(rows.observed[row])
                    + Math.abs(graph.value(residual.observed()));
            if (!(Math.abs(at(rows.places[row]) - rows.fitted[row]) <= 1e-9 * size)) {
                return false;
            }
        }
        double first = Arrays.stream(rows.places).min().orElseThrow();
        double last = Arrays.stream(rows.places).max().orElseThrow();
        for (int i = 0; i < places.length; i++) {
            places[i] = first + (last - first) * i / (places.length - 1);
            values[i] = at(places[i]);
            errors[i] = statistics.errorOf(replay, residual.difference());
        }
        return true;
    }

    private double at(double place) {
        graph.setValue(across, place);
        for (int node : moved) {
            replay.compute(node);
        }
        return graph.value(residual.observed()) - residual.sign() * graph.value(residual.difference());
    }
}
