package io.qipso.formula;

import static io.qipso.math.Rows.WIDTH;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import com.sun.management.ThreadMXBean;
import io.qipso.Algorithm;
import io.qipso.KernelMode;
import io.qipso.Optimizer;
import io.qipso.OptimizerBuilder;
import io.qipso.Problem;
import io.qipso.Result;
import io.qipso.internal.kernel.GeneratedKernel;
import io.qipso.internal.kernel.KernelPolicy;
import io.qipso.internal.kernel.Kernels;
import io.qipso.internal.kernel.VectorSupport;
import io.qipso.math.UnaryOperation;
import java.lang.management.ManagementFactory;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Every shape of pass, on every path: a point alone, a tile in blocks, and a tile through generated kernels. */
class SlopesTest {
    private static final int N = 36;
    private static final String HEAD = """
            param n = 36  param gain = 0.7  param price = [5, 3, 9]
            param a[k in 1..12, i in 1..n] = sin(k*i)
            var x[1..n] in [-2, 2]
            let u[i in 1..n] = cos(x[i])*gain
            let near[i in 1..n, j in 1..n] = 1/(abs(i - j) + (x[i] - x[j])^2)
            let level[t in 0..n] = if(t == 0, 1, gain*level[t-1] + x[t]*sin(level[t-1]))
            """;

    static Stream<String> objectives() {
        return Stream.of(
                "sum(i in 1..n, x[i]^2 - 10*cos(2*pi*x[i]) + sin(x[i]))",
                "sum(i in 1..n-1, 100*(x[i+1] - x[i]^2)^2 + (1 - x[i])^2)",
                "sum(i in 1..n, j in i+1..n, 1/sqrt(0.1 + (u[i] - u[j])^2))",
                "sum(i in 1..n, j in 1..n, x[i]*x[j]*x[n+1-j])",
                "sum(k in 1..12, (sum(i in 1..n, a[k,i]*x[i]) - k)^2) + sum(i in 1..n, abs(x[i]))",
                "max(k in 1..12, abs(sum(i in 1..n, a[k,i]*x[i]))) + min(i in 1..n, exp(x[i]))",
                "sum(i in 1..n, (x[i] - if(i > 1, x[i-1], 0))^2*log(3 + x[i]))",
                "sum(i in 1..n, if(x[i] > 0, sqrt(x[i]), max(x[i], -1)^2))",
                "prod(i in 1..n, 1 + x[i]/9) + sum(i in 1..n, tanh(x[i]) + (2.5 + x[i])^gain)",
                "sum(i in 1..n, exp(-700*x[i]^2) + x[i]*price[if(x[i] > 0, 1, 2)])",
                "sum(i in 1..n, j in i+1..n, near[i, j]*(near[i, j] - 1))",
                "level[n] + sum(t in 1..n, level[t]^2)");
    }

    private final double[] x = new Random(5).doubles(N, -2, 2).toArray();

    private static Formula formula(String objective) {
        return Formula.fromText(HEAD + "minimize " + objective + " subject to " + objective + " <= 0")
                .build();
    }

    @ParameterizedTest
    @MethodSource("objectives")
    void slopesAreRightAndFollowTheParameters(String objective) {
        Formula formula = formula(objective);
        for (double gain : new double[] {0.7, -0.4}) {
            formula.set("gain", gain);
            double[] gradient = Models.gradient(formula.structure, x, KernelPolicy.SCALAR);
            double[] row = Models.jacobian(formula.structure, x)[0];
            for (int d = 0; d < N; d++) {
                double[] above = x.clone();
                double[] below = x.clone();
                above[d] += 1e-6;
                below[d] -= 1e-6;
                double measured = (formula.problem().evaluate(above).value()
                                - formula.problem().evaluate(below).value())
                        / 2e-6;
                assertThat(gradient[d]).isCloseTo(measured, within(1e-4));
                assertThat(row[d]).isCloseTo(gradient[d], within(1e-9));
            }
        }
    }

    @ParameterizedTest
    @MethodSource("objectives")
    void everyPathGivesTheSameBits(String objective) {
        Formula formula = formula(objective);
        double[] alone = Models.gradient(formula.structure, x, KernelPolicy.SCALAR);
        boolean hasVectors = KernelMode.whyNoVectors().isEmpty();
        for (KernelPolicy policy :
                List.of(KernelPolicy.SCALAR, hasVectors ? KernelPolicy.VECTOR : KernelPolicy.SCALAR)) {
            double[] b = new double[2 * N * WIDTH];
            Arrays.setAll(b, i -> x[i / WIDTH % N] * (i % WIDTH == 5 ? 1 : 0.1 * (i % WIDTH) + 0.05));
            formula.structure.objectiveSlopes(new Kernels(policy)).atTile(b, 0, 255, N * WIDTH);
            assertThat(IntStream.range(0, N)
                            .mapToDouble(d -> b[(N + d) * WIDTH + 5])
                            .toArray())
                    .isEqualTo(alone);
            Result result = Optimizer.builder(formula.problem())
                    .algorithm(Algorithm.BPSO)
                    .kernels(KernelMode.valueOf(policy.name()))
                    .swarmSize(16)
                    .maxEvaluations(48)
                    .seed(1)
                    .build()
                    .run();
            assertThat(result.value())
                    .isEqualTo(formula.problem().evaluate(result.position()).value());
        }
    }

    @Test
    void generatedFunctionsHaveTheEnginesBitsOnAnyArgument() {
        double[] arguments = {0, -0.0, 1, -3.7, 1e-310, 705, 709.5, -720, -745.5, 751, -751, 3e9};
        for (UnaryOperation function :
                List.of(UnaryOperation.SIN, UnaryOperation.COS, UnaryOperation.EXP, UnaryOperation.LOG)) {
            Problem problem = Formula.fromText("var x[1..64] minimize max(i in 1..64, " + function + "(x[i]))")
                    .build()
                    .problem();
            for (double argument : DoubleStream.concat(Arrays.stream(arguments), new Random(1).doubles(40, -50, 50))
                    .toArray()) {
                double[] point = DoubleStream.generate(() -> argument).limit(64).toArray();
                Result result = Optimizer.builder(problem)
                        .algorithm(Algorithm.BPSO)
                        .kernels(KernelMode.whyNoVectors().isEmpty() ? KernelMode.VECTOR : KernelMode.SCALAR)
                        .swarmSize(2)
                        .startPoints(point, point)
                        .maxEvaluations(2)
                        .build()
                        .run();
                assertThat(Double.valueOf(result.value()))
                        .as("%s(%s)", function, argument)
                        .isEqualTo(Double.valueOf(function.apply(argument)));
            }
        }
    }

    @Test
    void atAKinkTheSidesShareTheSlope() {
        Formula formula = Formula.fromText(
                        "var x[1..12] minimize abs(x[1]) + max(x[2], x[3]) + 9*min(i in 4..12, x[i])")
                .build();
        assertThat(Models.gradient(formula.structure, new double[12], KernelPolicy.SCALAR))
                .containsExactly(0, 0.5, 0.5, 1, 1, 1, 1, 1, 1, 1, 1, 1);
    }

    @Test
    void aSlopeThatIsNotFiniteIsMeasured() {
        Problem problem = Formula.fromText(
                        "var x[1..30] in [-3, 3] start 0 minimize 0.1*sqrt(sum(i in 1..30, x[i]^2)) + sum(i in 1..30, (x[i] - 1)^2)")
                .build()
                .problem();
        Result result =
                Optimizer.builder(problem).seed(1).maxEvaluations(120).build().run();
        assertThat(result.position()[7]).isCloseTo(1 - 0.05 / Math.sqrt(30), within(1e-7));
    }

    @Test
    void slopesSaveEvaluationsAndCanBeTurnedOff() {
        Problem problem = Formula.fromText(
                        "var x[1..300] in [-9, 9] minimize sum(i in 2..300, (x[i] - x[i-1]/2 - 1)^2) + x[1]^2")
                .build()
                .problem();
        OptimizerBuilder builder = Optimizer.builder(problem).seed(1).maxEvaluations(250);
        Result exact = builder.build().run();
        assertThat(exact.value()).isLessThan(1e-12);
        assertThat(exact.slopeEvaluations()).isBetween(10L, 250L);
        Result blind = builder.slopes(false).build().run();
        assertThat(blind.value()).isGreaterThan(1);
        assertThat(blind.slopeEvaluations()).isZero();
    }

    @Test
    void generatedKernelsCompileAndThenAllocateNothing() {
        assumeTrue(VectorSupport.compiles());
        Formula formula = Formula.fromText(HEAD
                        + "minimize sum(i in 1..n, j in i+1..n, exp(-(u[i] - u[j])^2)) + sum(t in 1..n, level[t]^2)")
                .build();
        Optimizer optimizer = Optimizer.builder(formula.problem())
                .seed(1)
                .maxEvaluations(3_000)
                .build();
        Runnable work = () -> optimizer.runUntil(System.nanoTime() + Long.MAX_VALUE / 2);
        ThreadMXBean threads = (ThreadMXBean) ManagementFactory.getThreadMXBean();

        assertThat(optimizer.warmUp(Duration.ofMinutes(1))).isTrue();
        assertThat(formula.structure.kernels(true)).isNotEmpty().allMatch(GeneratedKernel::isCompiled);
        long before = threads.getCurrentThreadAllocatedBytes();
        work.run();
        assertThat(threads.getCurrentThreadAllocatedBytes() - before).isZero();
    }
}
