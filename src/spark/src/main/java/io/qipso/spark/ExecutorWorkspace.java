package io.qipso.spark;

import io.qipso.Evaluation;
import io.qipso.Evaluator;
import io.qipso.Problem;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Queue;
import java.util.WeakHashMap;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.stream.DoubleStream;

/** What an executor keeps of one run between batches: the problem, and an evaluator for each task at work. */
final class ExecutorWorkspace {
    /** Keyed by the broadcast's own array, so that an entry goes when Spark drops that. */
    private static final Map<byte[], ExecutorWorkspace> BY_RUN = new WeakHashMap<>();

    private final Problem problem;
    private final Queue<Evaluator> idle = new ConcurrentLinkedQueue<>();

    private ExecutorWorkspace(Problem problem) {
        this.problem = problem;
    }

    @SuppressWarnings("ArrayAsKeyOfSetOrMap") // Identity is what is wanted.
    static synchronized ExecutorWorkspace of(byte[] factory) throws IOException, ClassNotFoundException {
        ExecutorWorkspace workspace = BY_RUN.get(factory);
        if (workspace == null) {
            workspace = new ExecutorWorkspace(
                    Parcel.unpack(factory, ProblemFactory.class).create());
            BY_RUN.put(factory, workspace);
        }
        return workspace;
    }

    /** Takes each point followed by its random number, and returns each one's objectives followed by its constraints. */
    double[] score(double[] packed) {
        int stride = problem.dimension() + 1;
        double[][] points = new double[packed.length / stride][];
        double[] random = new double[points.length];
        Arrays.setAll(points, i -> Arrays.copyOfRange(packed, i * stride, (i + 1) * stride - 1));
        Arrays.setAll(random, i -> packed[(i + 1) * stride - 1]);
        Evaluator evaluator = Objects.requireNonNullElseGet(idle.poll(), problem::evaluator);
        List<Evaluation> evaluations = evaluator.evaluate(points, random);
        idle.add(evaluator);
        return evaluations.stream()
                .flatMapToDouble(
                        score -> DoubleStream.concat(Arrays.stream(score.values()), Arrays.stream(score.constraints())))
                .toArray();
    }
}
