package io.qipso;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.qipso.problems.TestFunction;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.atomic.AtomicReference;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class BadInputTest {
    @ParameterizedTest
    @CsvSource({
        "2,1,lower <= upper",
        "NaN,1,be numbers",
        "Infinity,Infinity,own side",
        "1e95,Infinity,within 1e90",
        "-1e308,1e308,overflow"
    })
    void badBoundsNameTheIndexAndTheValue(double lower, double upper, String rule) {
        assertThatThrownBy(() -> Problem.builder(new double[] {0, lower}, new double[] {1, upper}))
                .isInstanceOf(IllegalArgumentException.class)
                .hasMessageContainingAll("variable 1", rule, "[" + lower + ", " + upper + "]");
    }

    @Test
    void badProblemsAreRefused() {
        assertThatThrownBy(() -> Problem.builder(new double[2], new double[3])).hasMessageContaining("2 and 3");
        assertThatThrownBy(() -> Problem.builder(0, 0, 1)).hasMessageContaining("got 0");
        assertThatThrownBy(() -> Problem.builder(1, 0, 1).build()).hasMessageContaining("no objective");
        assertThatThrownBy(() -> Problem.builder(1, 0.2, 0.8).integers(0)).hasMessageContaining("whole number");
        assertThatThrownBy(() -> Problem.builder(1, 0, 1)
                        .minimize(x -> 0)
                        .externalConstraints(1, 0)
                        .build())
                .hasMessageContaining("external objective");
        assertThatThrownBy(() -> TestFunction.ROSENBROCK.problem(1)).hasMessageContaining("at least 2");
    }

    @Test
    void badSettingsAreRefused() {
        OptimizerBuilder builder = Optimizer.builder(Fixtures.sphere(2));
        assertThatThrownBy(() -> builder.velocityLimit(Double.NaN))
                .hasMessage("velocityLimit must be in (0, 1], got NaN");
        assertThatThrownBy(() -> builder.swarmSize(0)).hasMessage("swarmSize must be at least 1, got 0");
        assertThatThrownBy(() -> builder.diversityThresholds(2, 1)).hasMessageContaining("got 1.0");
        assertThatThrownBy(() -> builder.timeLimit(Duration.ZERO)).hasMessageContaining("positive");
        assertThatThrownBy(() -> builder.startPoints(new double[] {0, 6}))
                .hasMessageContainingAll("variable 1 of start point 0", "got 6.0");
        assertThatThrownBy(() -> builder.swarmSize(1)
                        .startPoints(new double[2], new double[2])
                        .build())
                .hasMessageContaining("2 start points");
    }

    @Test
    void aSwarmTooLargeForAnArrayIsRefused() {
        assertThatThrownBy(() -> Fixtures.optimizer(Fixtures.sphere(100_000), Algorithm.BPSO)
                        .build())
                .isInstanceOf(IllegalArgumentException.class)
                .hasMessageContainingAll("200000 particles", "at most 2147483639");
        assertThatThrownBy(() -> Optimizer.builder(Fixtures.sphere(2))
                        .swarmSize(Integer.MAX_VALUE)
                        .build())
                .hasMessageContaining("at most 2147483639");
    }

    @Test
    void aSwarmTooLargeForTheHeapIsRefused() throws Exception {
        assertThat(Fixtures.output(Fixtures.thisJdk(), List.of("-Xmx32m"), SmallHeap.class))
                .singleElement()
                .asString()
                .contains("4000 particles", "MiB", "-Xmx");
    }

    static final class SmallHeap {
        public static void main(String[] arguments) {
            try {
                Optimizer.builder(Fixtures.sphere(2000))
                        .algorithm(Algorithm.BPSO)
                        .build();
            } catch (IllegalArgumentException e) {
                System.out.println(e.getMessage());
            }
        }
    }

    @Test
    void misusedAskAndTellLeavesTheRunIntact() {
        Problem problem = Fixtures.sphere(3);
        Optimizer optimizer =
                Fixtures.optimizer(problem, Algorithm.QIPSO).maxIterations(20).build();
        AskTell exchange = optimizer.askTell();
        assertThatThrownBy(() -> exchange.tell(0, 1)).hasMessageContaining("call ask first");
        assertThat(exchange.ask()).isEqualTo(6);
        double[] x = new double[3];
        exchange.point(2, x);
        exchange.tell(2, Fixtures.sphere(x));
        assertThat(exchange.ask()).isEqualTo(6);
        assertThatThrownBy(() -> exchange.tell(2, -1)).hasMessageContaining("already told");
        assertThatThrownBy(() -> exchange.tell(new double[6])).hasMessageContaining("already told");
        assertThatThrownBy(() -> exchange.tell(new double[5])).hasMessageContaining("length 6, got 5");
        assertThatThrownBy(() -> exchange.tell(6, -1)).hasMessageContaining("got 6");
        assertThatThrownBy(() -> exchange.tell(0, -1, new double[1])).hasMessageContaining("length 0, got 1");
        assertThatThrownBy(() -> exchange.point(0, new double[2])).hasMessageContaining("length 3, got 2");
        assertThatThrownBy(optimizer::result).hasMessageContaining("not finished");
        assertThat(Fixtures.bits(optimizer.run()))
                .isEqualTo(Fixtures.bits(Fixtures.optimizer(problem, Algorithm.QIPSO)
                        .maxIterations(20)
                        .build()
                        .run()));
        assertThatThrownBy(() -> exchange.tell(0, 1)).hasMessageContaining("call ask first");
    }

    @Test
    void anExternalProblemNeedsAskAndTellAndItsConstraints() {
        Optimizer optimizer = Optimizer.builder(Problem.builder(1, -5, 5)
                        .minimizeExternal()
                        .externalConstraints(1, 0)
                        .build())
                .seed(1)
                .maxEvaluations(3000)
                .build();
        assertThatThrownBy(optimizer::run).hasMessageContaining("ask and tell");
        AskTell exchange = optimizer.askTell();
        double[] x = new double[1];
        exchange.ask();
        assertThatThrownBy(() -> exchange.tell(0, 1)).hasMessageContaining("external constraints");
        for (int count = exchange.ask(); count > 0; count = exchange.ask()) {
            for (int i = 0; i < count; i++) {
                exchange.point(i, x);
                exchange.tell(i, x[0], new double[] {1 - x[0]});
            }
        }
        assertThat(optimizer.result().value()).isBetween(1.0, 1 + 1e-8);
    }

    @Test
    void aListenerCannotDriveTheRun() {
        AtomicReference<Optimizer> self = new AtomicReference<>();
        self.set(Optimizer.builder(Fixtures.sphere(2))
                .listener(progress -> self.get().step())
                .build());
        assertThatThrownBy(self.get()::run).hasMessageContaining("already at work");
    }
}
