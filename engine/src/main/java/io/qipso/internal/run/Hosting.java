package io.qipso.internal.run;

import io.qipso.KernelMode;
import io.qipso.ProgressListener;
import io.qipso.internal.kernel.KernelPolicy;
import io.qipso.internal.kernel.VectorSupport;
import java.util.function.Supplier;
import org.agrona.concurrent.IdleStrategy;
import org.agrona.concurrent.NanoClock;
import org.jspecify.annotations.Nullable;

/** The choices that do not change a run's result, and so are not part of a checkpoint. */
public record Hosting(
        KernelMode kernels,
        int threads,
        Supplier<IdleStrategy> idleStrategies,
        NanoClock clock,
        @Nullable ProgressListener listener) {
    public static KernelPolicy kernelPolicy(KernelMode kernels) {
        String obstacle = kernels == KernelMode.SCALAR ? null : VectorSupport.obstacle();
        if (kernels == KernelMode.VECTOR && obstacle != null) {
            throw new IllegalArgumentException("the vector kernels cannot run: " + obstacle);
        }
        return switch (kernels) {
            case SCALAR -> KernelPolicy.SCALAR;
            case VECTOR -> KernelPolicy.VECTOR;
            case AUTO -> VectorSupport.compiles() ? KernelPolicy.ADAPTIVE : KernelPolicy.SCALAR;
        };
    }
}
