package io.qipso.formula.internal.program;

import io.qipso.formula.internal.compile.Graph;
import io.qipso.internal.model.IntList;
import io.qipso.math.BinaryOperation;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Deque;
import java.util.List;

/**
 * Differentiates a program in reverse mode. Each pass gets a twin that works its body out again, and adds to the slopes
 * of the slots that it read. So nothing is recorded, and the cost is a few times the value's, however many variables there are.
 */
final class Reversal {
    /** The workspace holds the values, then the result's slope in each, then how many terms tie for each extreme. */
    static final int COPIES = 3;

    private static final int SLOPES = 1;
    private static final int TIES = 2;

    private final Pass pass;
    private final int slots;
    private final Body.Builder body = new Body.Builder();
    private final int[] values;
    /** For each new place, the place of the pass that it mirrors, and in which copy of the workspace. */
    private final IntList places = new IntList();

    private final IntList copies = new IntList();

    private Reversal(Pass pass, int slots) {
        this.pass = pass;
        this.slots = slots;
        for (int place = 0; place < pass.steps.length; place++) {
            mirror(place, 0);
        }
        values = new int[pass.written.nodes.length];
        for (int i = 0; i < values.length; i++) {
            values[i] = body.copy(pass.written.nodes[i], pass.written.nodes[i].code(), values);
        }
    }

    /** The forward passes whose values the slopes need, and then the backward ones. */
    static List<Pass> of(Program program) {
        boolean hasBranches = false;
        boolean hasArrays = false;
        for (Pass pass : program.passes) {
            hasBranches |= hasBranches(pass.written);
            hasArrays |= pass.written.operations() == 0 && pass.written.outputs[0].mode() == Body.Mode.STORE;
        }
        BitSet live = new BitSet();
        live.set(program.results[0]);
        List<Pass> backward = new ArrayList<>();
        for (int i = program.passes.length - 1; i >= 0; i--) {
            backward.add(new Reversal(program.passes[i], program.slots).tieCounts());
            backward.add(new Reversal(program.passes[i], program.slots)
                    .slopes(hasBranches || (hasArrays && hasIdleTurns(program.passes[i], live))));
        }
        backward.removeIf(pass -> pass.written.outputs.length == 0);
        BitSet needed = new BitSet();
        backward.forEach(pass -> addReads(pass, needed));
        Deque<Pass> passes = new ArrayDeque<>(backward);
        for (int i = program.passes.length - 1; i >= 0; i--) {
            Pass pass = program.passes[i];
            if (Arrays.stream(pass.written.outputs)
                    .anyMatch(output -> pass.reach(output.place()).intersects(needed))) {
                passes.addFirst(pass);
                addReads(pass, needed);
            }
        }
        return List.copyOf(passes);
    }

    /**
     * Whether some turn writes only what the result never reads, as the diagonal of a stored table of pairs may be. Its values
     * can be infinite. Call it from the last pass to the first: it adds what the other turns read to the live slots.
     */
    private static boolean hasIdleTurns(Pass pass, BitSet live) {
        boolean found = false;
        for (int at = pass.table.length - pass.entry; at >= 0; at -= pass.entry) {
            for (int turn = pass.table[at] - 1; turn >= 0; turn--) {
                boolean isLive = false;
                for (Body.Output output : pass.written.outputs) {
                    isLive |= live.get(pass.offset(at, output.place(), turn));
                }
                for (Body.Node node : pass.written.nodes) {
                    if (isLive && node.kind() == Graph.Kind.VARIABLE) {
                        live.set(pass.offset(at, node.code(), turn));
                    }
                }
                found |= !isLive;
            }
        }
        return found;
    }

    private static void addReads(Pass pass, BitSet slots) {
        for (Body.Node node : pass.written.nodes) {
            if (node.kind() == Graph.Kind.VARIABLE) {
                slots.or(pass.reach(node.code()));
            }
        }
    }

    private static boolean hasBranches(Body body) {
        boolean found = false;
        for (Body.Node node : body.nodes) {
            found |= node.kind() == Graph.Kind.SELECT || node.is(BinaryOperation.MIN) || node.is(BinaryOperation.MAX);
        }
        return found || isExtreme(body.outputs[0]);
    }

    private static boolean isExtreme(Body.Output output) {
        return output.fold() == BinaryOperation.MIN || output.fold() == BinaryOperation.MAX;
    }

    private int mirror(int place, int copy) {
        copies.add(copy);
        return places.add(place).size() - 1;
    }

    private int ties(Body.Output output) {
        return body.apply(BinaryOperation.EQUAL, values[output.node()], body.read(output.place(), false));
    }

    private Pass tieCounts() {
        for (Body.Output output : pass.written.outputs) {
            if (isExtreme(output)) {
                body.write(Body.Mode.ADD, BinaryOperation.ADD, ties(output), mirror(output.place(), TIES));
            }
        }
        return finish();
    }

    private Pass slopes(boolean mayIdle) {
        ChainRule rule = new ChainRule(body, pass.written, values, mayIdle);
        for (Body.Output output : pass.written.outputs) {
            int slope = body.read(mirror(output.place(), SLOPES), false);
            if (isExtreme(output)) {
                int share = body.apply(BinaryOperation.DIVIDE, slope, body.read(mirror(output.place(), TIES), false));
                slope = body.select(ties(output), share, body.literal(0));
            } else if (output.fold() == BinaryOperation.MULTIPLY) {
                slope = rule.times(
                        slope,
                        body.apply(BinaryOperation.DIVIDE, body.read(output.place(), false), values[output.node()]));
            }
            rule.add(output.node(), slope);
        }
        for (int i = values.length - 1; i >= 0; i--) {
            int slope = rule.passDown(i);
            if (slope != Body.NONE && pass.written.nodes[i].kind() == Graph.Kind.VARIABLE) {
                body.write(Body.Mode.ADD, BinaryOperation.ADD, slope, mirror(pass.written.nodes[i].code(), SLOPES));
            }
        }
        return finish();
    }

    /** A recurrence is run from its last turn to its first. */
    private Pass finish() {
        int[] arrays = new int[places.size()];
        int[] steps = new int[places.size()];
        IntList table = new IntList();
        for (int segment = 0; segment < pass.segments(); segment++) {
            int at = (pass.isSequential ? pass.segments() - 1 - segment : segment) * pass.entry;
            table.add(pass.table[at]);
            for (int i = 0; i < steps.length; i++) {
                int step = pass.steps[places.get(i)];
                arrays[i] = pass.arrays[places.get(i)];
                steps[i] = pass.isSequential ? -step : step;
                table.add(pass.table[at + 1 + places.get(i)]
                        + copies.get(i) * slots
                        + (pass.isSequential ? (pass.table[at] - 1) * step : 0));
            }
        }
        return new Pass(body.build(), arrays, steps, table.toArray(), pass.isSequential);
    }
}
