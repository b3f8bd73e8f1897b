package io.qipso.internal.kernel;

import org.jspecify.annotations.Nullable;

/** A vector kernel that is made at run time. Like a {@link Gate}, it is used only once a drill of it allocates nothing. */
public abstract class GeneratedKernel {
    /** The time that it would have saved so far in this JVM. An estimate, so races do no harm. */
    double savingNanos;

    private volatile boolean isCompiled;
    private @Nullable Drill drill;

    /** Makes the kernel, and returns what calls it once on scratch data, taking every branch. */
    protected abstract Runnable rehearsal();

    public final boolean isCompiled() {
        return isCompiled;
    }

    final synchronized Drill drill() {
        if (drill == null) {
            Runnable call = rehearsal();
            drill = new Drill(call, call, () -> isCompiled = true);
        }
        return drill;
    }
}
