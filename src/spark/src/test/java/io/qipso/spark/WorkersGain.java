package io.qipso.spark;

import io.qipso.Optimizer;
import io.qipso.Problem;
import io.qipso.Result;
import io.qipso.StopReason;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.apache.spark.SparkConf;
import org.apache.spark.api.java.JavaSparkContext;

/** Prints the median seconds to solve Rosenbrock's function at 20 ms a point: on one thread, and with 16 workers on Spark. */
final class WorkersGain {
    private WorkersGain() {}

    private static Problem sleeping(int dimension) {
        return Problem.builder(dimension, -2, 2)
                .minimize(x -> {
                    LockSupport.parkNanos(20_000_000);
                    return IntStream.range(1, x.length)
                            .mapToDouble(d -> 100 * Math.pow(x[d] - x[d - 1] * x[d - 1], 2) + Math.pow(1 - x[d - 1], 2))
                            .sum();
                })
                .build();
    }

    private static double seconds(int dimension, int workers, Function<Optimizer, Result> driver) {
        return IntStream.range(101, 104)
                .mapToObj(seed -> driver.apply(Optimizer.builder(sleeping(dimension))
                        .workers(workers)
                        .threads(1)
                        .target(1e-4)
                        .maxEvaluations(1_500L * workers)
                        .seed(seed)
                        .build()))
                .mapToDouble(result -> result.stopReason() == StopReason.TARGET
                        ? result.elapsed().toMillis() / 1e3
                        : Double.POSITIVE_INFINITY)
                .sorted()
                .toArray()[1];
    }

    public static void main(String[] arguments) {
        try (JavaSparkContext spark = new JavaSparkContext(new SparkConf()
                .setMaster("local[16]")
                .setAppName("workers")
                .set("spark.ui.enabled", "false")
                .set("spark.driver.host", "127.0.0.1"))) {
            for (int n : new int[] {5, 10}) {
                System.out.println("n = " + n + "|" + seconds(n, 1, Optimizer::run) + "|"
                        + seconds(n, 16, optimizer -> SparkRun.run(spark, optimizer, () -> sleeping(n))));
            }
        }
    }
}
