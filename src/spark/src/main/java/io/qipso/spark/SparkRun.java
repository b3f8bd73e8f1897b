package io.qipso.spark;

import io.qipso.AskTell;
import io.qipso.Optimizer;
import io.qipso.Problem;
import io.qipso.Result;
import io.qipso.math.Rows;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.broadcast.Broadcast;

/**
 * One run whose batches are evaluated on executors, through ask and tell. It gives the same bits as a local run. Spark
 * repeats the tasks of a lost executor, so a function may be called twice for a point, but each point counts once.
 */
public final class SparkRun {
    private SparkRun() {}

    /**
     * Runs the optimizer to its end, with one Spark job for each batch. If a job fails, the optimizer can be read,
     * saved or continued.
     */
    public static Result run(JavaSparkContext spark, Optimizer optimizer, ProblemFactory factory) {
        Problem problem = optimizer.problem();
        int objectives = problem.goals().size();
        int constraints = problem.inequalityCount() + problem.equalityCount();
        Broadcast<byte[]> parcel = spark.broadcast(Parcel.pack(factory));
        try {
            AskTell exchange = optimizer.askTell();
            for (int count = exchange.ask(); count > 0; count = exchange.ask()) {
                List<double[]> shares = share(exchange, count, problem.dimension(), spark.defaultParallelism());
                int index = 0;
                for (double[] scores : spark.parallelize(shares, shares.size())
                        .map(points -> ExecutorWorkspace.of(parcel.value()).score(points))
                        .collect()) {
                    for (int at = 0; at < scores.length; at += objectives + constraints) {
                        exchange.tellObjectives(
                                index++,
                                Arrays.copyOfRange(scores, at, at + objectives),
                                Arrays.copyOfRange(scores, at + objectives, at + objectives + constraints));
                    }
                }
            }
            return optimizer.result();
        } finally {
            if (!spark.sc().isStopped()) {
                parcel.destroy(false);
            }
        }
    }

    /** Cuts a batch into a share for each task: whole tiles, unless that would leave cores idle. */
    private static List<double[]> share(AskTell exchange, int count, int dimension, int cores) {
        int even = (count + cores - 1) / cores;
        int size = even < Rows.WIDTH ? even : (even + Rows.WIDTH - 1) / Rows.WIDTH * Rows.WIDTH;
        List<double[]> shares = new ArrayList<>();
        double[] point = new double[dimension];
        for (int from = 0; from < count; from += size) {
            double[] packed = new double[Math.min(size, count - from) * (dimension + 1)];
            for (int i = from, at = 0; at < packed.length; i++, at += dimension + 1) {
                exchange.point(i, point);
                System.arraycopy(point, 0, packed, at, dimension);
                packed[at + dimension] = exchange.random(i);
            }
            shares.add(packed);
        }
        return shares;
    }
}
