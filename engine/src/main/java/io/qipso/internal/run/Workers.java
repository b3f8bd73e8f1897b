package io.qipso.internal.run;

import java.util.Arrays;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicReference;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Supplier;
import org.agrona.concurrent.IdleStrategy;
import org.jspecify.annotations.Nullable;

/** Shares a range of units between the calling thread and any helpers, which it starts and ends. */
final class Workers implements AutoCloseable {
    /** The work on one unit. Returns false to have no more units handed out. */
    interface Task {
        boolean run(int unit, int thread);
    }

    /** Units slower than this are worth waking threads for, since they may be waiting rather than computing. */
    private static final long SLOW_UNIT_NANOS = 250_000;

    private static final long WATCH_NANOS = 1_000_000;

    private final Task task;

    /** The threads that have a core each, the caller among them. The rest are reserves, which sleep until woken. */
    private final int regulars;

    private final Thread[] helpers;
    private final IdleStrategy callerIdle;
    private final Shares shares;

    private final AtomicInteger busyHelpers = new AtomicInteger();
    private final AtomicReference<@Nullable Throwable> failure = new AtomicReference<>();
    private volatile boolean closed;
    private volatile int sweeps;
    private boolean slow;
    private int reached;

    Workers(int threads, Supplier<IdleStrategy> idleStrategies, Task task) {
        this.task = task;
        callerIdle = idleStrategies.get();
        regulars = Math.min(threads, Runtime.getRuntime().availableProcessors());
        shares = new Shares(regulars);
        helpers = new Thread[threads - 1];
        for (int i = 0; i < helpers.length; i++) {
            int thread = i + 1;
            IdleStrategy idle = thread < regulars ? idleStrategies.get() : null;
            helpers[i] = new Thread(() -> serve(thread, idle), "qipso-worker-" + thread);
            helpers[i].setDaemon(true);
        }
    }

    void start() {
        for (int i = 0; i < helpers.length; i++) {
            try {
                helpers[i].start();
            } catch (OutOfMemoryError e) {
                close();
                throw new IllegalArgumentException(
                        "only " + (i + 1) + " of " + (helpers.length + 1)
                                + " threads could start, since the system limits threads or address space ("
                                + e.getMessage() + "); ask for fewer",
                        e);
            }
        }
    }

    boolean includes(Thread thread) {
        return Arrays.asList(helpers).contains(thread);
    }

    /** Runs units until they end or one says stop. What a task throws, on any thread, is thrown here. */
    void run(int from, int to) {
        if (helpers.length == 0 || to - from < 2) {
            reached = from;
            boolean goOn = true;
            while (goOn && reached < to) {
                goOn = task.run(reached++, 0);
            }
            return;
        }
        shares.deal(from, to);
        if (helpers.length >= regulars) {
            runFirstWithReserves(from);
            drain(shares.claim(0), 0);
        } else {
            drain(from, 0);
        }
        callerIdle.reset();
        while (busyHelpers.get() > 0) {
            callerIdle.idle();
        }
        reached = to;
        Throwable thrown = failure.getAndSet(null);
        if (thrown != null) {
            Workers.<RuntimeException>rethrow(thrown);
        }
    }

    /** {@link #run} started no unit from this one on. */
    int reached() {
        return reached;
    }

    @SuppressWarnings("NonAtomicVolatileUpdate") // There is one writer.
    private void runFirstWithReserves(int unit) {
        sweeps++;
        if (slow) {
            wakeReserves();
        }
        long start = System.nanoTime();
        if (!runCatching(unit, 0)) {
            shares.withdraw();
        }
        slow = System.nanoTime() - start > SLOW_UNIT_NANOS;
    }

    private void wakeReserves() {
        int end = Math.min(helpers.length, regulars - 1 + shares.unclaimed());
        for (int i = regulars - 1; i < end; i++) {
            LockSupport.unpark(helpers[i]);
        }
    }

    private void serve(int thread, @Nullable IdleStrategy idle) {
        while (!closed) {
            // A function may have set the flag, and a thread that has it cannot park.
            Thread.interrupted();
            if (idle == null) {
                standBy(thread);
            } else if (shares.hasOwn(thread)) {
                help(thread);
                idle.reset();
            } else {
                idle.idle();
            }
        }
    }

    /** The first reserve keeps watch, for a sweep that is slow before the caller can know it. */
    private void standBy(int thread) {
        if (thread > regulars) {
            LockSupport.park();
        } else {
            int sweep = sweeps;
            int before = shares.unclaimed();
            long start = System.nanoTime();
            LockSupport.parkNanos(WATCH_NANOS);
            boolean woken = System.nanoTime() - start < WATCH_NANOS;
            if (!woken && (sweep != sweeps || before - shares.unclaimed() > regulars * WATCH_NANOS / SLOW_UNIT_NANOS)) {
                return;
            }
            wakeReserves();
        }
        help(thread);
    }

    private void help(int thread) {
        busyHelpers.incrementAndGet();
        drain(shares.claim(thread), thread);
        busyHelpers.decrementAndGet();
    }

    private void drain(int first, int thread) {
        for (int unit = first; unit != Shares.NONE; unit = shares.claim(thread)) {
            if (!runCatching(unit, thread)) {
                shares.withdraw();
            }
        }
    }

    private boolean runCatching(int unit, int thread) {
        try {
            return task.run(unit, thread);
        } catch (Throwable thrown) {
            failure.compareAndSet(null, thrown);
            return false;
        }
    }

    /** Other JVM languages throw checked exceptions from lambdas, and the caller should get those unchanged too. */
    @SuppressWarnings("unchecked")
    private static <T extends Throwable> void rethrow(Throwable thrown) throws T {
        throw (T) thrown;
    }

    @Override
    public void close() {
        closed = true;
        Arrays.stream(helpers).forEach(LockSupport::unpark);
        boolean interrupted = false;
        for (Thread helper : helpers) {
            while (helper.isAlive() && helper != Thread.currentThread()) {
                try {
                    LockSupport.unpark(helper);
                    helper.join(1);
                } catch (InterruptedException e) {
                    interrupted = true;
                }
            }
        }
        if (interrupted) {
            Thread.currentThread().interrupt();
        }
    }
}
