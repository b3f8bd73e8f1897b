package io.qipso.internal.model;

import java.util.Arrays;

/** A growing list of ints, for building tables that can run to millions. */
public final class IntList {
    private int[] values = new int[8];
    private int size;

    public IntList add(int value) {
        if (size == values.length) {
            values = Arrays.copyOf(values, 2 * size);
        }
        values[size++] = value;
        return this;
    }

    public int get(int index) {
        return values[index];
    }

    public void set(int index, int value) {
        values[index] = value;
    }

    public int pop() {
        return values[--size];
    }

    public int size() {
        return size;
    }

    public void clear() {
        size = 0;
    }

    public int[] toArray() {
        return Arrays.copyOf(values, size);
    }
}
