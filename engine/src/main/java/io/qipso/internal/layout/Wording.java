package io.qipso.internal.layout;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.Locale;
import java.util.Map;

/** Lists a section's fields in words, for comparing and for messages. It changes none. */
public final class Wording implements StateTransfer {
    private final Map<String, String> fields = new LinkedHashMap<>();

    /** In order, with {@code swarmSize} as "swarm size". */
    public Map<String, String> fields() {
        return fields;
    }

    @Override
    public String sync(String name, String value) {
        fields.put(name.replaceAll("(?=[A-Z])|(?<=[a-z])(?=\\d)", " ").toLowerCase(Locale.ROOT), value);
        return value;
    }

    @Override
    public long sync(String name, long value) {
        sync(name, Long.toString(value));
        return value;
    }

    @Override
    public boolean sync(String name, boolean value) {
        sync(name, value ? "on" : "off");
        return value;
    }

    @Override
    public double sync(String name, double value) {
        sync(name, Double.toString(value));
        return value;
    }

    @Override
    public <E extends Enum<E>> E sync(String name, E value) {
        sync(name, value.name().toLowerCase(Locale.ROOT).replace('_', '-'));
        return value;
    }

    @Override
    public void sync(String name, double[] values, int from, int count) {
        sync(name, Arrays.toString(Arrays.copyOfRange(values, from, from + count)));
    }

    @Override
    public void sync(String name, long[] values) {
        sync(name, Arrays.toString(values));
    }
}
