package io.qipso.internal.plus.descent;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.function.DoubleUnaryOperator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class LineSearchTest {
    private final LineSearch line = new LineSearch();

    private int search(double first, double slope, DoubleUnaryOperator rise) {
        line.start(first, slope, 100);
        int trials = 0;
        do {
            line.record(rise.applyAsDouble(line.length));
            trials++;
        } while (line.next());
        return trials;
    }

    @ParameterizedTest
    @ValueSource(doubles = {0.5, 1, 7, 20})
    void aParabolaIsSolvedByItsSecondTrial(double first) {
        assertThat(search(first, -6, t -> t * t - 6 * t)).isLessThanOrEqualTo(3);
        assertThat(line.bestLength).isCloseTo(3, withinPercentage(first == 1 || first > 3 ? 1e-10 : 3));
    }

    @Test
    void itBacksAwayFromWhereTheFunctionFails() {
        search(1, -1, t -> t > 0.01 ? Double.NaN : -t);
        assertThat(line.bestLength).isStrictlyBetween(0.0, 0.0100001);
    }

    @Test
    void aSlopeThatLiesEndsWithNoStep() {
        assertThat(search(1, -1, t -> t)).isEqualTo(12);
        assertThat(line.bestLength).isZero();
    }
}
