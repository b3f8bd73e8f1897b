package io.qipso.internal.kernel;

import java.lang.invoke.MethodHandle;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import org.jspecify.annotations.Nullable;

/**
 * The way to one vector kernel. Until C2 has compiled it, the kernel is slow and boxes its vectors, so the gate opens
 * only once a {@link Drill} of it allocates nothing. Gates are shared by all runs, as compiled code is.
 *
 * <p>The kernel is reached through a method handle that is not a constant, which C2 cannot see through. Inlined into a
 * large caller, a kernel would run out of inlining budget and box its vectors, long after it was seen to be compiled.
 */
final class Gate {
    static final int MOST = 128;

    private static final List<Gate> ALL = new CopyOnWriteArrayList<>();

    final int id = ALL.size();
    final String owner;
    final String entry;

    /** The first argument of an entry that serves several kernels. */
    final @Nullable Enum<?> selector;

    /** Read without synchronization: a stale null only picks the other twin, which gives the same bits. */
    @Nullable
    MethodHandle compiled;

    /** The time of one row on the scalar twin, and of all its calls in this JVM. Estimates, so races do no harm. */
    double nanosPerRow;

    double scalarNanos;

    private @Nullable MethodHandle twin;
    private @Nullable Drill drill;

    /** The vector twin is a static method of {@code owner}, named like the entry in {@link Kernels}. */
    Gate(String owner, String entry) {
        this(owner, entry, null);
    }

    private Gate(String owner, String entry, @Nullable Enum<?> selector) {
        this.owner = owner;
        this.entry = entry;
        this.selector = selector;
        ALL.add(this);
    }

    /** A gate for each constant, whose vector twin is named like the constant. */
    static Gate[] family(String owner, String entry, Enum<?>[] selectors) {
        Gate[] gates = new Gate[selectors.length];
        for (int i = 0; i < gates.length; i++) {
            gates[i] = new Gate(owner, entry, selectors[i]);
        }
        return gates;
    }

    static List<Gate> all() {
        return ALL;
    }

    MethodHandle twin() {
        MethodHandle handle = twin;
        if (handle == null) {
            handle = bind();
        }
        return handle;
    }

    private synchronized MethodHandle bind() {
        if (twin == null) {
            twin = VectorSupport.bind(
                    owner, selector == null ? entry : selector.name().replace("_", ""));
        }
        return twin;
    }

    synchronized Drill drill() {
        if (drill == null) {
            MadeUpCalls calls = new MadeUpCalls(this);
            drill = new Drill(calls, calls::glance, () -> compiled = twin());
        }
        return drill;
    }
}
