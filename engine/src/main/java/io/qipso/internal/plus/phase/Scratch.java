package io.qipso.internal.plus.phase;

import io.qipso.internal.layout.StateTransfer;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.reflect.Field;
import java.lang.reflect.Modifier;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Set;

/**
 * A part of a phase, whose state is its fields that can change: numbers, flags, enums, arrays of numbers, and the parts
 * that it owns. They are saved under their own names, so that none can be forgotten.
 */
public interface Scratch {
    /** Marks a part that is borrowed, and saved by its owner. */
    @Retention(RetentionPolicy.RUNTIME)
    @interface Shared {}

    static void transfer(Scratch part, String prefix, StateTransfer state) {
        for (Field field : fields(part)) {
            if (!field.isAnnotationPresent(Shared.class)) {
                transfer(part, field, prefix + field.getName(), state);
            }
        }
    }

    /** Adds a part and those that it owns to one set, and the parts that they borrow to another. */
    static void survey(Scratch part, Set<Scratch> owned, Set<Scratch> borrowed) {
        owned.add(part);
        for (Field field : fields(part)) {
            if (read(part, field) instanceof Scratch inner) {
                if (field.isAnnotationPresent(Shared.class)) {
                    borrowed.add(inner);
                } else {
                    survey(inner, owned, borrowed);
                }
            }
        }
    }

    private static List<Field> fields(Scratch part) {
        List<Field> fields = new ArrayList<>();
        for (Class<?> type = part.getClass(); type != Object.class; type = type.getSuperclass()) {
            // Reflection promises no order, and equal runs should write equal files.
            Arrays.stream(type.getDeclaredFields())
                    .filter(field -> !Modifier.isStatic(field.getModifiers()))
                    .sorted(Comparator.comparing(Field::getName))
                    .forEach(fields::add);
        }
        fields.forEach(field -> field.setAccessible(true));
        return fields;
    }

    private static Object read(Scratch part, Field field) {
        try {
            return field.get(part);
        } catch (IllegalAccessException e) {
            throw new LinkageError("a phase's field cannot be read", e);
        }
    }

    private static void write(Scratch part, Field field, Object value) {
        try {
            field.set(part, value);
        } catch (IllegalAccessException e) {
            throw new LinkageError("a phase's field cannot be written", e);
        }
    }

    @SuppressWarnings({"unchecked", "rawtypes"})
    private static void transfer(Scratch part, Field field, String name, StateTransfer state) {
        Object value = read(part, field);
        if (value instanceof Scratch inner) {
            transfer(inner, name + ".", state);
        } else if (value instanceof Scratch[] parts) {
            for (int i = 0; i < parts.length; i++) {
                transfer(parts[i], name + "." + i + ".", state);
            }
        } else if (value instanceof double[] numbers) {
            state.sync(name, numbers);
        } else if (value instanceof long[] numbers) {
            state.sync(name, numbers);
        } else if (value instanceof int[] numbers) {
            state.sync(name, numbers);
        } else if (field.getType().isArray()) {
            throw new LinkageError(
                    field + " cannot be saved; use an array of double, long or int, or mark it as shared");
        } else if (Modifier.isFinal(field.getModifiers())) {
            return;
        } else if (value instanceof Double number) {
            write(part, field, state.sync(name, (double) number));
        } else if (value instanceof Long number) {
            write(part, field, state.sync(name, (long) number));
        } else if (value instanceof Integer number) {
            write(part, field, state.sync(name, (int) number));
        } else if (value instanceof Boolean flag) {
            write(part, field, state.sync(name, (boolean) flag));
        } else {
            write(part, field, state.sync(name, (Enum) value));
        }
    }
}
