package io.qipso.internal.plus.interior;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class SparseFactorTest {
    private static SparseFactor factored(boolean isWide, int size, int[] rows, int[] columns, double[] entries) {
        FactorPattern pattern = FactorPattern.of(size, rows, columns);
        SparseFactor factor = isWide ? new WideFactor(pattern) : new PlainFactor(pattern);
        factor.clear();
        IntStream.range(0, entries.length).forEach(k -> factor.add(k, entries[k], 0));
        IntStream.range(0, size).forEach(node -> factor.addDiagonal(node, 0, node < size - 1 ? 1 : -1));
        assertThat(IntStream.range(0, size).anyMatch(piece -> factor.work())).isTrue();
        return factor;
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void aSaddleIsSolvedAndItsSignsCounted(boolean isWide) {
        // The least of x^2 + 2 y^2 with x + y = 3. The first diagonal entry comes in two parts.
        SparseFactor factor = factored(
                isWide, 3, new int[] {0, 0, 1, 2, 1}, new int[] {0, 0, 1, 0, 2}, new double[] {1.5, 0.5, 4, 1, 1});
        double[] vector = {0, 0, 3};
        factor.solve(vector);
        assertThat(vector).containsExactly(new double[] {2, 1, -4}, within(1e-12));
        assertThat(factor.positives()).isEqualTo(2);
    }

    @Test
    void aStarAndAGridFillInLittle() {
        assertThat(FactorPattern.of(50, new int[50], IntStream.range(0, 50).toArray()).rowColumns)
                .hasSize(49);
        int[] from = IntStream.range(0, 3200).map(k -> k / 2).toArray();
        int[] to = IntStream.range(0, 3200)
                .map(k -> Math.min(1599, k / 2 + (k % 2 == 0 ? 1 : 40)))
                .toArray();
        assertThat(FactorPattern.of(1600, from, to).rowColumns.length)
                .as("a band would take 64,000")
                .isLessThan(32_000);
    }
}
