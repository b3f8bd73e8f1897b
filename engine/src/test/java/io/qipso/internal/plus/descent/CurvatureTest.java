package io.qipso.internal.plus.descent;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.qipso.internal.plus.phase.Benches;
import io.qipso.internal.plus.phase.Workbench;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** On the bowl x'Ax / 2 with A = [[4, 1, 0], [1, 3, 1], [0, 1, 2]], whose inverse is [[5, -2, 1], [-2, 8, -4], [1, -4, 11]] / 18. */
class CurvatureTest {
    private final Workbench bench = Benches.of(3);
    private final int gradient = bench.context.reserveVector();
    private final int direction = bench.context.reserveVector();
    private final int change = bench.context.reserveVector();

    private void learnThreeExactSteps(Curvature model) {
        Benches.allocate(bench);
        Benches.write(bench, change, 1, 1, 1);
        model.reset(change, 3);
        Benches.write(bench, gradient, 1, -2, 0.5);
        for (int step = 0; step < 3; step++) {
            model.direction(gradient, direction);
            double[] d = Benches.read(bench, direction, 3);
            Benches.write(bench, change, 4 * d[0] + d[1], d[0] + 3 * d[1] + d[2], d[1] + 2 * d[2]);
            double length = -bench.dot(gradient, direction, 3) / bench.dot(change, direction, 3);
            bench.mix(change, length, change, 0, 3);
            model.learn(direction, length, change);
            bench.mix(gradient, 1, change, 1, 3);
        }
    }

    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void exactStepsLearnTheInverse(boolean isFull) {
        Curvature model = isFull ? new FullCurvature(bench, 3) : new LimitedCurvature(bench, 3, false);
        learnThreeExactSteps(model);
        assertThat(Benches.read(bench, gradient, 3)).containsExactly(new double[3], within(1e-12));
        Benches.write(bench, gradient, 0, -18, 0);
        model.direction(gradient, direction);
        assertThat(Benches.read(bench, direction, 3)).containsExactly(new double[] {-2, 8, -4}, within(1e-9));
    }

    @Test
    void aFixedAxisLeavesTheInverseOfTheRest() {
        FullCurvature model = new FullCurvature(bench, 3);
        learnThreeExactSteps(model);
        model.fix(2);
        Benches.write(bench, gradient, -11, 0, 0);
        model.direction(gradient, direction);
        assertThat(Benches.read(bench, direction, 3)).containsExactly(new double[] {3, -1, 0}, within(1e-9));
    }
}
