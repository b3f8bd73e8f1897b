package io.qipso.internal.kernel;

import io.qipso.internal.math.Fma;
import io.qipso.internal.math.VmOptions;
import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandles;
import java.lang.reflect.Field;
import java.lang.reflect.Method;
import org.jspecify.annotations.Nullable;

/** Probes the JVM once, and loads the vector kernels by name so that the rest runs without their module. */
public final class VectorSupport {
    private static final String MODULE = "jdk.incubator.vector";
    private static final @Nullable String OBSTACLE = probe();

    private VectorSupport() {}

    /** Why the vector kernels cannot run here, or null if they can. */
    public static @Nullable String obstacle() {
        return OBSTACLE;
    }

    /** The doubles in a vector. The first call loads the Vector API, which takes tens of milliseconds. */
    public static int lanes() {
        return Loaded.LANES;
    }

    /** On x86, C2 has no instructions for masks of two lanes, so most kernels would never stop boxing. */
    public static boolean compiles() {
        return OBSTACLE == null && !("16".equals(VmOptions.get("MaxVectorSize")) && VmOptions.get("UseAVX") != null);
    }

    static MethodHandle bind(String owner, String name) {
        try {
            for (Method method : Loaded.type(owner).getDeclaredMethods()) {
                if (method.getName().equalsIgnoreCase(name)) {
                    method.setAccessible(true);
                    return MethodHandles.lookup().unreflect(method);
                }
            }
            throw new NoSuchMethodException(name);
        } catch (ReflectiveOperationException e) {
            throw new LinkageError("a vector kernel did not load", e);
        }
    }

    private static @Nullable String probe() {
        if (ModuleLayer.boot().findModule(MODULE).isEmpty()) {
            return "the JVM was started without --add-modules " + MODULE;
        }
        if (ModuleLayer.boot().findModule("jdk.management").isEmpty()) {
            return "the runtime lacks the module jdk.management, which tells whether vector code is compiled";
        }
        String vectorBytes = VmOptions.get("MaxVectorSize");
        boolean tiered = "true".equals(VmOptions.get("TieredCompilation"));
        if (vectorBytes == null
                || "false".equals(VmOptions.get("UseCompiler"))
                || "true".equals(VmOptions.get("UseJVMCICompiler"))
                || "true".equals(VmOptions.get("NeverActAsServerClassMachine"))
                || "quick-only".equals(VmOptions.get("CompilationMode"))
                || (tiered && !"4".equals(VmOptions.get("TieredStopAtLevel")))) {
            return "HotSpot's C2 compiler is not in use, and vector code is slow without it";
        }
        if (!Fma.IN_HARDWARE) {
            return "the CPU has no fused multiply-add, or it is switched off";
        }
        if (Integer.parseInt(vectorBytes) < 2 * Double.BYTES) {
            return "the CPU has no vectors of 128 bits or more, or they are switched off";
        }
        return null;
    }

    private static final class Loaded {
        static final int LANES = load();

        static Class<?> type(String name) throws ClassNotFoundException {
            return Class.forName("io.qipso.internal.vector.".concat(name));
        }

        private static int load() {
            VectorSupport.class
                    .getModule()
                    .addReads(ModuleLayer.boot().findModule(MODULE).orElseThrow());
            try {
                Field lanes = type("Lanes").getDeclaredField("LANES");
                lanes.setAccessible(true);
                return lanes.getInt(null);
            } catch (ReflectiveOperationException e) {
                throw new LinkageError("the vector kernels did not load", e);
            }
        }
    }
}
