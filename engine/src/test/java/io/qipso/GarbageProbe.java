package io.qipso;

import com.sun.management.ThreadMXBean;
import io.qipso.internal.run.Preloader;
import io.qipso.math.BinaryOperation;
import io.qipso.math.Rows;
import io.qipso.math.UnaryOperation;
import io.qipso.problems.EngineeringProblem;
import io.qipso.problems.TestFunction;
import java.lang.management.ManagementFactory;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;

/** Warms optimizers up in a new JVM, and prints every byte that they allocate afterwards. */
final class GarbageProbe {
    private static final ThreadMXBean THREADS = (ThreadMXBean) ManagementFactory.getThreadMXBean();
    private static final Duration PATIENCE = Duration.ofMinutes(2);

    private GarbageProbe() {}

    public static void main(String[] arguments) throws Exception {
        switch (arguments[0]) {
            case "rare" -> rareArguments();
            case "uncounted" -> uncounted();
            case "loops" -> loops();
            default -> everyCall(KernelMode.valueOf(arguments[0]));
        }
    }

    private static long bytes(Runnable work) {
        long before = THREADS.getCurrentThreadAllocatedBytes();
        work.run();
        return THREADS.getCurrentThreadAllocatedBytes() - before;
    }

    private static void everyCall(KernelMode kernels) {
        Problem mixed = Problem.builder(6, -5, 5)
                .integers(0, 1, 2)
                .minimize(Fixtures::sphere)
                .equality(x -> x[0] + x[4] - 1.5)
                .build();
        Problem front = Problem.builder(6, -5, 5)
                .addObjective(Goal.MINIMIZE, Fixtures::sphere)
                .addObjective(Goal.MAXIMIZE, x -> x[0])
                .addObjective(Goal.MAXIMIZE, x -> x[1])
                .build();
        for (Algorithm algorithm :
                new Algorithm[] {Algorithm.QIPSO_PLUS, Algorithm.QIPSO, Algorithm.ARPSO, Algorithm.BPSO}) {
            for (Problem problem : List.of(
                    TestFunction.RASTRIGIN.problem(12),
                    TestFunction.SCHWEFEL_1_2.problem(400),
                    TestFunction.QUARTIC_NOISE.problem(4),
                    EngineeringProblem.STATIC_POWER.problem(),
                    EngineeringProblem.DYNAMIC_POWER.problem(),
                    mixed,
                    front)) {
                if (problem.goals().size() > 1 && algorithm != Algorithm.QIPSO_PLUS) {
                    continue;
                }
                double[] sink = new double[1];
                double[] point = new double[problem.dimension()];
                OptimizerBuilder builder = Fixtures.optimizer(problem, algorithm)
                        .kernels(kernels)
                        .diversityThresholds(1, 2)
                        .maxEvaluations(20_000)
                        .listener(progress -> {
                            progress.point(progress.points() - 1, point);
                            sink[0] += progress.diversity()
                                    + progress.bestValue()
                                    + progress.hypervolume()
                                    + progress.value(0)
                                    + progress.violation(0)
                                    + progress.phase().length();
                        });
                Optimizer optimizer =
                        (problem.equalityCount() > 0 ? builder.penalty(Penalty.of(1e4, 1.5)) : builder).build();
                BestSoFar best = new BestSoFar(new double[problem.dimension()]);
                double[] values = new double[problem.goals().size()];
                Runnable work = () -> useEveryCall(optimizer, best, values);
                Preloader.load(GarbageProbe.class);
                boolean compiled = optimizer.warmUp(PATIENCE);
                long bytes = bytes(work);
                System.out.println(algorithm + " " + problem.name() + ": " + compiled + " "
                        + optimizer.result().kernels().substring(0, 6) + " " + bytes);
            }
        }
    }

    private static void loops() {
        double[] goal = {1};
        ResidualFunction residuals = (x, out) -> {
            out[0] = 10 * (x[1] - x[0] * x[0]);
            out[1] = goal[0] - x[0];
        };
        Problem squares =
                Problem.builder(2, -3, 3).minimizeSquares(2, residuals).build();
        Problem ring = Problem.builder(2, -3, 3)
                .minimize(x -> goal[0] * x[0] + x[1])
                .gradient((x, slopes) -> {
                    slopes[0] = goal[0];
                    slopes[1] = 1;
                })
                .inequality(x -> x[0] * x[0] + x[1] * x[1] - 1)
                .inequalityGradient(0, (x, slopes) -> {
                    slopes[0] = 2 * x[0];
                    slopes[1] = 2 * x[1];
                })
                .build();
        for (OptimizerBuilder builder : List.of(
                Optimizer.builder(squares).localFirst().maxEvaluations(300),
                Optimizer.builder(ring).local())) {
            Optimizer optimizer = builder.seed(1).build();
            double[] start = {0.5, 0.5};
            Runnable work = () -> {
                for (goal[0] = -2; goal[0] < 2; goal[0] += 0.1) {
                    optimizer.warmRestart(start);
                    optimizer.runUntil(System.nanoTime() + PATIENCE.toNanos());
                }
            };
            Preloader.load(GarbageProbe.class);
            boolean compiled = optimizer.warmUp(PATIENCE);
            long bytes = bytes(work);
            System.out.println(
                    "loop: " + compiled + " " + optimizer.result().kernels().substring(0, 6) + " " + bytes);
        }
    }

    private static void useEveryCall(Optimizer optimizer, BestSoFar best, double[] values) {
        while (optimizer.step()) {
            optimizer.readBest(best);
        }
        optimizer.warmRestart();
        AskTell exchange = optimizer.askTell();
        for (int batch = 0; batch < 5; batch++) {
            for (int i = exchange.ask() - 1; i >= 0; i--) {
                exchange.point(i, best.position());
                if (values.length == 1) {
                    exchange.tell(i, best.position()[0]);
                } else {
                    System.arraycopy(best.position(), 0, values, 0, values.length);
                    exchange.tellObjectives(i, values);
                }
            }
        }
        optimizer.reset(3);
        while (optimizer.runUntil(System.nanoTime() + 20_000)) {
            optimizer.readBest(best);
        }
    }

    /** Every function of one number, on arguments that the warm-up never saw, here and in another optimizer. */
    private static void rareArguments() {
        double[] scale = {1};
        Optimizer warm = Optimizer.builder(elementary(100, scale))
                .algorithm(Algorithm.BPSO)
                .maxIterations(30)
                .build();
        Runnable work = () -> {
            warm.warmRestart();
            warm.runUntil(System.nanoTime() + PATIENCE.toNanos());
        };
        Preloader.load(GarbageProbe.class);
        boolean compiled = warm.warmUp(PATIENCE);
        for (double rare : new double[] {-1, -1e3, 150, 1e12, 1e-320, 0, Double.NaN, Double.POSITIVE_INFINITY}) {
            for (int dimension : new int[] {1, 3, 1001}) {
                Optimizer.builder(elementary(dimension, new double[] {rare}))
                        .kernels(KernelMode.VECTOR)
                        .maxEvaluations(48)
                        .build()
                        .run();
            }
            scale[0] = rare;
            long bytes = bytes(work);
            System.out.println(
                    rare + ": " + compiled + " " + warm.result().kernels().substring(0, 6) + " " + bytes);
        }
    }

    private static Problem elementary(int dimension, double[] scale) {
        UnaryOperation[] functions = UnaryOperation.values();
        Rows points = new Rows();
        Rows total = new Rows();
        Rows factor = new Rows().wrap(new double[Rows.WIDTH], 0, 0);
        Rows values = new Rows().wrap(new double[dimension * Rows.WIDTH], 0, Rows.WIDTH);
        return Problem.builder(dimension, 1, 5)
                .minimizeBatch(batch -> {
                    Arrays.fill(factor.array(), scale[0]);
                    Arrays.fill(batch.results(), 0);
                    points.wrap(batch.points(), batch.offset(), Rows.WIDTH);
                    batch.math().apply(BinaryOperation.MULTIPLY, points, factor, points, dimension);
                    batch.math().apply(BinaryOperation.POWER, points, factor, values, dimension);
                    batch.math().apply(BinaryOperation.ATAN2, points, factor, values, dimension);
                    batch.math().apply(BinaryOperation.MOD, points, factor, values, dimension);
                    for (UnaryOperation function : functions) {
                        batch.math().apply(function, points, values, dimension);
                        batch.math().accumulate(values, total.wrap(batch.results(), 0, 0), dimension);
                    }
                })
                .build();
    }

    /** On a virtual thread where the JDK has them, and else with the allocation counter off. */
    private static void uncounted() throws Exception {
        Optimizer optimizer = Optimizer.builder(TestFunction.RASTRIGIN.problem(30))
                .algorithm(Algorithm.BPSO)
                .maxIterations(300)
                .build();
        boolean[] compiled = {false};
        Runnable warmUp = () -> compiled[0] = optimizer.warmUp(PATIENCE);
        Runnable work = () -> optimizer.runUntil(System.nanoTime() + PATIENCE.toNanos());
        Preloader.load(GarbageProbe.class);
        if (Runtime.version().feature() >= 21) {
            ((Thread) Thread.class
                            .getMethod("startVirtualThread", Runnable.class)
                            .invoke(null, warmUp))
                    .join();
        } else {
            THREADS.setThreadAllocatedMemoryEnabled(false);
            warmUp.run();
            THREADS.setThreadAllocatedMemoryEnabled(true);
        }
        long bytes = bytes(work);
        System.out.println(
                "uncounted: " + compiled[0] + " " + optimizer.result().kernels().substring(0, 6) + " " + bytes);
    }
}
