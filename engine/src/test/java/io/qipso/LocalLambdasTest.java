package io.qipso;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.HashSet;
import java.util.Set;
import java.util.concurrent.atomic.AtomicLong;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class LocalLambdasTest {
    private final AtomicLong calls = new AtomicLong();

    private static ProblemBuilder box() {
        return Problem.builder(new double[] {-3, -3}, new double[] {3, 3});
    }

    private void valley(double[] x, double[] residuals) {
        calls.incrementAndGet();
        residuals[0] = 10 * (x[1] - x[0] * x[0]);
        residuals[1] = 1 - x[0];
    }

    private Problem squares(boolean hasJacobian) {
        return (hasJacobian
                        ? box().minimizeSquares(2, this::valley, (x, slopes) -> {
                            slopes[0][0] = -20 * x[0];
                            slopes[0][1] = 10;
                            slopes[1][0] = -1;
                        })
                        : box().minimizeSquares(2, this::valley))
                .startPoint(-1.2, 1)
                .build();
    }

    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void residualsAreSolvedAndEveryCallIsCounted(boolean hasJacobian) {
        Result result = Optimizer.builder(squares(hasJacobian)).local().build().run();
        assertThat(result.stopReason()).isEqualTo(StopReason.CONVERGED);
        assertThat(result.position()).containsExactly(new double[] {1, 1}, within(1e-12));
        assertThat(result.evaluations()).isEqualTo(calls.get()).isLessThan(hasJacobian ? 60 : 150);
    }

    @Test
    void differencesOfResidualsKeepToTheBudget() {
        for (int budget = 1; budget < 40; budget++) {
            calls.set(0);
            Result result = Optimizer.builder(squares(false))
                    .local()
                    .maxEvaluations(budget)
                    .build()
                    .run();
            assertThat(result.stopReason()).isEqualTo(StopReason.EVALUATIONS);
            assertThat(calls.get()).isEqualTo(budget);
        }
    }

    @Test
    void aWarmRestartTakesItsStart() {
        Optimizer loop = Optimizer.builder(box().minimize(x -> Math.pow(x[0] * x[0] - 4, 2) + x[1] * x[1])
                        .startPoint(1, 1)
                        .build())
                .local()
                .build();
        assertThat(loop.run().position()[0]).isCloseTo(2, within(1e-6));
        assertThatThrownBy(() -> loop.warmRestart(new double[] {4, 0})).hasMessageContaining("in [-3.0, 3.0]");
        assertThat(loop.run().position()[0]).isCloseTo(2, within(1e-6));
        loop.warmRestart(new double[] {-1.5, 0});
        assertThat(loop.run().position()[0]).isCloseTo(-2, within(1e-6));
    }

    @Test
    void aLoopWithASmallBudgetGetsTheCheapDescent() {
        Optimizer loop = Optimizer.builder(
                        box().minimize(x -> Math.cosh(x[0] - 1) + x[1] * x[1]).build())
                .seed(1)
                .maxEvaluations(100)
                .build();
        assertThat(phases(loop)).contains("trust-region");
        loop.warmRestart();
        assertThat(phases(loop)).contains("quasi-newton").doesNotContain("trust-region");
    }

    private static Set<String> phases(Optimizer optimizer) {
        Set<String> phases = new HashSet<>();
        while (optimizer.step()) {
            phases.add(optimizer.progress().phase());
        }
        return phases;
    }

    @Test
    void whatCannotDescendIsRefused() {
        assertThatThrownBy(() -> Optimizer.builder(squares(true))
                        .algorithm(Algorithm.BPSO)
                        .local()
                        .build())
                .hasMessageContaining("needs the default algorithm");
        assertThatThrownBy(() -> Optimizer.builder(
                                box().integers(0, 1).minimize(x -> x[0]).build())
                        .local()
                        .build())
                .hasMessageContaining("continuous variables");
    }

    @Test
    void aMinimumOfZeroAtTheOriginIsReachedAndKnown() {
        Result result = Optimizer.builder(Problem.builder(30, -100, 100)
                        .minimize(Fixtures::sphere)
                        .build())
                .seed(1)
                .local()
                .build()
                .run();
        assertThat(result.stopReason()).isEqualTo(StopReason.CONVERGED);
        assertThat(result.value()).isLessThan(1e-30);
    }

    @Test
    void slicesEndInsideADescentAndChangeNothing() {
        Result whole = Optimizer.builder(squares(true)).seed(1).local().build().run();
        Optimizer sliced =
                Optimizer.builder(squares(true)).seed(1).local().threads(2).build();
        long slices = 0;
        try (sliced) {
            while (sliced.runUntil(System.nanoTime() - 1)) {
                slices++;
            }
            assertThat(sliced.result().position()).isEqualTo(whole.position());
        }
        assertThat(slices).isGreaterThan(whole.iterations());
    }

    @Test
    void askAndTellConvergesToo() {
        Optimizer optimizer = Optimizer.builder(
                        box().minimizeExternal().startPoint(2, 2).build())
                .seed(1)
                .local()
                .build();
        AskTell exchange = optimizer.askTell();
        double[] x = new double[2];
        for (int count = exchange.ask(); count > 0; count = exchange.ask()) {
            for (int i = 0; i < count; i++) {
                exchange.point(i, x);
                exchange.tell(i, Math.cosh(x[0] - 1) + x[1] * x[1]);
            }
        }
        assertThat(optimizer.hasConverged()).isTrue();
        assertThat(optimizer.result().value()).isCloseTo(1, within(1e-8));
    }
}
