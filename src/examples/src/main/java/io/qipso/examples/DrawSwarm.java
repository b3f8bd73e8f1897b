package io.qipso.examples;

import io.qipso.Algorithm;
import io.qipso.Optimizer;
import io.qipso.Problem;
import io.qipso.ProgressListener;
import io.qipso.Result;
import java.util.Arrays;
import java.util.Locale;

/** Draws a swarm in text, from a listener that allocates nothing. */
public final class DrawSwarm {
    private static final int SIZE = 21;

    private DrawSwarm() {}

    public static void main(String[] arguments) {
        Problem problem = Problem.builder(2, 0, SIZE - 1)
                .minimize(x -> Math.hypot(x[0] - 14, x[1] - 6))
                .build();
        char[][] canvas = new char[SIZE][SIZE];
        Arrays.stream(canvas).forEach(row -> Arrays.fill(row, ' '));

        double[] x = new double[2];
        ProgressListener painter = progress -> {
            for (int i = 0; i < progress.points(); i++) {
                progress.point(i, x);
                canvas[(int) Math.round(x[1])][(int) Math.round(x[0])] = progress.value(i) < 1 ? '#' : '.';
            }
        };

        Result result = Optimizer.builder(problem)
                .algorithm(Algorithm.BPSO)
                .swarmSize(8)
                .maxIterations(40)
                .seed(1)
                .listener(painter)
                .build()
                .run();
        Arrays.stream(canvas).map(String::new).forEach(System.out::println);
        System.out.printf(Locale.ROOT, "ended at %.0f, %.0f%n", result.position()[0], result.position()[1]);
    }
}
