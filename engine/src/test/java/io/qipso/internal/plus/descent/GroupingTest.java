package io.qipso.internal.plus.descent;

import static org.assertj.core.api.Assertions.assertThat;

import io.qipso.internal.plus.phase.Benches;
import io.qipso.internal.plus.phase.Workbench;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;

class GroupingTest {
    @Test
    void groupsAreFoundHeaviestFirst() {
        Workbench bench = Benches.of(7);
        Grouping grouping = new Grouping(bench, Benches.reach(bench), 7);
        Benches.allocate(bench);
        ToDoubleFunction<double[]> function =
                x -> 100 * Math.pow(x[1] + x[4] + x[6], 2) + 5 * x[0] * x[3] + x[2] * x[2] + 0.1 * x[5];
        Benches.standAt(bench, function, 1, 2, 0.5, 3, 1, 2, 1);
        grouping.reset();
        List<Set<Integer>> groups = new ArrayList<>();
        while (grouping.grouped < 7) {
            for (boolean asks = grouping.start(); asks; asks = grouping.finish(7)) {
                Benches.evaluate(bench, grouping::prepare, function);
            }
            groups.add(Arrays.stream(grouping.variables, grouping.grouped, grouping.end)
                    .boxed()
                    .collect(Collectors.toSet()));
            grouping.grouped = grouping.end;
        }
        assertThat(groups).containsExactly(Set.of(1, 4, 6), Set.of(0, 3), Set.of(2), Set.of(5));
    }
}
