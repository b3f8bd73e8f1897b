package io.qipso.internal.checkpoint;

import io.qipso.internal.layout.Sections;
import io.qipso.internal.layout.StateTransfer;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** The sections of a file that is being read, in today's terms whatever its format. */
final class StoredSections implements Sections {
    private final Map<String, Section> sections = new LinkedHashMap<>();

    /** Reads format 2, as {@link SectionWriter} writes it. */
    static StoredSections parse(Words words) {
        StoredSections stored = new StoredSections();
        WordCursor cursor = new WordCursor(words);
        while (cursor.remaining() > 0) {
            Section section = stored.add(cursor.takeCounted().text(), cursor.next());
            for (Words name = cursor.takeCounted(); name.length() > 0; name = cursor.takeCounted()) {
                section.put(name.text(), cursor.takeCounted());
            }
        }
        return stored;
    }

    Section add(String name, long version) {
        Section section = new Section(version);
        sections.put(name, section);
        return section;
    }

    Map<String, Section> byName() {
        return sections;
    }

    @Override
    public boolean section(String name, int version, Consumer<StateTransfer> fields) {
        Section section = sections.get(name);
        if (section == null || section.version != version) {
            return false;
        }
        fields.accept(section);
        return true;
    }

    static final class Section implements StateTransfer {
        final long version;
        final Map<String, Words> fields = new LinkedHashMap<>();

        private Section(long version) {
            this.version = version;
        }

        Section put(String name, Words words) {
            fields.put(name, words);
            return this;
        }

        private @Nullable Words sized(String name, long length) {
            Words words = fields.get(name);
            if (words != null && words.length() != length) {
                throw new CheckpointFault("is altered or damaged: its field '" + name + "' has " + words.length()
                        + " words, not " + length);
            }
            return words;
        }

        @Override
        public boolean isSaving() {
            return false;
        }

        @Override
        public long sync(String name, long value) {
            Words words = sized(name, 1);
            return words == null ? value : words.get(0);
        }

        @Override
        public String sync(String name, String value) {
            Words words = fields.get(name);
            return words == null ? value : words.text();
        }

        @Override
        public void sync(String name, double[] values, int from, int count) {
            Words words = sized(name, count);
            for (int i = 0; words != null && i < count; i++) {
                values[from + i] = Double.longBitsToDouble(words.get(i));
            }
        }

        @Override
        public void sync(String name, long[] values) {
            Words words = fields.get(name);
            for (int i = 0; words != null && i < Math.min(values.length, words.length()); i++) {
                values[i] = words.get(i);
            }
        }
    }
}
