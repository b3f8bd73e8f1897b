package io.qipso.internal.plus;

import io.qipso.internal.layout.StateTransfer;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.reflect.Field;
import java.lang.reflect.Modifier;
import java.util.Arrays;
import java.util.Comparator;

/**
 * A part of a phase, whose state is its fields that can change: numbers, flags, enums, arrays of numbers, and the parts
 * that it owns. They are saved under their own names, so that none can be forgotten.
 */
interface Scratch {
    /** Marks a part that is saved by another owner. */
    @Retention(RetentionPolicy.RUNTIME)
    @interface Shared {}

    static void transfer(Scratch part, String prefix, StateTransfer state) {
        for (Class<?> type = part.getClass(); type != Object.class; type = type.getSuperclass()) {
            // Reflection promises no order, and equal runs should write equal files.
            Field[] fields = type.getDeclaredFields();
            Arrays.sort(fields, Comparator.comparing(Field::getName));
            for (Field field : fields) {
                if (!Modifier.isStatic(field.getModifiers()) && !field.isAnnotationPresent(Shared.class)) {
                    try {
                        field.setAccessible(true);
                        transfer(part, field, prefix + field.getName(), state);
                    } catch (IllegalAccessException e) {
                        throw new LinkageError("a phase's field cannot be reached", e);
                    }
                }
            }
        }
    }

    @SuppressWarnings({"unchecked", "rawtypes"})
    private static void transfer(Scratch part, Field field, String name, StateTransfer state)
            throws IllegalAccessException {
        Object value = field.get(part);
        if (value instanceof Scratch inner) {
            transfer(inner, name + ".", state);
        } else if (value instanceof double[] numbers) {
            state.sync(name, numbers);
        } else if (value instanceof long[] numbers) {
            state.sync(name, numbers);
        } else if (value instanceof int[] numbers) {
            state.sync(name, numbers);
        } else if (Modifier.isFinal(field.getModifiers())) {
            return;
        } else if (value instanceof Double number) {
            field.set(part, state.sync(name, (double) number));
        } else if (value instanceof Long number) {
            field.set(part, state.sync(name, (long) number));
        } else if (value instanceof Integer number) {
            field.set(part, state.sync(name, (int) number));
        } else if (value instanceof Boolean flag) {
            field.set(part, state.sync(name, (boolean) flag));
        } else {
            field.set(part, state.sync(name, (Enum) value));
        }
    }
}
