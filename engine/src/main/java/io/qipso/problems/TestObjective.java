package io.qipso.problems;

import static io.qipso.internal.layout.Tiles.WIDTH;

import io.qipso.Batch;
import io.qipso.BatchFunction;
import io.qipso.internal.kernel.Kernels;
import io.qipso.internal.kernel.Reduction;
import io.qipso.internal.math.Exponentials;
import io.qipso.internal.math.Trigonometry;
import io.qipso.math.Rows;
import java.util.EnumSet;
import java.util.stream.IntStream;

/** A test function as a batch objective: a kernel folds the coordinates, and a few operations per point end it. */
final class TestObjective implements BatchFunction {
    private static final double[] NO_TABLE = {};

    private final TestFunction function;
    private final Reduction reduction;
    private final boolean isPlainSum;
    private final int dimension;
    private final double[] table;
    private final Transform transform;
    private final double[] sums = new double[Reduction.MAX_ROWS * WIDTH];
    private final Rows points = new Rows();

    TestObjective(TestFunction function, int dimension, Transform transform) {
        this.function = function;
        this.dimension = dimension;
        this.transform = transform;
        reduction = reduction(function);
        isPlainSum = EnumSet.of(
                        Reduction.SPHERE,
                        Reduction.PREFIX_SQUARES,
                        Reduction.LARGEST,
                        Reduction.ROSENBROCK,
                        Reduction.STEP,
                        Reduction.RASTRIGIN)
                .contains(reduction);
        table = table(function, dimension);
    }

    private static Reduction reduction(TestFunction function) {
        return switch (function) {
            case SPHERE -> Reduction.SPHERE;
            case SCHWEFEL_2_22 -> Reduction.SUM_AND_PRODUCT;
            case SCHWEFEL_1_2 -> Reduction.PREFIX_SQUARES;
            case SCHWEFEL_2_21 -> Reduction.LARGEST;
            case ROSENBROCK -> Reduction.ROSENBROCK;
            case STEP -> Reduction.STEP;
            case QUARTIC_NOISE -> Reduction.QUARTIC;
            case SCHWEFEL_2_26 -> Reduction.ROOT_SINE;
            case RASTRIGIN -> Reduction.RASTRIGIN;
            case ACKLEY -> Reduction.SQUARES_AND_WAVES;
            case GRIEWANK -> Reduction.GRIEWANK;
            case PENALIZED_1, PENALIZED_2, PENALIZED_2_STANDARD -> Reduction.PENALIZED;
        };
    }

    private static double[] table(TestFunction function, int dimension) {
        return switch (function) {
            case QUARTIC_NOISE ->
                IntStream.rangeClosed(1, dimension).asDoubleStream().toArray();
            case GRIEWANK ->
                IntStream.rangeClosed(1, dimension)
                        .mapToDouble(i -> 1 / (2 * Math.PI * Math.sqrt(i)))
                        .toArray();
            case PENALIZED_1 -> new double[] {0.25, -1, 1, 10};
            case PENALIZED_2, PENALIZED_2_STANDARD -> new double[] {1, 1, 3, 5};
            default -> NO_TABLE;
        };
    }

    @Override
    public boolean readsOnly() {
        return true;
    }

    @Override
    public BatchFunction forThread() {
        return new TestObjective(function, dimension, transform.forThread());
    }

    @Override
    public void evaluate(Batch batch) {
        transform.apply(points.wrap(batch.points(), batch.offset(), WIDTH), batch.math());
        double[] results = batch.results();
        ((Kernels) batch.math())
                .reduce(reduction, points.array(), points.offset(), dimension, table, isPlainSum ? results : sums);
        if (isPlainSum) {
            return;
        }
        for (int lane = 0; lane < batch.size(); lane++) {
            results[lane] = finish(batch, lane, sums[lane], sums[WIDTH + lane], sums[2 * WIDTH + lane]);
        }
    }

    /** The forms avoid cancellation at the minimum: 1 - cos 2t is 2 sin^2 t, and exp - 1 is expm1. */
    private double finish(Batch batch, int lane, double first, double second, double third) {
        return switch (function) {
            case SCHWEFEL_2_22 -> first + product(second, third, first);
            case QUARTIC_NOISE -> first + batch.random(lane);
            case SCHWEFEL_2_26 -> -first;

            case ACKLEY ->
                0
                        - 20 * Exponentials.expm1(-0.2 * Math.sqrt(first / dimension))
                        - Math.E * Exponentials.expm1(-2 * second / dimension);
            case GRIEWANK -> first / 4000 + second;
            case PENALIZED_1 -> {
                double last = (last(lane) + 1) / 4;
                yield Math.PI / dimension * (10 * first + second + last * last) + 100 * third;
            }
            case PENALIZED_2, PENALIZED_2_STANDARD -> {
                double last = last(lane) - 1;
                double sine = Trigonometry.unsignedSinPi(2 * last);
                double power = function == TestFunction.PENALIZED_2 ? last : last * last;
                yield 0.1 * (first + second + power * (1 + sine * sine)) + 100 * third;
            }
            default -> first;
        };
    }

    /** A product too small to change the sum is dropped, which keeps the arithmetic clear of subnormals. */
    private static double product(double mantissa, double exponent, double sum) {
        return exponent < Math.getExponent(sum) - 64 ? 0 : Math.scalb(mantissa, (int) exponent);
    }

    private double last(int lane) {
        return points.array()[points.offset() + (dimension - 1) * WIDTH + lane];
    }
}
