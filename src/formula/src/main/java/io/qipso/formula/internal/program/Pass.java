package io.qipso.formula.internal.program;

import java.util.BitSet;

/**
 * A body, run for the turns of some segments. A segment gives each place a first offset, from which it moves by its step
 * with each turn. So the inner loops of a nested sum, or the alike parts of a written-out formula, make one pass.
 */
public final class Pass {
    /** The array of a place that holds a value for each point. Offsets there count slots, not numbers. */
    public static final int WORKSPACE = -1;

    /** What runs, and what that was lowered from, which derivatives go by. */
    public final Body body;

    final Body written;
    /** For each place, the number of its array of data, or {@link #WORKSPACE}. */
    public final int[] arrays;

    public final int[] steps;
    /** For each segment, its turns and then each place's offset. */
    public final int[] table;
    /** The length of a segment's entry in the table. */
    public final int entry;

    public final long turns;
    /** Whether a turn may read what an earlier one wrote. */
    public final boolean isSequential;

    Pass(Body body, int[] arrays, int[] steps, int[] table, boolean isSequential) {
        written = body;
        this.body = body.lowered();
        this.arrays = arrays;
        this.steps = steps;
        this.table = table;
        this.isSequential = isSequential;
        entry = 1 + steps.length;
        long sum = 0;
        for (int at = 0; at < table.length; at += entry) {
            sum += table[at];
        }
        turns = sum;
    }

    public int segments() {
        return table.length / entry;
    }

    /** Where a place is in one turn of the segment whose entry starts at {@code at}. */
    public int offset(int at, int place, int turn) {
        return table[at + 1 + place] + turn * steps[place];
    }

    /** About the operations for one point. */
    public long work() {
        return turns * (body.operations() + body.outputs.length);
    }

    /** The slots that a place reaches, and any that lie between those of one segment. */
    BitSet reach(int place) {
        BitSet slots = new BitSet();
        for (int at = 0; at < table.length; at += entry) {
            int first = table[at + 1 + place];
            int last = first + (table[at] - 1) * steps[place];
            slots.set(Math.min(first, last), Math.max(first, last) + 1);
        }
        return slots;
    }
}
