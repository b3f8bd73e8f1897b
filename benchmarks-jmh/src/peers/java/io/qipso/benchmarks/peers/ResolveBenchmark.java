package io.qipso.benchmarks.peers;

import java.util.concurrent.TimeUnit;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;

/** One tick of a loop whose data drifts: the data is handed over, and the problem solved again. */
@State(Scope.Thread)
@BenchmarkMode(Mode.SampleTime)
@OutputTimeUnit(TimeUnit.MICROSECONDS)
@Fork(value = 1, jvmArgsPrepend = "--add-modules=jdk.incubator.vector")
@SuppressWarnings("NullAway.Init") // JMH calls the set-up.
public class ResolveBenchmark {
    /** The data comes round after so many ticks. */
    static final int TICKS = 256;

    /** Solves a tick, and returns its value. */
    interface Loop {
        double solve(int tick);
    }

    @Param({"peak formula", "peak residuals", "peak lambda", "peak hipparchus", "dispatch formula", "dispatch ojalgo"})
    public String loop;

    private Loop solver;
    private int tick;

    private static Loop named(String name) {
        String[] words = name.split(" ", -1);
        return words[0].equals("peak") ? new PeakLoop().solvedBy(words[1]) : new DispatchLoop().solvedBy(words[1]);
    }

    /** A solver that is quick and wrong is not timed. */
    @Setup
    public void check() {
        solver = named(loop);
        Loop other = named(
                loop.endsWith("formula")
                        ? loop.startsWith("peak") ? "peak hipparchus" : "dispatch ojalgo"
                        : loop.replaceAll(" .*", " formula"));
        for (int t = 0; t < TICKS; t++) {
            double value = solver.solve(t);
            double expected = other.solve(t);
            if (!(Math.abs(value - expected) <= 1e-6 * Math.abs(expected))) {
                throw new IllegalStateException(
                        loop + " has " + value + " at tick " + t + ", and its peer " + expected);
            }
        }
    }

    @Benchmark
    public double tick() {
        tick = (tick + 1) % TICKS;
        return solver.solve(tick);
    }
}
