package io.qipso.internal.kernel;

import java.lang.invoke.MethodHandle;
import java.util.List;
import java.util.concurrent.locks.LockSupport;
import java.util.function.DoubleSupplier;
import org.jspecify.annotations.Nullable;

/** Sends each kernel call of one run down the scalar or the vector path. */
public abstract class Router {
    private static final long REST_NANOS = 200_000;

    private final Payoff payoff = new Payoff();
    private KernelPolicy policy;
    private boolean usedVectors;

    Router(KernelPolicy policy) {
        this.policy = policy;
    }

    /** {@code progress} gives the share of the run that is done, or 0 if its end is not known. */
    public void track(DoubleSupplier progress) {
        payoff.follow(progress);
    }

    public KernelPolicy policy() {
        return policy;
    }

    /** Whether a call may still be spent on getting code compiled, which allocates. */
    public boolean mayCompile() {
        return policy == KernelPolicy.ADAPTIVE || policy == KernelPolicy.VECTOR;
    }

    /** From now on, no call goes to a kernel that is not compiled, and none is spent on compiling. */
    public void settle() {
        policy = policy == KernelPolicy.SCALAR ? policy : KernelPolicy.SETTLED;
    }

    /** The vector kernels' name once any of them has taken over, else the scalar ones'. */
    public String name() {
        return usedVectors || policy == KernelPolicy.VECTOR
                ? "vector-" + VectorSupport.lanes() * Double.SIZE
                : "scalar";
    }

    /** Compiles every kernel that has had a scalar call here, and all those of some owners. Returns whether it did. */
    public boolean compile(List<String> owners, long deadline) {
        boolean done = false;
        while (!done && System.nanoTime() - deadline < 0) {
            done = true;
            for (Gate gate : Gate.all()) {
                if (gate.compiled == null && (payoff.rows[gate.id] > 0 || owners.contains(gate.owner))) {
                    gate.drill().work();
                    done &= gate.compiled != null;
                }
            }
            LockSupport.parkNanos(done ? 0 : REST_NANOS);
        }
        return done;
    }

    /** Returns whether they were all compiled in time. */
    public static boolean compileAll(List<GeneratedKernel> kernels, long deadline) {
        for (GeneratedKernel kernel : kernels) {
            while (!kernel.isCompiled() && System.nanoTime() - deadline < 0) {
                kernel.drill().work();
                LockSupport.parkNanos(REST_NANOS);
            }
        }
        return kernels.stream().allMatch(GeneratedKernel::isCompiled);
    }

    /** Whether a generated kernel is to run. If not, it would have saved about this many nanoseconds. */
    public final boolean admits(GeneratedKernel kernel, double savingNanos) {
        if (policy == KernelPolicy.SCALAR) {
            return false;
        }
        if (kernel.isCompiled() || policy == KernelPolicy.VECTOR) {
            if (!usedVectors) {
                usedVectors = true;
            }
            return true;
        }
        if (policy == KernelPolicy.ADAPTIVE) {
            payoff.forgo(kernel, savingNanos);
        }
        return false;
    }

    /** Returns the vector twin, or null if the scalar one is to run and then {@link #leave}. */
    final @Nullable MethodHandle enter(Gate gate, int rows) {
        if (policy == KernelPolicy.SCALAR) {
            return null;
        }
        MethodHandle twin = gate.compiled;
        if (twin == null) {
            return enterCold(gate, rows);
        }
        // Not written when already set, or worker threads would fight over the cache line.
        if (!usedVectors) {
            usedVectors = true;
        }
        return twin;
    }

    private @Nullable MethodHandle enterCold(Gate gate, int rows) {
        if (policy == KernelPolicy.VECTOR) {
            return gate.twin();
        }
        payoff.beforeScalarCall(gate, rows, policy == KernelPolicy.ADAPTIVE);
        return null;
    }

    final void leave(Gate gate) {
        if (policy == KernelPolicy.ADAPTIVE) {
            payoff.afterScalarCall(gate);
        }
    }

    static RuntimeException unchecked(Throwable thrown) {
        if (thrown instanceof Error error) {
            throw error;
        }
        return thrown instanceof RuntimeException exception ? exception : new IllegalStateException(thrown);
    }
}
