package io.qipso.internal.math;

import com.sun.management.HotSpotDiagnosticMXBean;
import java.lang.management.ManagementFactory;
import org.jspecify.annotations.Nullable;

/** Reads HotSpot's flags. */
public final class VmOptions {
    private static final long START = System.nanoTime();
    private static final @Nullable Object BEAN = bean();
    private static final long LOADING_NANOS = System.nanoTime() - START;

    private VmOptions() {}

    private static @Nullable Object bean() {
        try {
            return ManagementFactory.getPlatformMXBean(HotSpotDiagnosticMXBean.class);
        } catch (IllegalArgumentException | SecurityException | LinkageError e) {
            return null;
        }
    }

    /** The flag's value, or null if this JVM has no such flag or no way to ask. */
    public static @Nullable String get(String name) {
        try {
            return BEAN == null
                    ? null
                    : ((HotSpotDiagnosticMXBean) BEAN).getVMOption(name).getValue();
        } catch (IllegalArgumentException | SecurityException e) {
            return null;
        }
    }

    /** How long the management classes took to load, which shows how fast this JVM gets new code going. */
    public static long loadingNanos() {
        return LOADING_NANOS;
    }
}
