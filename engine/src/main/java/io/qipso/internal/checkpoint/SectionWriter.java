package io.qipso.internal.checkpoint;

import io.qipso.internal.layout.Sections;
import io.qipso.internal.layout.StateTransfer;
import java.io.DataOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.Arrays;
import java.util.function.Consumer;

/** Writes format 2. A section is its name, its version, its fields and a 0; a field is its name, a length and words. */
final class SectionWriter implements Sections, StateTransfer {
    private final DataOutputStream out;

    SectionWriter(DataOutputStream out) {
        this.out = out;
    }

    @Override
    public boolean section(String name, int version, Consumer<StateTransfer> fields) {
        write(name);
        write(version);
        fields.accept(this);
        write(0);
        return true;
    }

    @Override
    public long sync(String name, long value) {
        sync(name, new long[] {value});
        return value;
    }

    @Override
    public String sync(String name, String value) {
        write(name);
        write(value);
        return value;
    }

    @Override
    public void sync(String name, double[] values, int from, int count) {
        write(name);
        write(count);
        for (int i = from; i < from + count; i++) {
            write(Double.doubleToRawLongBits(values[i]));
        }
    }

    @Override
    public void sync(String name, long[] values) {
        write(name);
        write(values.length);
        Arrays.stream(values).forEach(this::write);
    }

    private void write(String text) {
        write(text.length());
        text.chars().forEach(this::write);
    }

    private void write(long word) {
        try {
            out.writeLong(word);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
