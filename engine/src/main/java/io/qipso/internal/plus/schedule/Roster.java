package io.qipso.internal.plus.schedule;

import io.qipso.internal.layout.Arena;
import io.qipso.internal.layout.Sections;
import io.qipso.internal.plus.phase.Phase;
import io.qipso.internal.plus.phase.Scratch;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/** The phases by name. Each has a section of the checkpoint to itself, with the part of the buffer that it reserved. */
final class Roster {
    final List<Entry> entries = new ArrayList<>();
    private final Arena arena;
    private int reserved;

    Roster(Arena arena) {
        this.arena = arena;
        reserved = arena.end();
    }

    /** Takes a phase that has just been built. */
    Entry add(String name, int version, Phase phase) {
        Entry entry = new Entry(name, version, phase, reserved, arena.end());
        reserved = entry.to;
        entries.add(entry);
        return entry;
    }

    Optional<Entry> named(String name) {
        return entries.stream().filter(entry -> entry.name.equals(name)).findFirst();
    }

    /** Returns the entries that can go on: their own state was saved or restored, and so was all that they borrow. */
    List<Entry> transfer(Sections sections) {
        Set<Scratch> kept = new HashSet<>();
        Map<Entry, Set<Scratch>> loans = new HashMap<>();
        for (Entry entry : entries) {
            if (sections.section("phase " + entry.name, entry.version, state -> {
                state.sync("buffer", arena.buffer(), entry.from, entry.to - entry.from);
                Scratch.transfer(entry, "", state);
                entry.phase.transfer(state);
            })) {
                Scratch.survey(entry, kept, loans.computeIfAbsent(entry, borrower -> new HashSet<>()));
            }
        }
        return entries.stream()
                .filter(entry -> loans.containsKey(entry) && kept.containsAll(loans.get(entry)))
                .toList();
    }
}
