package io.qipso.problems;

import static io.qipso.internal.math.Trigonometry.cos;
import static io.qipso.internal.math.Trigonometry.sin;

import io.qipso.Problem;
import io.qipso.ProblemBuilder;

/** The minimum lies just below x2 = 100, where the second tariff jumps. */
final class ElectricNetwork {
    private static final double B = 1.48477;
    private static final double K_COS = 0.90798 / 131.078 * cos(1.47588);
    private static final double K_SIN = 0.90798 / 131.078 * sin(1.47588);

    private ElectricNetwork() {}

    static ProblemBuilder builder() {
        double[] lower = {0, 0, 340, 340, -1000, 0};
        double[] upper = {400, 1000, 420, 420, 1000, 0.5236};
        return Problem.builder(lower, upper)
                .equalityTolerance(1e-4)
                .minimize(x -> (x[0] < 300 ? 30 : 31) * x[0] + (x[1] < 100 ? 28 : x[1] < 200 ? 29 : 30) * x[1])
                .equality(x -> 300 - x[0] - coupling(x) * cos(B - x[5]) + K_COS * x[2] * x[2])
                .equality(x -> -x[1] - coupling(x) * cos(B + x[5]) + K_COS * x[3] * x[3])
                .equality(x -> -x[4] - coupling(x) * sin(B + x[5]) + K_SIN * x[3] * x[3])
                .equality(x -> 200 - coupling(x) * sin(B - x[5]) + K_SIN * x[2] * x[2]);
    }

    private static double coupling(double[] x) {
        return x[2] * x[3] / 131.078;
    }
}
