package io.qipso.internal.plus;

import io.qipso.internal.layout.Arena;
import io.qipso.internal.layout.Sections;
import java.util.ArrayList;
import java.util.List;

/** The phases by name. Each has a section of the checkpoint to itself, with the part of the buffer that it reserved. */
final class Roster {
    /** Phases that are off, to measure what they add, as in {@code -Dqipso.skip=multistart}. Not part of the API. */
    private static final List<String> SKIPPED =
            List.of(System.getProperty("qipso.skip", "").split(",", -1));

    record Entry(String name, int version, Phase phase, int from, int to) {
        boolean isOn() {
            return !SKIPPED.contains(name);
        }
    }

    final List<Entry> entries = new ArrayList<>();
    private final Arena arena;
    private int reserved;

    Roster(Arena arena) {
        this.arena = arena;
        reserved = arena.end();
    }

    /** Takes a phase that has just been built. Raise its version whenever its state or the meaning of that changes. */
    Entry add(String name, int version, Phase phase) {
        Entry entry = new Entry(name, version, phase, reserved, arena.end());
        reserved = entry.to;
        entries.add(entry);
        return entry;
    }

    Entry named(String name, Entry otherwise) {
        return entries.stream()
                .filter(entry -> entry.name.equals(name))
                .findFirst()
                .orElse(otherwise);
    }

    /** Returns the entries whose state was saved or restored. */
    List<Entry> transfer(Sections sections) {
        List<Entry> kept = new ArrayList<>();
        for (Entry entry : entries) {
            if (sections.section("phase " + entry.name, entry.version, state -> {
                state.sync("buffer", arena.buffer(), entry.from, entry.to - entry.from);
                Scratch.transfer(entry.phase, "", state);
                entry.phase.transfer(state);
            })) {
                kept.add(entry);
            }
        }
        return kept;
    }
}
