package io.qipso.internal.kernel;

import static io.qipso.internal.layout.Tiles.WIDTH;

import com.sun.management.ThreadMXBean;
import io.qipso.internal.layout.Region;
import io.qipso.math.Rows;
import java.lang.management.ManagementFactory;
import java.lang.reflect.Method;
import java.util.Arrays;
import java.util.Objects;
import java.util.concurrent.atomic.AtomicBoolean;

/**
 * Gets one vector kernel compiled, on scratch data. C2 leaves out any branch that it has not seen taken, and throws the
 * code away when one is, so a drill covers short, odd and empty loops, and rare arguments.
 *
 * <p>Arguments are made from their types alone. Every {@code int} is the same small number, which serves as a count and
 * as an offset, since a kernel's branches do not depend on where its data lies.
 */
final class Drill {
    private static final int[] SIZES = {40, 0, 1, 2, 3, 5, 14, 23};
    private static final int LARGEST = 40;
    private static final int SCRATCH = (LARGEST + 3) * (LARGEST + 3) * WIDTH;
    private static final int CLEAN_ROUNDS = 3;

    /** Without a counter, this many rounds of a boxing kernel would move the heap's own, coarser figure. */
    private static final int ROUNDS_THAT_THE_HEAP_SHOWS = 6_000;

    /** C2 takes a method once it has seen this much of it, or far less under the launcher's flag. Further calls would only crowd its queue. */
    private static final int ROUNDS_WITHOUT_REST = Payoff.compilesEarly() ? 32 : 170;

    private static final int REST_PER_WORK = 5;
    private static final long LONGEST_REST_NANOS = 3_000_000;
    private static final long SLICE_NANOS = 4_000_000;
    private static final ThreadMXBean THREADS = (ThreadMXBean) ManagementFactory.getThreadMXBean();
    private static final AtomicBoolean UNDER_WAY = new AtomicBoolean();

    private final Gate gate;
    private final Kernels kernels = new Kernels(KernelPolicy.VECTOR);
    private final Method entry;
    private final Object[][] calls = new Object[SIZES.length][];
    private int rounds;
    private long restUntil = System.nanoTime();
    private long nanos;

    Drill(Gate gate) {
        this.gate = gate;
        entry = findEntry(gate);
        double[] scratch = new double[SCRATCH];
        Arrays.fill(scratch, 0.75);
        double[] arguments = Arrays.copyOf(scratch, LARGEST * WIDTH);
        arguments[arguments.length - 1] = -Double.MAX_VALUE;
        arguments[arguments.length - 2] = Double.POSITIVE_INFINITY;
        Class<?>[] types = entry.getParameterTypes();
        for (int call = 0; call < calls.length; call++) {
            calls[call] = new Object[types.length];
            for (int i = 0; i < types.length; i++) {
                boolean isInput = i + 1 < types.length && types[i + 1] == Rows.class;
                calls[call][i] =
                        argument(types[i], SIZES[call], isInput && types[i] == Rows.class ? arguments : scratch);
            }
        }
    }

    private static Method findEntry(Gate gate) {
        for (Class<?> type = Kernels.class; type != Router.class; type = type.getSuperclass()) {
            for (Method method : type.getDeclaredMethods()) {
                if (method.getName().equals(gate.entry)
                        && (gate.selector == null || method.getParameterTypes()[0].isInstance(gate.selector))) {
                    return method;
                }
            }
        }
        throw new LinkageError("the kernel " + gate.entry + " has no entry");
    }

    private Object argument(Class<?> type, int size, double[] data) {
        Box box = new Box(size, 0, size);
        for (Object candidate : new Object[] {
            data,
            new long[LARGEST + Streams.WORDS_PER_TILE],
            box,
            new Motion(box, 0),
            new Region(0, size),
            new Rows().wrap(data, 0, WIDTH)
        }) {
            if (type.isInstance(candidate)) {
                return candidate;
            }
        }
        if (type == int.class) {
            return size;
        }
        return type == double.class ? 0.5 : Objects.requireNonNull(gate.selector);
    }

    /** The time that drilling has taken so far. */
    long nanos() {
        return nanos;
    }

    /** Drills for about a slice, unless it is resting or another thread is drilling. Opens the gate if it can. */
    void work() {
        long start = System.nanoTime();
        if (start - restUntil < 0 || !UNDER_WAY.compareAndSet(false, true)) {
            return;
        }
        try {
            do {
                if (isClean()) {
                    gate.compiled = gate.twin();
                }
            } while (gate.compiled == null && rounds < ROUNDS_WITHOUT_REST && System.nanoTime() - start < SLICE_NANOS);
            long now = System.nanoTime();
            nanos += now - start;
            restUntil = rounds < ROUNDS_WITHOUT_REST
                    ? now
                    : now + Math.min(REST_PER_WORK * (now - start), LONGEST_REST_NANOS);
        } finally {
            UNDER_WAY.set(false);
        }
    }

    private boolean isClean() {
        boolean counted = THREADS.getCurrentThreadAllocatedBytes() >= 0;
        long before = allocation(counted);
        for (int clean = 0; clean < (counted ? CLEAN_ROUNDS : ROUNDS_THAT_THE_HEAP_SHOWS); clean++) {
            round();
            if (allocation(counted) != before) {
                return false;
            }
        }
        return true;
    }

    /** Virtual threads have no counter, and an application may turn it off. */
    private static long allocation(boolean counted) {
        return counted
                ? THREADS.getCurrentThreadAllocatedBytes()
                : Runtime.getRuntime().freeMemory();
    }

    private void round() {
        rounds++;
        try {
            for (Object[] call : calls) {
                entry.invoke(kernels, call);
            }
        } catch (ReflectiveOperationException e) {
            throw new LinkageError("the kernel " + gate.entry + " failed its drill", e);
        }
    }
}
