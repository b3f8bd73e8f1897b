package io.qipso.internal.plus.descent;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.qipso.internal.plus.phase.Benches;
import io.qipso.internal.plus.phase.Workbench;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class QuadraticProgramTest {
    private static final double NONE = Double.POSITIVE_INFINITY;

    private final Workbench bench = Benches.of(2);
    private final int answer = bench.context.reserveVector();
    private final QuadraticProgram program = new QuadraticProgram(bench, 2, 2, answer);

    /** Each row is two factors and two limits. The variables lie within 5 of zero. */
    private double[] nearest(double x, double y, double[] first, double[] second) {
        Benches.allocate(bench);
        program.open(2, 2);
        Benches.write(bench, program.goal, x, y);
        double[][] rows = {first, second, {1, 0, -5, 5}, {0, 1, -5, 5}};
        for (int i = 0; i < rows.length; i++) {
            Benches.write(bench, program.row(i), rows[i][0], rows[i][1]);
            program.normalize(i);
            program.limit(i, rows[i][2], rows[i][3]);
        }
        assertThat(IntStream.range(0, 100).anyMatch(piece -> program.work())).isTrue();
        return Benches.read(bench, answer, 2);
    }

    @Test
    void aGoalIsProjectedOntoTheOneRowThatItBreaks() {
        assertThat(nearest(3, 2, new double[] {1, 1, -NONE, 1}, new double[] {1, -1, -4, 4}))
                .containsExactly(new double[] {1, 0}, within(1e-12));
        assertThat(program.forces[0] / program.lengths[0]).isCloseTo(2, within(1e-6));
        assertThat(program.side(1)).isZero();
    }

    @Test
    void anEqualityMeetsABound() {
        assertThat(nearest(20, 0, new double[] {1, 2, 3, 3}, new double[] {0, 1, -NONE, 4}))
                .containsExactly(new double[] {5, -1}, within(1e-10));
    }

    @Test
    void rowsThatContradictAreBrokenEqually() {
        assertThat(nearest(0, 1, new double[] {1, 0, 3, NONE}, new double[] {1, 0, -NONE, 1}))
                .containsExactly(new double[] {2, 1}, within(1e-6));
    }
}
