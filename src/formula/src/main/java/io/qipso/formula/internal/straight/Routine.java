package io.qipso.formula.internal.straight;

import io.qipso.formula.internal.compile.Graph;
import io.qipso.formula.internal.compile.Table;
import java.util.BitSet;
import org.jspecify.annotations.Nullable;

/** Straight code with its outputs. It runs in an interpreter until it has been generated, with the same bits. Threads share it. */
public final class Routine {
    /** What a generated class is. */
    interface Generated {
        void run(double[] w, double[] scratch, double[][] arrays, Table[] tables, int turn);
    }

    /** Longer code would take C2 seconds, and no longer fit the processor's cache. */
    public static final int LONGEST_GENERATED = 16_000;

    private static final Straight.Kind[] KINDS = Straight.Kind.values();

    /** The steps that some output needs, numbered anew. */
    final int[] steps;

    /** Pairs of a step and the place in the workspace that it goes to. */
    final int[] outputs;

    private final double[][] arrays;
    private final Table[] tables;
    private volatile @Nullable Generated generated;

    public Routine(Straight code, int[] outputs) {
        BitSet needed = new BitSet();
        for (int i = 0; i < outputs.length; i += 2) {
            needed.set(outputs[i]);
        }
        for (int step = needed.length() - 1; step >= 0; step = needed.previousSetBit(step - 1)) {
            for (int i = 0; i < operands(KINDS[code.steps.get(step * Straight.FIELDS)]); i++) {
                needed.set(code.steps.get(step * Straight.FIELDS + 2 + i));
            }
        }
        steps = new int[needed.cardinality() * Straight.FIELDS];
        int[] numbers = new int[code.size()];
        for (int step = needed.nextSetBit(0), at = 0;
                step >= 0;
                step = needed.nextSetBit(step + 1), at += Straight.FIELDS) {
            numbers[step] = at / Straight.FIELDS;
            for (int i = 0; i < Straight.FIELDS; i++) {
                int field = code.steps.get(step * Straight.FIELDS + i);
                steps[at + i] = i >= 2 && i - 2 < operands(KINDS[steps[at]]) ? numbers[field] : field;
            }
        }
        this.outputs = outputs.clone();
        for (int i = 0; i < outputs.length; i += 2) {
            this.outputs[i] = numbers[outputs[i]];
        }
        arrays = code.arrays.toArray(new double[0][]);
        tables = code.tables.toArray(new Table[0]);
    }

    static int operands(Straight.Kind kind) {
        return switch (kind) {
            case LITERAL, INPUT, DATUM, TURN -> 0;
            case UNARY, BINARY, LOOKUP -> 2;
            case SELECT -> 3;
        };
    }

    Straight.Kind kind(int step) {
        return KINDS[steps[step * Straight.FIELDS]];
    }

    /** Its steps, and so the length of the scratch that it needs. */
    public int size() {
        return steps.length / Straight.FIELDS;
    }

    public boolean isGenerated() {
        return generated != null;
    }

    /** Allocates, and does nothing for code that is too long. */
    public synchronized void generate() {
        if (generated == null && size() <= LONGEST_GENERATED) {
            generated = RoutineWriter.load(this);
        }
    }

    /** Reads its inputs from the workspace, and writes its outputs to other places there. */
    public void run(double[] w, double[] scratch, int turn) {
        Generated code = generated;
        if (code != null) {
            code.run(w, scratch, arrays, tables, turn);
        } else {
            interpret(w, scratch, turn);
        }
    }

    private void interpret(double[] w, double[] values, int turn) {
        for (int step = 0, at = 0; at < steps.length; step++, at += Straight.FIELDS) {
            int code = steps[at + 1];
            int a = steps[at + 2];
            int b = steps[at + 3];
            values[step] = switch (KINDS[steps[at]]) {
                case LITERAL -> Straight.number(a, b);
                case INPUT -> w[a];
                case DATUM -> arrays[code][a + turn * b];
                case TURN -> turn;
                case UNARY -> Graph.UNARY[code].apply(values[a]);
                case BINARY -> Graph.BINARY[code].apply(values[a], values[b]);
                case SELECT -> select(values[a], values[b], values[steps[at + 4]]);
                case LOOKUP -> tables[code].at(values[a], values[b]);
            };
        }
        for (int i = 0; i < outputs.length; i += 2) {
            w[outputs[i + 1]] = values[outputs[i]];
        }
    }

    static double select(double condition, double whenTrue, double whenFalse) {
        return condition == 0 ? whenFalse : whenTrue;
    }
}
