package io.qipso;

import static io.qipso.Fixtures.optimizer;
import static org.assertj.core.api.Assertions.assertThat;

import io.qipso.problems.TestFunction;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.locks.LockSupport;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Interrupts, failures and threads, as an application that embeds the engine meets them. */
class HostingTest {
    private static OptimizerBuilder endless(Problem problem) {
        return optimizer(problem, Algorithm.BPSO).swarmSize(64).maxIterations(Long.MAX_VALUE - 1);
    }

    private static void awaitWork(Optimizer optimizer) {
        while (!optimizer.readBest(new BestSoFar(new double[optimizer.problem().dimension()]))) {
            Thread.onSpinWait();
        }
    }

    private static List<Thread> workers() {
        return Thread.getAllStackTraces().keySet().stream()
                .filter(thread -> thread.getName().startsWith("qipso-worker"))
                .toList();
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void anAgentReportsAFailingPointOnceAndGoesOn(boolean batched) {
        ToDoubleFunction<double[]> f = x -> {
            if (x[0] == 1.25) {
                throw new ArithmeticException("a bad point");
            }
            return Fixtures.sphere(x);
        };
        ProblemBuilder problem = Problem.builder(1, -5, 5).minimize(f);
        if (batched) {
            problem.minimizeBatch(batch -> IntStream.range(0, batch.size())
                    .forEach(i -> batch.set(i, f.applyAsDouble(new double[] {batch.get(i, 0)}))));
        }
        Optimizer optimizer = endless(problem.build())
                .startPoints(new double[] {3}, new double[] {1.25})
                .maxEvaluations(5_000)
                .build();
        assertThat(failuresUntilIdle(new OptimizerAgent(optimizer, Duration.ofMillis(1))))
                .containsExactly("a bad point");
        assertThat(optimizer.result().evaluations()).isEqualTo(5_000);
        assertThat(optimizer.result().nanEvaluations()).isEqualTo(1);
        assertThat(optimizer.result().value()).isLessThan(1e-6);
    }

    @Test
    void anAgentIdlesAfterAFailureThatWouldRecur() {
        Problem problem = Problem.builder(1, -5, 5)
                .minimize(x -> x[0])
                .inequality(x -> -x[0])
                .build();
        Optimizer optimizer = endless(problem)
                .penalty(Penalty.of(1, 1).withWeights((constraint, iteration) -> 2.0 - iteration))
                .build();
        OptimizerAgent agent = new OptimizerAgent(optimizer, Duration.ofMillis(1));
        for (int round = 0; round < 2; round++) {
            assertThat(failuresUntilIdle(agent)).singleElement().asString().contains("iteration 3");
            assertThat(optimizer.result().stopReason()).isEqualTo(StopReason.CANCELLED);
            agent.requestWarmRestart();
        }
    }

    private static List<String> failuresUntilIdle(OptimizerAgent agent) {
        List<String> failures = new ArrayList<>();
        for (int work = 1; work > 0 && failures.size() < 10; ) {
            try {
                work = agent.doWork();
            } catch (RuntimeException e) {
                failures.add(e.getMessage());
            }
        }
        return failures;
    }

    @Test
    void anInterruptCancelsARunThatCanThenBeSaved(@TempDir Path folder) throws Exception {
        ExecutorService executor = Executors.newSingleThreadExecutor();
        try (Optimizer optimizer = endless(Fixtures.sphere(5)).threads(2).build()) {
            Future<Boolean> flagKept = executor.submit(() -> {
                optimizer.run();
                optimizer.saveCheckpoint(folder.resolve("saved"));
                return Thread.currentThread().isInterrupted();
            });
            awaitWork(optimizer);
            executor.shutdownNow();
            assertThat(flagKept.get()).isTrue();
            assertThat(optimizer.result().stopReason()).isEqualTo(StopReason.CANCELLED);
            assertThat(Optimizer.builder(optimizer.problem())
                            .resumeFrom(folder.resolve("saved"))
                            .build()
                            .progress()
                            .bestValue())
                    .isEqualTo(optimizer.result().value());
        }
    }

    @Test
    void anotherThreadCanCancelAndClose() {
        for (int round = 0; round < 20; round++) {
            Optimizer optimizer = endless(Fixtures.sphere(5)).threads(2).build();
            boolean stepwise = round % 2 == 0;
            CompletableFuture<Result> result = CompletableFuture.supplyAsync(() -> {
                while (stepwise && optimizer.step()) {
                    Thread.yield();
                }
                return optimizer.run();
            });
            awaitWork(optimizer);
            optimizer.cancel();
            optimizer.close();
            assertThat(workers()).isEmpty();
            assertThat(result.join().stopReason()).isEqualTo(StopReason.CANCELLED);
        }
    }

    @Test
    void aWorkerWhoseFlagWasSetStillSleeps() throws InterruptedException {
        Thread caller = Thread.currentThread();
        AtomicBoolean flagged = new AtomicBoolean();
        Problem problem = Problem.builder(1, -5, 5)
                .minimize(x -> {
                    if (Thread.currentThread() != caller) {
                        Thread.currentThread().interrupt();
                        flagged.set(true);
                    }
                    return x[0];
                })
                .build();
        try (Optimizer optimizer = endless(problem).swarmSize(4096).threads(2).build()) {
            while (!flagged.get()) {
                optimizer.step();
            }
            Thread worker = workers().get(0);
            while (worker.isInterrupted() || worker.getState() != Thread.State.TIMED_WAITING) {
                Thread.sleep(1);
            }
            assertThat(worker.isAlive()).isTrue();
        }
    }

    @Test
    void threadsBeyondTheCoresSleepUntilFunctionsWait() throws InterruptedException {
        int threads = Runtime.getRuntime().availableProcessors() + 20;
        CountDownLatch together = new CountDownLatch(threads);
        Set<Thread> arrived = ConcurrentHashMap.newKeySet();
        Problem problem = Problem.builder(1, -5, 5)
                .minimize(x -> {
                    if (arrived.add(Thread.currentThread())) {
                        together.countDown();
                    }
                    while (together.getCount() > 0) {
                        LockSupport.parkNanos(1_000_000);
                    }
                    return x[0];
                })
                .build();
        try (Optimizer optimizer = endless(problem)
                .swarmSize(8 * threads)
                .threads(threads)
                .maxIterations(1)
                .build()) {
            while (workers().stream()
                            .filter(worker -> worker.getState() == Thread.State.WAITING)
                            .count()
                    < 19) {
                Thread.sleep(1);
            }
            optimizer.run();
            assertThat(arrived).hasSize(threads);
        }
    }

    @Test
    void aRuntimeWithoutManagementSaysSo() throws Exception {
        assertThat(Fixtures.output(
                        Fixtures.thisJdk(),
                        List.of("--limit-modules=java.base,jdk.incubator.vector", "--add-modules=jdk.incubator.vector"),
                        WhyNot.class))
                .containsExactly(
                        "the runtime lacks the module jdk.management, which tells whether vector code is compiled",
                        "100");
    }

    static final class WhyNot {
        public static void main(String[] arguments) {
            System.out.println(KernelMode.whyNoVectors().orElseThrow());
            System.out.println(Optimizer.builder(TestFunction.SPHERE.problem(2))
                    .maxEvaluations(100)
                    .build()
                    .run()
                    .evaluations());
        }
    }

    @Test
    void anEvaluatorScoresWholeTilesInOneWorkspace() {
        List<Integer> sizes = new ArrayList<>();
        AtomicInteger workspaces = new AtomicInteger();
        Evaluator evaluator = Problem.builder(1, 0, 99)
                .minimizeBatch(new BatchFunction() {
                    @Override
                    public void evaluate(Batch batch) {
                        sizes.add(batch.size());
                        IntStream.range(0, batch.size()).forEach(i -> batch.set(i, batch.get(i, 0) + batch.random(i)));
                    }

                    @Override
                    public BatchFunction forThread() {
                        workspaces.incrementAndGet();
                        return this;
                    }
                })
                .build()
                .evaluator();
        double[][] points =
                IntStream.range(0, 11).mapToObj(i -> new double[] {i}).toArray(double[][]::new);
        double[] random = IntStream.range(0, 11).mapToDouble(i -> i / 16.0).toArray();
        evaluator.evaluate(points, random);
        assertThat(evaluator.evaluate(points, random).get(9).value()).isEqualTo(9 + 9 / 16.0);
        assertThat(sizes).containsExactly(8, 3, 8, 3);
        assertThat(workspaces).hasValue(1);
    }
}
