package io.qipso.internal.plus.descent;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.qipso.internal.plus.phase.Benches;
import io.qipso.internal.plus.phase.Workbench;
import java.util.function.ToDoubleFunction;
import org.junit.jupiter.api.Test;

class DifferencesTest {
    @Test
    void slopesAndCurvaturesAreThoseOfTheFunctionEvenOnABound() {
        Workbench bench = Benches.of(2);
        Lagrangian cost = new Lagrangian(bench.context, false);
        cost.reset();
        Slopes slopes = new Differences(bench, Benches.reach(bench), 2, cost, false);
        Benches.allocate(bench);
        ToDoubleFunction<double[]> function = x -> x[0] * x[0] * x[0] + 4 * x[1] * x[1];
        Benches.standAt(bench, function, 2, 10);
        slopes.open(bench.continuous, 2);
        for (boolean asks = slopes.start(true); asks; asks = slopes.finish()) {
            Benches.evaluate(bench, slopes::prepare, function);
        }
        double unit = slopes.units[0];
        assertThat(Benches.read(bench, slopes.gradient, 2))
                .containsExactly(new double[] {12 * unit, 80 * unit}, within(1e-6));
        assertThat(Benches.read(bench, slopes.curvatures, 2))
                .containsExactly(new double[] {12 * unit * unit, 8 * unit * unit}, within(0.1));
    }
}
