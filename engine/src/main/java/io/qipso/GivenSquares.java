package io.qipso;

import io.qipso.internal.model.Residuals;
import io.qipso.internal.run.Require;
import io.qipso.math.RowMath;
import java.util.Arrays;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** A sum of squares that a Java program gave as residuals. */
final class GivenSquares {
    /** A central difference is best at about the cube root of the rounding. */
    private static final double PROBE = 6e-6;

    /** A probe that changes the residuals by less than this share of them is taken again, as long as the variable's range allows. */
    private static final double FAINT = 1e-9;

    private final int count;
    private final ResidualFunction function;
    private final @Nullable ResidualSlopes jacobian;
    private final double[] lower;
    private final double[] upper;
    private final ThreadLocal<double[]> values;
    private final ThreadLocal<Sweeps> sweeps = ThreadLocal.withInitial(Sweeps::new);

    GivenSquares(
            int count, ResidualFunction function, @Nullable ResidualSlopes jacobian, double[] lower, double[] upper) {
        Require.that(
                count >= 1 && (long) count * lower.length <= 100_000_000,
                "the number of residuals",
                "at least 1, and at most 100,000,000 over the variables",
                count);
        this.count = count;
        this.function = Objects.requireNonNull(function, "residuals");
        this.jacobian = jacobian;
        this.lower = lower;
        this.upper = upper;
        values = ThreadLocal.withInitial(() -> new double[count]);
    }

    double value(double[] x) {
        double[] residuals = values.get();
        Arrays.fill(residuals, Double.NaN);
        function.at(x, residuals);
        double sum = 0;
        for (double residual : residuals) {
            sum += residual * residual;
        }
        return sum;
    }

    void gradient(double[] x, double[] slopes) {
        Sweeps own = sweeps.get();
        own.linearize(x, 0);
        for (int i = 0; i < count; i++) {
            for (int d = 0; d < x.length; d++) {
                slopes[d] += 2 * own.residuals[i] * own.slopes[i][d];
            }
        }
    }

    /** {@code pinned} marks the integers, which are not probed. */
    Residuals open(boolean[] pinned) {
        Sweeps opened = new Sweeps();
        System.arraycopy(pinned, 0, opened.pinned, 0, pinned.length);
        return opened;
    }

    private final class Sweeps implements Residuals {
        final double[] residuals = new double[count];
        final double[][] slopes = new double[count][lower.length];
        final boolean[] pinned = new boolean[lower.length];
        private final double[] above = new double[count];
        private final double[] below = new double[count];
        private final double[] x = new double[lower.length];
        private final double[] row = new double[1 + lower.length];
        private final int[] columns = new int[lower.length];
        private int calls;

        private void call(double[] b, int point, int d, double moved, double[] out) {
            System.arraycopy(b, point, x, 0, x.length);
            x[d] = moved;
            function.at(x, out);
            calls++;
        }

        void linearize(double[] b, int point) {
            calls = 0;
            call(b, point, 0, b[point], residuals);
            for (double[] line : slopes) {
                Arrays.fill(line, 0);
            }
            if (jacobian != null) {
                System.arraycopy(b, point, x, 0, x.length);
                jacobian.at(x, slopes);
            }
            for (int d = 0; jacobian == null && d < x.length; d++) {
                double size = Math.abs(b[point + d]);
                double range = Math.min(upper[d] - lower[d], Math.max(1, size));
                if (range > 0 && !pinned[d] && !(size > 0 && probe(b, point, d, PROBE * size))) {
                    probe(b, point, d, PROBE * range);
                }
            }
        }

        /** Returns whether the change stood clear of rounding. */
        private boolean probe(double[] b, int point, int d, double length) {
            double high = Math.min(upper[d], b[point + d] + length);
            double low = Math.max(lower[d], b[point + d] - length);
            call(b, point, d, high, above);
            call(b, point, d, low, below);
            double change = 0;
            double size = 0;
            for (int i = 0; i < count; i++) {
                slopes[i][d] = (above[i] - below[i]) / (high - low);
                change += Math.abs(above[i] - below[i]);
                size += Math.abs(residuals[i]);
            }
            return change > FAINT * size;
        }

        @Override
        public void sweep(double[] b, int point, Reader reader) {
            linearize(b, point);
            for (int i = 0; i < count; i++) {
                int entries = 0;
                for (int d = 0; d < x.length; d++) {
                    if (slopes[i][d] != 0) {
                        columns[entries++] = d;
                        row[entries] = slopes[i][d];
                    }
                }
                row[0] = residuals[i];
                reader.read(row, 0, columns, 0, entries);
            }
        }

        @Override
        public int mostCalls() {
            return jacobian == null ? 1 + 4 * x.length : 1;
        }

        @Override
        public int account(RowMath math) {
            return calls;
        }
    }
}
