package io.qipso.formula.internal.fit;

import io.qipso.formula.internal.compile.Graph;
import io.qipso.internal.model.Residuals;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** A model's values between the data, evenly spaced, with their standard errors. */
public final class Curve {
    /** So many rows are tried, to see that the model depends on nothing else of a row. */
    private static final int CHECKED_ROWS = 50;

    public final double[] places;
    public final double[] values;
    public final double[] errors;
    private final Residuals model;
    private final LeastSquares statistics;

    /** The variables, and then the place across. */
    private final double[] point;

    private double value;
    private double error;

    private Curve(Residuals model, double[] position, LeastSquares statistics, int count) {
        this.model = model;
        this.statistics = statistics;
        point = Arrays.copyOf(position, position.length + 1);
        places = new double[count];
        values = new double[count];
        errors = new double[count];
    }

    static @Nullable Curve of(Graph graph, FitFinder.Rows rows, double[] position, LeastSquares statistics, int count) {
        FitFinder.Residual residual = rows.last;
        if (residual == null || rows.acrossNodes.size() != 1) {
            return null;
        }
        Worksheet sheet = new Worksheet(graph, position.length + 1, statistics.obstacle.isEmpty());
        if (graph.kind(rows.fold) == Graph.Kind.LOOP) {
            sheet.forward().setTurn(graph.loop(graph.code(rows.fold)), 0);
        }
        sheet.forward().replace(rows.acrossNodes.get(0), position.length);
        sheet.add(residual.fitted(sheet.forward()));
        sheet.finish();
        Curve curve = new Curve(sheet.open(), position, statistics, count);
        return curve.trace(rows) ? curve : null;
    }

    private boolean trace(FitFinder.Rows rows) {
        double size = Math.abs(rows.observed[0]) + Math.abs(rows.observed[rows.places.length - 1]);
        for (int i = 0; i < CHECKED_ROWS; i++) {
            int row = (int) ((long) i * (rows.places.length - 1) / (CHECKED_ROWS - 1));
            moveTo(rows.places[row]);
            if (!(Math.abs(value - rows.fitted[row])
                    <= 1e-9 * (size + Math.abs(rows.fitted[row]) + Math.abs(rows.observed[row])))) {
                return false;
            }
        }
        double first = Arrays.stream(rows.places).min().orElseThrow();
        double last = Arrays.stream(rows.places).max().orElseThrow();
        for (int i = 0; i < places.length; i++) {
            places[i] = first + (last - first) * i / (places.length - 1);
            moveTo(places[i]);
            values[i] = value;
            errors[i] = error;
        }
        return true;
    }

    private void moveTo(double place) {
        point[point.length - 1] = place;
        model.sweep(point, 0, (row, at, columns, from, count) -> {
            value = row[at];
            error = statistics.errorOf(row, at, columns, from, count);
        });
    }
}
