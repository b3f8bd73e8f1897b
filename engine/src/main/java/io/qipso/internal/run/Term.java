package io.qipso.internal.run;

import java.util.Objects;
import java.util.function.ToDoubleFunction;
import org.jspecify.annotations.Nullable;

/**
 * An objective or some constraints. It is a function of one point or of a batch, or neither when its values come by
 * ask and tell.
 */
public record Term(
        @Nullable ToDoubleFunction<double[]> ofPoint,
        @Nullable TileFunction ofBatch,
        int count) {
    public static Term of(ToDoubleFunction<double[]> function) {
        return new Term(Objects.requireNonNull(function, "function"), null, 1);
    }

    public static Term of(int count, TileFunction function) {
        Require.atLeast(1, "count", count);
        return new Term(null, function, count);
    }

    public static Term external(int count) {
        return new Term(null, null, count);
    }

    public boolean isExternal() {
        return ofPoint == null && ofBatch == null;
    }
}
