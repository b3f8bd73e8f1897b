package io.qipso.internal.model;

import io.qipso.internal.kernel.GeneratedKernel;
import io.qipso.math.RowMath;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The slopes and structure that a problem offers. Each call that returns a workspace returns a new one, for one thread. */
public interface Structure {
    Structure BLACK_BOX = new Structure() {};

    default @Nullable ObjectiveSlopes objectiveSlopes(RowMath math) {
        return null;
    }

    /** Those of one of several objectives. */
    default @Nullable ObjectiveSlopes objectiveSlopes(int objective, RowMath math) {
        return null;
    }

    /** Null unless every constraint has slopes. */
    default @Nullable Jacobian jacobian() {
        return null;
    }

    /** Null if the problem has no second derivatives to offer, or they are too dense. */
    default @Nullable SmoothModel smoothModel() {
        return null;
    }

    /** The same with one of several objectives for its first row. */
    default @Nullable SmoothModel smoothModel(int objective) {
        return null;
    }

    /** Null unless the objective is a sum of squares, in few enough variables for a dense factor. */
    default @Nullable Residuals residuals() {
        return null;
    }

    /** Generates whatever code it would otherwise make in the course of a run. Returns what calls all of that once. */
    default Runnable generate() {
        return () -> {};
    }

    /** Does the work of a change of the data, and changes nothing. */
    default void rehearseChange() {}

    /** Whether the smooth model takes any kink away. */
    default boolean hasKinks() {
        return false;
    }

    /** The problem as it was written. Null if no data could make it convex, as far as can be seen. */
    default @Nullable ConvexModel convexModel() {
        return null;
    }

    /** Whether the cost is nowhere below 0 within the bounds, for the present data. */
    default boolean neverPassesZero() {
        return false;
    }

    /** The operations that one point takes, or NaN if that is not known. */
    default double operations() {
        return Double.NaN;
    }

    /** The kernels that were generated for its functions. */
    default List<GeneratedKernel> kernels(boolean withSlopes) {
        return List.of();
    }
}
