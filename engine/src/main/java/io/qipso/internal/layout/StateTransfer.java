package io.qipso.internal.layout;

import java.util.Arrays;

/**
 * Saves or restores one section of a checkpoint through one list of named fields, so that the two directions cannot
 * drift apart. Each method returns what the field should now hold; a field that the file lacks keeps its value.
 */
public interface StateTransfer {
    default boolean isSaving() {
        return true;
    }

    long sync(String name, long value);

    String sync(String name, String value);

    /** The stored field must have this length. */
    void sync(String name, double[] values, int from, int count);

    /** If the stored field has another length, the part that both have is restored. */
    void sync(String name, long[] values);

    default int sync(String name, int value) {
        return (int) sync(name, (long) value);
    }

    default boolean sync(String name, boolean value) {
        return sync(name, value ? 1L : 0L) != 0;
    }

    default double sync(String name, double value) {
        return Double.longBitsToDouble(sync(name, Double.doubleToRawLongBits(value)));
    }

    default <E extends Enum<E>> E sync(String name, E value) {
        return Enum.valueOf(value.getDeclaringClass(), sync(name, value.name()));
    }

    default void sync(String name, double[] values) {
        sync(name, values, 0, values.length);
    }

    default void sync(String name, double[] buffer, Region region, int points) {
        sync(name, buffer, region.offset(), Tiles.count(points) * Tiles.WIDTH * region.rows());
    }

    default void sync(String name, int[] values) {
        long[] words = Arrays.stream(values).asLongStream().toArray();
        sync(name, words);
        Arrays.setAll(values, i -> (int) words[i]);
    }
}
