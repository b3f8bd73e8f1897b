package io.qipso.internal.plus;

import io.qipso.Problem;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * A large problem of rotated, ill-conditioned and skewed groups of shuffled variables. Neighbouring groups share
 * some, and their weights span many decades. The minimum is 0.
 */
public final class GroupedProblem implements ToDoubleFunction<double[]> {
    private static final int SHARED = 4;

    private final List<int[]> members = new ArrayList<>();
    private final List<double[][]> reflections = new ArrayList<>();
    private final List<Double> weights = new ArrayList<>();
    private final double[] optimum;

    private GroupedProblem(int dimension, long seed) {
        Random random = new Random(seed);
        optimum = random.doubles(dimension, -60, 60).toArray();
        List<Integer> order =
                new ArrayList<>(IntStream.range(0, dimension).boxed().toList());
        Collections.shuffle(order, random);
        for (int from = 0; from + SHARED < dimension; ) {
            int to = Math.min(dimension, from + 20 * (1 + random.nextInt(4)));
            int size = to - from;
            members.add(order.subList(from, to).stream().mapToInt(d -> d).toArray());
            reflections.add(Stream.generate(() -> random.doubles(size, -1, 1).toArray())
                    .limit(6)
                    .toArray(double[][]::new));
            weights.add(Math.pow(10, 2.5 * random.nextGaussian()));
            from = to - SHARED;
        }
    }

    public static Problem of(int dimension, long seed) {
        return Problem.builder(dimension, -100, 100)
                .minimize(new GroupedProblem(dimension, seed))
                .build();
    }

    @Override
    public double applyAsDouble(double[] x) {
        double total = 0;
        for (int group = 0; group < members.size(); group++) {
            int[] variables = members.get(group);
            double[] z = new double[variables.length];
            for (int i = 0; i < z.length; i++) {
                z[i] = x[variables[i]] - optimum[variables[i]];
            }
            for (double[] normal : reflections.get(group)) {
                reflect(z, normal);
            }
            double prefix = 0;
            for (double value : z) {
                prefix += value * (1 + 0.3 * value / (1 + Math.abs(value)));
                total += weights.get(group) * prefix * prefix;
            }
        }
        return total;
    }

    private static void reflect(double[] z, double[] normal) {
        double along = 0;
        double squares = 0;
        for (int i = 0; i < z.length; i++) {
            along += z[i] * normal[i];
            squares += normal[i] * normal[i];
        }
        for (int i = 0; i < z.length; i++) {
            z[i] -= 2 * along / squares * normal[i];
        }
    }
}
