package io.qipso.internal.kernel;

import static io.qipso.internal.layout.Tiles.WIDTH;

import io.qipso.internal.layout.Box;
import io.qipso.internal.layout.Motion;
import io.qipso.internal.layout.Region;
import io.qipso.math.Rows;
import java.lang.reflect.Method;
import java.util.Arrays;
import java.util.Objects;

/**
 * Calls a gate's vector kernel on scratch data. Arguments are made from their types alone. Every {@code int} is the same
 * small number, which serves as a count and as an offset, since a kernel's branches do not depend on where its data lies.
 */
final class MadeUpCalls implements Runnable {
    private static final int[] SIZES = {40, 0, 1, 2, 3, 5, 14, 23};

    private static final int ONE_ROW = 2;
    private static final int LARGEST = 40;
    private static final int SCRATCH = (LARGEST + 3) * (LARGEST + 3) * WIDTH;

    private final Gate gate;
    private final Kernels kernels = new Kernels(KernelPolicy.VECTOR);
    private final Method entry;
    private final Object[][] calls = new Object[SIZES.length][];

    MadeUpCalls(Gate gate) {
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

    @Override
    public void run() {
        for (Object[] call : calls) {
            make(call);
        }
    }

    void glance() {
        make(calls[ONE_ROW]);
    }

    private void make(Object[] call) {
        try {
            entry.invoke(kernels, call);
        } catch (ReflectiveOperationException e) {
            throw new LinkageError("the kernel " + gate.entry + " failed its drill", e);
        }
    }
}
