package io.qipso.internal.kernel;

import static io.qipso.internal.layout.Tiles.WIDTH;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.qipso.internal.layout.Box;
import io.qipso.internal.layout.Tiles;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The kernels on vectors: the twins against each other, and against plain textbook code. */
class AlgebraKernelsTest {
    private static final int STRIDE = 40;
    private static final int OUT = 0;
    private static final int FIRST = 10 * STRIDE;
    private static final int SECOND = 50 * STRIDE;
    private static final int LOWER = 90 * STRIDE;
    private static final int UPPER = 91 * STRIDE;

    private final double[] before = new Random(1).doubles(92 * STRIDE, -1, 1).toArray();

    private interface Call {
        void on(Kernels kernels, double[] buffer, long[] streams);
    }

    /** Returns the buffer that the call leaves, which must be the same on every path. */
    private double[] after(Call call) {
        List<double[]> buffers = new ArrayList<>();
        List<long[]> states = new ArrayList<>();
        SwarmKernelsTest.paths().forEach(kernels -> {
            double[] buffer = before.clone();
            long[] streams = new long[Streams.WORDS_PER_TILE];
            Streams.seed(streams, 5);
            call.on(kernels, buffer, streams);
            buffers.add(buffer);
            states.add(streams);
        });
        assertThat(buffers.get(buffers.size() - 1)).isEqualTo(buffers.get(0));
        assertThat(states.get(states.size() - 1)).isEqualTo(states.get(0));
        return buffers.get(0);
    }

    @ParameterizedTest
    @ValueSource(ints = {2, 3, 5})
    void dominanceAndScalarizingFollowTheirDefinitions(int objectives) {
        double[] covered = after((kernels, b, streams) -> kernels.cover(b, FIRST, 3, objectives, SECOND, OUT));
        double[] chosen = after((kernels, b, streams) -> kernels.scalarize(b, FIRST, objectives, SECOND, 9, OUT));
        IntStream.range(0, WIDTH).forEach(lane -> {
            assertThat(covered[lane] > 0)
                    .isEqualTo(IntStream.range(0, 3)
                            .anyMatch(tile -> IntStream.range(0, objectives)
                                    .allMatch(k -> before[FIRST + (tile * objectives + k) * WIDTH + lane]
                                            <= before[SECOND + k])));
            List<Double> largest = IntStream.range(0, 9)
                    .mapToObj(set -> IntStream.range(0, objectives)
                            .mapToDouble(k -> before[FIRST + k * WIDTH + lane] * before[SECOND + set * objectives + k])
                            .reduce(0.0, (a, b) -> b > a ? b : a))
                    .toList();
            assertThat(chosen[lane]).isEqualTo(largest.indexOf(Collections.min(largest)));
        });
    }

    @ParameterizedTest
    @CsvSource({"1, 1", "13, 0.3", "40, -0.5"})
    void recombiningMovesTheCoordinatesWhoseLotsAreLow(int dimension, double rate) {
        int base = FIRST + STRIDE;
        int lots = SECOND + STRIDE + 3;
        Arrays.fill(before, LOWER, UPPER, -0.8);
        Arrays.fill(before, UPPER, UPPER + STRIDE, 0.9);
        double[] child = after((kernels, b, streams) -> kernels.recombine(
                b, OUT, base, FIRST, 1.5, SECOND, -0.7, lots, rate, new Box(dimension, LOWER, UPPER)));
        for (int d = 0; d < dimension; d++) {
            double x = before[base + d];
            double moved = x + 1.5 * (before[FIRST + d] - x) - 0.7 * (before[SECOND + d] - x);
            assertThat(child[d])
                    .isCloseTo(before[lots + d] < rate ? Math.max(-0.8, Math.min(0.9, moved)) : x, within(1e-14));
        }
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 2, 3, 5})
    void operationsOnVectorsStopAtTheirEnd(int rows) {
        double[] mixed = after((kernels, b, streams) -> kernels.mix(b, OUT, 0.5, FIRST, 3, rows));
        double[] squared = after((kernels, b, streams) -> kernels.addSquares(b, OUT, FIRST, 3, rows));
        double[] scaled = after((kernels, b, streams) -> kernels.multiply(b, OUT, FIRST, rows));
        double[] parts = after((kernels, b, streams) -> kernels.dot(b, FIRST, SECOND, rows, OUT));
        int end = rows * WIDTH;
        double dot = 0;
        for (int d = 0; d < end; d++) {
            double x = before[FIRST + d];
            assertThat(mixed[d]).isCloseTo(0.5 * before[d] + 3 * x, within(1e-14));
            assertThat(squared[d]).isCloseTo(before[d] + 3 * x * x, within(1e-14));
            assertThat(scaled[d]).isEqualTo(before[d] * x);
            dot += x * before[SECOND + d];
        }
        assertThat(Tiles.sumLanes(parts, OUT)).isCloseTo(dot, within(1e-13));
        assertThat(new double[] {mixed[end], squared[end], scaled[end]}).containsOnly(before[end]);
    }

    @ParameterizedTest
    @CsvSource({"1, 40, 1", "13, 40, 1", "33, 1, 40"})
    void productIsABlockOfAMatrixProduct(int count, int weightRows, int weightStep) {
        double[] after = after((kernels, b, streams) ->
                kernels.product(b, OUT, 0.9, FIRST, weightRows, weightStep, SECOND, STRIDE, count));
        for (int row = 0; row < WIDTH; row++) {
            for (int column = 0; column < WIDTH; column++) {
                double sum = 0.9 * before[row * STRIDE + column];
                for (int k = 0; k < count; k++) {
                    sum += before[FIRST + row * weightRows + k * weightStep] * before[SECOND + k * STRIDE + column];
                }
                assertThat(after[row * STRIDE + column]).isCloseTo(sum, within(1e-13));
            }
        }
    }

    @Test
    void normalsHaveMeanZeroAndVarianceOne() {
        double[] draws = after((kernels, b, streams) -> kernels.normals(b, OUT, b.length / WIDTH, streams, 0));
        assertThat(Arrays.stream(draws).average().orElseThrow()).isCloseTo(0, within(0.06));
        assertThat(Arrays.stream(draws).map(x -> x * x).average().orElseThrow()).isCloseTo(1, within(0.08));
    }

    @ParameterizedTest
    @ValueSource(doubles = {0, 0.5, 1})
    void breedCrossesAMutantWithItsBaseInsideTheBox(double rate) {
        Arrays.fill(before, LOWER, UPPER, -1);
        Arrays.fill(before, UPPER, UPPER + STRIDE, 1);
        Box box = new Box(STRIDE, LOWER, UPPER);
        double[] after = after((kernels, b, streams) ->
                kernels.breed(b, OUT, FIRST, FIRST + STRIDE, SECOND, SECOND + STRIDE, 0.8, rate, box, box, streams, 0));
        int changed = 0;
        for (int d = 0; d < STRIDE; d++) {
            double base = before[FIRST + d];
            double mutant =
                    base + 0.8 * (before[FIRST + STRIDE + d] - base + before[SECOND + d] - before[SECOND + STRIDE + d]);
            assertThat(after[d]).isBetween(-1.0, 1.0);
            if (after[d] != base && Math.abs(mutant) <= 1) {
                assertThat(after[d]).isCloseTo(mutant, within(1e-14));
            }
            changed += after[d] != base ? 1 : 0;
        }
        assertThat((double) changed / STRIDE).isCloseTo(rate, within(rate * (1 - rate)));
    }

    @ParameterizedTest
    @ValueSource(ints = {0, 1, 2, 5})
    void descentsAbreastFollowTheirDefinitions(int rows) {
        int sums = 5 * STRIDE;
        int next = SECOND + 8 * WIDTH;
        int terms = LOWER;
        for (int row = 0; row < rows; row++) {
            System.arraycopy(new double[] {row, 0.5, -0.4, 0.4}, 0, before, terms + Kernels.TERMS * row, Kernels.TERMS);
        }
        double[] chained = after((kernels, b, streams) -> kernels.chain(b, OUT, FIRST, SECOND, next, rows, sums));
        double[] paired = after(
                (kernels, b, streams) -> kernels.pair(b, FIRST, SECOND, next, 2 * FIRST, OUT, terms, rows, -1, sums));
        before[next + 1] = Double.NaN;
        double[] peaks = after((kernels, b, streams) -> kernels.peak(b, next, rows, sums));
        double[] moved = after((kernels, b, streams) -> kernels.advance(b, OUT, FIRST, next, SECOND, terms, rows, 0));
        for (int lane = 0; lane < WIDTH; lane++) {
            double product = 0;
            double bend = 0;
            double peak = 0;
            for (int row = 0, at = lane; row < rows; row++, at += WIDTH) {
                double x = before[FIRST + at];
                double given = chained[next + at];
                assertThat(chained[at])
                        .isCloseTo(
                                (before[at] + x * before[SECOND + lane]) * before[SECOND + WIDTH + lane],
                                within(1e-14));
                product += chained[at] * given;
                double slope = (Math.abs(x) >= 0.4 && x * given > 0) ? 0 : -row * given;
                bend += 0.5 * (x - before[SECOND + at]) * (slope - before[2 * FIRST + at]);
                peak = Math.max(peak, at == 1 ? 0 : Math.abs(given));
                assertThat(moved[at])
                        .isCloseTo(
                                Math.max(-0.4, Math.min(0.4, x + before[SECOND + lane] * row * given)), within(1e-14));
            }
            assertThat(chained[sums + lane]).isCloseTo(product, within(1e-13));
            assertThat(paired[sums + lane]).isCloseTo(bend, within(1e-13));
            assertThat(peaks[sums + lane]).isEqualTo(peak);
        }
    }
}
