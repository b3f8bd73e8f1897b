package io.qipso.internal.search;

import static io.qipso.Fixtures.optimizer;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import io.qipso.Algorithm;
import io.qipso.Fixtures;
import io.qipso.KernelMode;
import io.qipso.Optimizer;
import io.qipso.Problem;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Diversity, the latch, and what the paper's algorithms do with it. */
class LatchTest {
    private static final int SIZE = 21;

    private static List<double[]> pointsSeen(Algorithm algorithm, int iterations) {
        List<double[]> seen = new ArrayList<>();
        Problem problem = Problem.builder(4, -5, 5)
                .minimize(x -> {
                    seen.add(x.clone());
                    return Fixtures.sphere(x);
                })
                .build();
        optimizer(problem, algorithm)
                .swarmSize(SIZE)
                .maxIterations(iterations)
                .build()
                .run();
        return seen;
    }

    private static double textbookDiversity(List<double[]> points) {
        double[] centroid = new double[points.get(0).length];
        Arrays.setAll(
                centroid, d -> points.stream().mapToDouble(x -> x[d]).average().orElseThrow());
        return points.stream()
                .mapToDouble(x -> Math.sqrt(IntStream.range(0, x.length)
                        .mapToDouble(d -> Math.pow(x[d] - centroid[d], 2))
                        .sum()))
                .average()
                .orElseThrow();
    }

    @Test
    void oneSeedGivesAllThreeTheSameFirstSwarm() {
        assertThat(pointsSeen(Algorithm.ARPSO, 1)).usingRecursiveComparison().isEqualTo(pointsSeen(Algorithm.BPSO, 1));
        assertThat(pointsSeen(Algorithm.QIPSO, 1)).usingRecursiveComparison().isEqualTo(pointsSeen(Algorithm.BPSO, 1));
    }

    @ParameterizedTest
    @EnumSource(names = {"SCALAR", "VECTOR"})
    void diversityIsTheMeanDistanceFromTheCentroid(KernelMode kernels) {
        assumeTrue(kernels == KernelMode.SCALAR || KernelMode.whyNoVectors().isEmpty());
        List<double[]> seen = pointsSeen(Algorithm.BPSO, 30);
        List<Double> reported = new ArrayList<>();
        optimizer(Fixtures.sphere(4), Algorithm.BPSO)
                .kernels(kernels)
                .swarmSize(SIZE)
                .maxIterations(30)
                .listener(progress -> reported.add(progress.diversity()))
                .build()
                .run();
        for (int i = 0; i < 30; i++) {
            assertThat(reported.get(i))
                    .isCloseTo(
                            textbookDiversity(seen.subList((i + 1) * SIZE, (i + 2) * SIZE)), withinPercentage(1e-10));
        }
    }

    /** Replays the latch from the points evaluated, which also checks the bounds that let it skip passes. */
    @Test
    void qipsoBreedsExactlyWhileTheLatchIsOn() {
        List<double[]> seen = new ArrayList<>();
        Problem problem = Problem.builder(4, -5, 5)
                .minimize(x -> {
                    seen.add(x.clone());
                    return Fixtures.sphere(x);
                })
                .build();
        Optimizer optimizer = optimizer(problem, Algorithm.QIPSO)
                .swarmSize(SIZE)
                .inertia(0.2, 1.6)
                .diversityThresholds(0.3, 0.9)
                .maxIterations(200)
                .build();
        optimizer.step();
        boolean latched = false;
        int switches = 0;
        for (boolean more = true; more; ) {
            seen.clear();
            more = optimizer.step();
            double diversity = textbookDiversity(seen.subList(0, SIZE));
            boolean next = latched ? diversity <= 0.9 : diversity < 0.3;
            switches += next == latched ? 0 : 1;
            latched = next;
            assertThat(seen).hasSize(latched ? SIZE + 8 : SIZE);
        }
        assertThat(switches).isGreaterThanOrEqualTo(2);
    }

    @Test
    void arpsoRepelsACollapsedSwarmWhereBpsoStaysCollapsed() {
        assertThat(widestAfterCollapse(Algorithm.ARPSO)).isGreaterThan(0.25);
        assertThat(widestAfterCollapse(Algorithm.BPSO)).isBetween(1e-300, 1e-3);
    }

    private static double widestAfterCollapse(Algorithm algorithm) {
        List<Double> diversities = new ArrayList<>();
        optimizer(Fixtures.sphere(4), algorithm)
                .swarmSize(SIZE)
                .inertia(0.5, 0.5)
                .maxIterations(600)
                .listener(progress -> diversities.add(progress.diversity()))
                .build()
                .run();
        return diversities.stream()
                .dropWhile(diversity -> diversity >= 5e-6)
                .mapToDouble(diversity -> diversity)
                .max()
                .orElseThrow();
    }

    @ParameterizedTest
    @EnumSource(names = {"BPSO", "QIPSO", "QIPSO_PLUS"})
    void aConvergedSwarmStaysClearOfSubnormals(Algorithm algorithm) {
        double[] smallest = {1};
        Problem problem = Problem.builder(3, -5, 5)
                .minimize(x -> {
                    Arrays.stream(x)
                            .filter(value -> value != 0)
                            .forEach(value -> smallest[0] = Math.min(smallest[0], value * value));
                    return Fixtures.sphere(x);
                })
                .build();
        assertThat(optimizer(problem, algorithm)
                        .swarmSize(20)
                        .maxIterations(20_000)
                        .build()
                        .run()
                        .value())
                .isLessThan(algorithm == Algorithm.QIPSO_PLUS ? 1e-60 : 1e-230);
        assertThat(smallest[0]).isGreaterThan(Double.MIN_NORMAL);
    }
}
