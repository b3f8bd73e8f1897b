/**
 * A particle swarm optimizer built as a vectorized compute engine. Start at {@link io.qipso.Optimizer}.
 *
 * <p>Run with {@code --add-modules jdk.incubator.vector} for the SIMD kernels. Without it the same results come from
 * their scalar twins.
 */
@SuppressWarnings("module") // The formula module is built after this one.
module io.qipso.engine {
    requires transitive org.agrona;
    requires jdk.management;
    requires static org.jspecify;

    exports io.qipso;
    exports io.qipso.math;
    exports io.qipso.problems;
    exports io.qipso.internal.kernel to
            io.qipso.formula;
    exports io.qipso.internal.math to
            io.qipso.formula;
    exports io.qipso.internal.model to
            io.qipso.formula;
}
