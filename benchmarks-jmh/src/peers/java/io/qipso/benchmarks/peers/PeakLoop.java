package io.qipso.benchmarks.peers;

import io.qipso.Optimizer;
import io.qipso.Problem;
import io.qipso.ProblemBuilder;
import io.qipso.formula.Formula;
import java.time.Duration;
import java.util.Random;
import java.util.function.IntConsumer;
import org.hipparchus.linear.Array2DRowRealMatrix;
import org.hipparchus.linear.ArrayRealVector;
import org.hipparchus.optim.nonlinear.vector.leastsquares.LeastSquaresBuilder;
import org.hipparchus.optim.nonlinear.vector.leastsquares.LeastSquaresOptimizer;
import org.hipparchus.optim.nonlinear.vector.leastsquares.LevenbergMarquardtOptimizer;
import org.hipparchus.util.Pair;

/** Fits a wandering Lorentzian peak on a baseline to 64 noisy channels. */
final class PeakLoop {
    private static final int CHANNELS = 64;

    private final double[][] spectra = new double[ResolveBenchmark.TICKS][CHANNELS];
    private double[] counts = spectra[0];
    private double[] last = {5, 32, 4, 1};

    PeakLoop() {
        Random noise = new Random(1);
        for (int t = 0; t < spectra.length; t++) {
            double[] truth = {5, 32 + 8 * Math.sin(2 * Math.PI * t / spectra.length), 4, 1};
            for (int i = 0; i < CHANNELS; i++) {
                spectra[t][i] = model(truth, i) + 0.05 * noise.nextGaussian();
            }
        }
    }

    private static double model(double[] x, int i) {
        double u = (i + 1 - x[1]) / x[2];
        return x[0] / (1 + u * u) + x[3];
    }

    private void residuals(double[] x, double[] out) {
        for (int i = 0; i < CHANNELS; i++) {
            out[i] = model(x, i) - counts[i];
        }
    }

    private static void slopes(double[] x, double[][] out) {
        for (int i = 0; i < CHANNELS; i++) {
            double u = (i + 1 - x[1]) / x[2];
            double shape = 1 / (1 + u * u);
            out[i][0] = shape;
            out[i][1] = 2 * x[0] * shape * shape * u / x[2];
            out[i][2] = out[i][1] * u;
            out[i][3] = 1;
        }
    }

    private double squares(double[] x) {
        double sum = 0;
        for (int i = 0; i < CHANNELS; i++) {
            double miss = model(x, i) - counts[i];
            sum += miss * miss;
        }
        return sum;
    }

    ResolveBenchmark.Loop solvedBy(String name) {
        if (name.equals("hipparchus")) {
            return hipparchus();
        } else if (name.equals("formula")) {
            Formula formula = Formula.fromText("""
                    param counts
                    var height in [0, 20] start 5  var centre in [1, 64] start 32  var width in [1, 20] start 4  var base in [0, 5] start 1
                    minimize sum(i in 1..64, (height/(1 + ((i - centre)/width)^2) + base - counts[i])^2)
                    """).set("counts", counts).build();
            return local(formula.problem(), tick -> formula.set("counts", spectra[tick]));
        }
        ProblemBuilder box = Problem.builder(new double[] {0, 1, 1, 0}, new double[] {20, 64, 20, 5})
                .startPoint(last);
        return local(
                (name.equals("lambda")
                                ? box.minimize(this::squares)
                                : box.minimizeSquares(CHANNELS, this::residuals, PeakLoop::slopes))
                        .build(),
                tick -> counts = spectra[tick]);
    }

    static ResolveBenchmark.Loop local(Problem problem, IntConsumer bind) {
        Optimizer optimizer = Optimizer.builder(problem).seed(1).local().build();
        optimizer.warmUp(Duration.ofSeconds(10));
        return tick -> {
            bind.accept(tick);
            optimizer.warmRestart();
            while (optimizer.step()) {
                // Each step is one batch.
            }
            return optimizer.progress().bestValue();
        };
    }

    private ResolveBenchmark.Loop hipparchus() {
        LevenbergMarquardtOptimizer optimizer = new LevenbergMarquardtOptimizer().withCostRelativeTolerance(1e-8);
        LeastSquaresBuilder builder = new LeastSquaresBuilder()
                .model(point -> {
                    double[] values = new double[CHANNELS];
                    double[][] jacobian = new double[CHANNELS][last.length];
                    residuals(point.toArray(), values);
                    slopes(point.toArray(), jacobian);
                    return new Pair<>(new ArrayRealVector(values, false), new Array2DRowRealMatrix(jacobian, false));
                })
                .target(new double[CHANNELS])
                .maxEvaluations(1_000)
                .maxIterations(1_000);
        return tick -> {
            counts = spectra[tick];
            LeastSquaresOptimizer.Optimum optimum =
                    optimizer.optimize(builder.start(last).build());
            last = optimum.getPoint().toArray();
            return optimum.getCost() * optimum.getCost();
        };
    }
}
