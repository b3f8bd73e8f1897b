package io.qipso.problems;

import static io.qipso.internal.math.Trigonometry.cos;
import static io.qipso.internal.math.Trigonometry.sin;

import io.qipso.Problem;
import io.qipso.ProblemBuilder;

/** The variables are two real outputs, two reactive outputs, three voltages and two phase angles. */
final class StaticPower {
    private static final double C = 48.4 / 50.176 * sin(0.25);
    private static final double D = 48.4 / 50.176 * cos(0.25);

    private StaticPower() {}

    static ProblemBuilder builder() {
        double[] lower = {0, 0, -1, -1, 0.90909, 0.90909, 0.90909, -1, -1};
        double[] upper = {2, 2, 1, 1, 1.0909, 1.0909, 1.0909, 1, 1};
        return Problem.builder(lower, upper)
                .equalityTolerance(1e-4)
                .minimize(x -> 3000 * x[0] + 1000 * x[0] * x[0] * x[0] + 2000 * x[1] + 666.667 * x[1] * x[1] * x[1])
                .equality(x -> 0.4 - x[0] + 2 * C * x[4] * x[4] + x[4] * x[5] * real(-x[7]) + x[4] * x[6] * real(-x[8]))
                .equality(x ->
                        0.4 - x[1] + 2 * C * x[5] * x[5] + x[4] * x[5] * real(x[7]) + x[5] * x[6] * real(x[7] - x[8]))
                .equality(x -> 0.8 + 2 * C * x[6] * x[6] + x[4] * x[6] * real(x[8]) + x[5] * x[6] * real(x[8] - x[7]))
                .equality(x -> 0.2
                        - x[2]
                        + 2 * D * x[4] * x[4]
                        - x[4] * x[5] * reactive(-x[7])
                        - x[4] * x[6] * reactive(-x[8]))
                .equality(x -> 0.2
                        - x[3]
                        + 2 * D * x[5] * x[5]
                        - x[4] * x[5] * reactive(x[7])
                        - x[5] * x[6] * reactive(x[7] - x[8]))
                .equality(x -> -0.337
                        + 2 * D * x[6] * x[6]
                        - x[4] * x[6] * reactive(x[8])
                        - x[5] * x[6] * reactive(x[8] - x[7]));
    }

    private static double real(double angle) {
        return D * sin(angle) - C * cos(angle);
    }

    private static double reactive(double angle) {
        return C * sin(angle) + D * cos(angle);
    }
}
