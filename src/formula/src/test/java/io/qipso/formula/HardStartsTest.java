package io.qipso.formula;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.qipso.FrontPoint;
import io.qipso.Optimizer;
import io.qipso.Result;
import java.util.List;
import org.junit.jupiter.api.Test;

/** Models on which no random point is anywhere near feasible. */
class HardStartsTest {
    private static Result solve(String text, long evaluations) {
        return Optimizer.builder(Formula.fromText(text).build().problem())
                .seed(1)
                .maxEvaluations(evaluations)
                .build()
                .run();
    }

    @Test
    void aStartAtZeroDoesNotJamTheSteps() {
        // Full thrust and then full braking cover a distance of 1 in a time of 2.
        Result result = solve("""
                param n = 200
                var span in [0.1, 10] start 1
                var push[1..n] in [-1, 1] start 0  var speed[0..n] in [0, 100] start 0  var place[0..n] in [0, 100] start 0
                minimize span
                subject to speed[0] == 0  subject to place[0] == 0  subject to speed[n] == 0  subject to place[n] == 1
                subject to for t in 1..n: speed[t] == speed[t-1] + span*push[t]/n
                subject to for t in 1..n: place[t] == place[t-1] + span*(speed[t] + speed[t-1])/(2*n)""", 300);
        assertThat(result.isFeasible()).isTrue();
        assertThat(result.value()).isCloseTo(2, within(1e-6));
    }

    @Test
    void anAssignmentIsRoundedFromItsRelaxation() {
        // Only job i suits slot 7i mod 20 + 1 at no cost, and 400 binaries are too many for dense dives.
        Result result = solve("""
                var x[1..20, 1..20] binary
                minimize 5 + sum(i in 1..20, j in 1..20, abs(j - mod(7*i, 20) - 1)*x[i,j])
                subject to for i in 1..20: sum(j in 1..20, x[i,j]) == 1
                subject to for j in 1..20: sum(i in 1..20, x[i,j]) == 1""", 500);
        assertThat(result.isFeasible()).isTrue();
        assertThat(result.value()).isEqualTo(5);
    }

    @Test
    void fixedChargesAreRoundedAndTheRestSolvedAgain() {
        // 95 units take ten of the machines, of which the first are the cheapest.
        Result result = solve("""
                var on[1..200] binary  var made[1..200] in [0, 10]
                minimize sum(i in 1..200, i*on[i] + made[i])
                subject to sum(i in 1..200, made[i]) == 95
                subject to for i in 1..200: made[i] <= 10*on[i]""", 1_000);
        assertThat(result.isFeasible()).isTrue();
        assertThat(result.value()).isCloseTo(55 + 95, within(1e-4));
    }

    @Test
    void aLinearFrontReachesBothEnds() {
        Result result = solve("""
                var x[1..120] in [0, 1]
                minimize sum(i in 1..120, i*x[i])
                minimize sum(i in 1..120, (121 - i)*x[i])
                subject to for k in 0..19: sum(i in 1..6, x[6*k + i]) == 1""", 10_000);
        List<FrontPoint> front = result.front();
        assertThat(front.get(0).values()[0]).isCloseTo(1160, within(0.1));
        assertThat(front.get(front.size() - 1).values()[1]).isCloseTo(1160, within(0.1));
    }
}
