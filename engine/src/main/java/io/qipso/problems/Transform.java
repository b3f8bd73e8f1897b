package io.qipso.problems;

import static io.qipso.internal.layout.Tiles.WIDTH;

import io.qipso.internal.kernel.Kernels;
import io.qipso.internal.kernel.Streams;
import io.qipso.internal.layout.Arena;
import io.qipso.internal.math.Exponentials;
import io.qipso.internal.math.Trigonometry;
import io.qipso.math.BinaryOperation;
import io.qipso.math.RowMath;
import io.qipso.math.Rows;
import io.qipso.math.UnaryOperation;
import java.util.Arrays;
import java.util.OptionalLong;

/** Maps x to R (x - shifted minimizer) + plain minimizer, a tile at a time. An instance serves one thread. */
final class Transform {
    private static final int MAX_ROTATED_DIMENSION = 2_000;
    private static final double[] NONE = {};

    private final String label;
    private final int dimension;
    // Each number fills a row, as the row arithmetic needs.
    private final double[] from;
    private final double[] to;
    private final double[] matrix;
    /** For a function that is lower outside its box: 1 / width, 1/2 and -width, to wrap points back in. */
    private final double[] wrapping;

    private final double[] moved;
    private final double[] spare;
    private final Rows first = new Rows();
    private final Rows second = new Rows();
    private final Rows scratch = new Rows();

    private Transform(String label, int dimension, double[] from, double[] to, double[] matrix, double[] wrapping) {
        this.label = label;
        this.dimension = dimension;
        this.from = from;
        this.to = to;
        this.matrix = matrix;
        this.wrapping = wrapping;
        moved = new double[Arena.ALIGNED_START + from.length];
        spare = new double[moved.length];
    }

    static Transform of(TestFunction function, int dimension, OptionalLong shift, OptionalLong rotation) {
        if (shift.isEmpty() && rotation.isEmpty()) {
            return new Transform("", dimension, NONE, NONE, NONE, NONE);
        }
        if (rotation.isPresent() && dimension > MAX_ROTATED_DIMENSION) {
            throw new IllegalArgumentException(
                    "dimension must be at most " + MAX_ROTATED_DIMENSION + " for a rotation, got " + dimension);
        }
        double[] plain = function.minimizer(dimension, OptionalLong.empty());
        double width = 2 * function.bound();
        return new Transform(
                (shift.isPresent() ? "+shift" + shift.getAsLong() : "")
                        + (rotation.isPresent() ? "+rotate" + rotation.getAsLong() : ""),
                dimension,
                rows(function.minimizer(dimension, shift)),
                Arrays.stream(plain).allMatch(x -> x == 0) ? NONE : rows(plain),
                rotation.isPresent() ? orthogonal(dimension, rotation.getAsLong()) : NONE,
                function == TestFunction.SCHWEFEL_2_26 ? rows(new double[] {1 / width, 0.5, -width}) : NONE);
    }

    /** Number {@code index} of a seed's uniform series in [-1, 1). */
    static double symmetric(long seed, long index) {
        return 2 * Streams.oneToTwo(Streams.splitMix(~seed, index)) - 3;
    }

    private static double[] rows(double[] values) {
        double[] rows = new double[values.length * WIDTH];
        Arrays.setAll(rows, i -> values[i / WIDTH]);
        return rows;
    }

    /** Gram-Schmidt on normal draws, which makes every rotation equally likely. */
    private static double[] orthogonal(int n, long seed) {
        double[] matrix = new double[n * n];
        Arrays.setAll(
                matrix,
                i -> Math.sqrt(-2 * Exponentials.log((1 - symmetric(seed, -2L * i - 1)) / 2))
                        * Trigonometry.cos(Math.PI * symmetric(seed, -2L * i - 2)));
        for (int row = 0; row < n * n; row += n) {
            for (int earlier = 0; earlier < row; earlier += n) {
                double overlap = dot(matrix, row, earlier, n);
                for (int d = 0; d < n; d++) {
                    matrix[row + d] -= overlap * matrix[earlier + d];
                }
            }
            double length = Math.sqrt(dot(matrix, row, row, n));
            for (int d = 0; d < n; d++) {
                matrix[row + d] /= length;
            }
        }
        return matrix;
    }

    private static double dot(double[] matrix, int row, int other, int n) {
        double sum = 0;
        for (int d = 0; d < n; d++) {
            sum += matrix[row + d] * matrix[other + d];
        }
        return sum;
    }

    String label() {
        return label;
    }

    Transform forThread() {
        return new Transform(label, dimension, from, to, matrix, wrapping);
    }

    /** Re-points {@code points} at their images. */
    void apply(Rows points, RowMath math) {
        if (from.length == 0) {
            return;
        }
        scratch.wrap(matrix.length == 0 ? moved : spare, Arena.ALIGNED_START, WIDTH);
        math.apply(BinaryOperation.SUBTRACT, points, first.wrap(from, 0, WIDTH), scratch, dimension);
        if (matrix.length > 0) {
            ((Kernels) math).rotate(matrix, spare, Arena.ALIGNED_START, dimension, moved, Arena.ALIGNED_START);
        }
        points.wrap(moved, Arena.ALIGNED_START, WIDTH);
        if (to.length > 0) {
            math.apply(BinaryOperation.ADD, points, first.wrap(to, 0, WIDTH), points, dimension);
        }
        if (wrapping.length > 0) {
            scratch.wrap(spare, Arena.ALIGNED_START, WIDTH);
            math.multiplyAdd(points, first.wrap(wrapping, 0, 0), second.wrap(wrapping, WIDTH, 0), scratch, dimension);
            math.apply(UnaryOperation.FLOOR, scratch, scratch, dimension);
            math.multiplyAdd(scratch, first.wrap(wrapping, 2 * WIDTH, 0), points, points, dimension);
        }
    }
}
