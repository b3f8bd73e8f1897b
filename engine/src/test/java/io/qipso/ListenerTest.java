package io.qipso;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.qipso.problems.EngineeringProblem;
import io.qipso.problems.TestFunction;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class ListenerTest {
    private static final List<Problem> PROBLEMS = List.of(
            TestFunction.RASTRIGIN.problem(3),
            TestFunction.SCHWEFEL_2_21.problem(110),
            EngineeringProblem.STATIC_POWER.problem(),
            Problem.builder(5, -4, 9)
                    .integers(0, 1, 2)
                    .maximize(x -> -Fixtures.sphere(x))
                    .inequality(x -> 2.5 - x[0] - x[4])
                    .build());

    @ParameterizedTest
    @EnumSource
    void everyPointOnShowHasItsOwnValue(Algorithm algorithm) {
        Set<String> phases = new HashSet<>();
        for (Problem problem : PROBLEMS) {
            Evaluator evaluator = problem.evaluator();
            double[][] x = new double[1][problem.dimension()];
            Fixtures.optimizer(problem, algorithm)
                    .diversityThresholds(1, 2)
                    .maxEvaluations(12_000)
                    .listener(progress -> {
                        phases.add(progress.phase());
                        assertThat(progress.points()).isPositive();
                        for (int i = 0; i < progress.points(); i++) {
                            progress.point(i, x[0]);
                            Evaluation truth =
                                    evaluator.evaluate(x, new double[1]).get(0);
                            assertThat(new double[] {progress.value(i), progress.violation(i)})
                                    .as(progress.phase())
                                    .containsExactly(truth.value(), truth.violation());
                        }
                    })
                    .build()
                    .run();
        }
        assertThat(phases).contains("swarm").hasSizeGreaterThan(algorithm == Algorithm.QIPSO_PLUS ? 7 : 0);
    }

    @Test
    void nothingIsOnShowInTheMiddleOfAnIteration() {
        Optimizer optimizer =
                Fixtures.optimizer(Fixtures.sphere(20), Algorithm.BPSO).build();
        assertThat(optimizer.progress().points()).isZero();
        optimizer.step();
        assertThat(optimizer.progress().points()).isEqualTo(40);
        optimizer.askTell().ask();
        assertThatThrownBy(() -> optimizer.progress().value(0)).hasMessageContaining("below points(), 0");
    }
}
