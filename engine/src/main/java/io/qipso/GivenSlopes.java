package io.qipso;

import static io.qipso.internal.layout.Tiles.WIDTH;

import io.qipso.internal.model.Jacobian;
import io.qipso.internal.model.ObjectiveSlopes;
import io.qipso.internal.model.Residuals;
import io.qipso.internal.model.Structure;
import io.qipso.math.RowMath;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** The slopes that a Java program gave beside its functions. */
final class GivenSlopes implements Structure {
    /** A function's slopes, along the variables that it depends on. */
    @SuppressWarnings("ArrayRecordComponent") // Never compared.
    record Row(Gradient gradient, int[] variables) {}

    /** By the objective's number. */
    final Map<Integer, Row> objectives;
    /** Null for a constraint that has none. */
    final List<@Nullable Row> constraints;

    private final int dimension;
    private final Supplier<@Nullable Residuals> residuals;

    GivenSlopes(
            int dimension,
            Map<Integer, Row> objectives,
            List<@Nullable Row> constraints,
            Supplier<@Nullable Residuals> residuals) {
        this.residuals = residuals;
        this.dimension = dimension;
        this.objectives = objectives;
        this.constraints = constraints;
    }

    /** Calls gradients on copies, as they may overwrite the point. */
    private final class Caller {
        final double[] x = new double[dimension];

        void call(Row row, double[] b, int point, int step, double[] slopes) {
            for (int d : row.variables) {
                x[d] = b[point + d * step];
            }
            Arrays.fill(slopes, 0);
            row.gradient.at(x, slopes);
        }
    }

    @Override
    public @Nullable ObjectiveSlopes objectiveSlopes(RowMath math) {
        return objectiveSlopes(0, math);
    }

    @Override
    public @Nullable ObjectiveSlopes objectiveSlopes(int objective, RowMath math) {
        Row row = objectives.get(objective);
        if (row == null) {
            return null;
        }
        Caller caller = new Caller();
        double[] slopes = new double[dimension];
        return new ObjectiveSlopes() {
            @Override
            public void atPoint(double[] b, int point, int out) {
                caller.call(row, b, point, 1, slopes);
                System.arraycopy(slopes, 0, b, out, dimension);
            }

            @Override
            public void atTile(double[] b, int tile, int lanes, int out) {
                for (int rest = lanes; rest != 0; rest &= rest - 1) {
                    int lane = Integer.numberOfTrailingZeros(rest);
                    caller.call(row, b, tile + lane, WIDTH, slopes);
                    for (int d = 0; d < dimension; d++) {
                        b[out + d * WIDTH + lane] = slopes[d];
                    }
                }
            }
        };
    }

    @Override
    public @Nullable Jacobian jacobian() {
        Row[] rows = constraints.stream().filter(Objects::nonNull).toArray(Row[]::new);
        if (rows.length < constraints.size()) {
            return null;
        }
        int[] starts = new int[rows.length + 1];
        double[][] slopes = new double[rows.length][];
        for (int j = 0; j < rows.length; j++) {
            slopes[j] = new double[rows[j].variables.length];
            starts[j + 1] = Math.addExact(starts[j], slopes[j].length);
        }
        int[] columns = Arrays.stream(rows)
                .flatMapToInt(row -> Arrays.stream(row.variables))
                .toArray();
        Caller caller = new Caller();
        return new Jacobian() {
            @Override
            public int[] rowStarts() {
                return starts;
            }

            @Override
            public int[] columns() {
                return columns;
            }

            @Override
            public void at(double[] b, int point, double[] entries) {
                for (int j = 0; j < rows.length; j++) {
                    caller.call(rows[j], b, point, 1, slopes[j]);
                    System.arraycopy(slopes[j], 0, entries, starts[j], slopes[j].length);
                }
            }
        };
    }

    @Override
    public @Nullable Residuals residuals() {
        return residuals.get();
    }
}
