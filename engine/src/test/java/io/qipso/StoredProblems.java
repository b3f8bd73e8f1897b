package io.qipso;

import io.qipso.problems.EngineeringProblem;
import io.qipso.problems.TestFunction;
import java.util.Arrays;
import java.util.OptionalLong;

/** The problems that the stored checkpoints were made for. They must never change. */
final class StoredProblems {
    private StoredProblems() {}

    static Problem named(String name) {
        return switch (name) {
            case "valley" -> TestFunction.ROSENBROCK.problem(9, OptionalLong.of(1), OptionalLong.empty());
            case "rugged" -> TestFunction.RASTRIGIN.problem(9, OptionalLong.of(1), OptionalLong.of(1));
            case "noisy" -> TestFunction.QUARTIC_NOISE.problem(3);
            case "network" -> EngineeringProblem.STATIC_POWER.problem();
            case "mixed" ->
                Problem.builder(new double[] {-40, 0, -3}, new double[] {40, 90, 3})
                        .name(name)
                        .integers(0, 1)
                        .maximize(x -> x[2] < -2.5 ? Double.NaN : x[2] - Math.abs(x[0] - 7) - Math.abs(x[1] - 31))
                        .inequality(x -> x[2] * x[2] * x[0] - 11)
                        .guardObjective()
                        .build();
            case "lens" ->
                Problem.builder(3, -4, 4)
                        .name(name)
                        .maximize(x -> x[0] + x[1] + x[2])
                        .inequality(x -> x[0] * x[0] + x[2] * x[2] - 2)
                        .inequality(x -> x[1] * x[1] + x[2] - 2)
                        .build();
            case "ripples" ->
                Problem.builder(10, -3, 3)
                        .name(name)
                        .minimize(x -> Arrays.stream(x)
                                .map(v -> v * v + StrictMath.sin(7 * v))
                                .sum())
                        .gradient((x, slopes) -> Arrays.setAll(slopes, d -> 2 * x[d] + 7 * StrictMath.cos(7 * x[d])))
                        .build();
            case "trade" ->
                Problem.builder(2, 0, 1)
                        .name(name)
                        .addObjective(Goal.MINIMIZE, x -> x[0])
                        .addObjective(Goal.MAXIMIZE, x -> Math.sqrt(x[0]) - x[1])
                        .build();
            default -> throw new IllegalArgumentException(name);
        };
    }
}
