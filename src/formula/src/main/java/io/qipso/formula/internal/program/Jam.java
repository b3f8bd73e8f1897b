package io.qipso.formula.internal.program;

import io.qipso.internal.model.IntList;

/** Runs several sums of a tiny body abreast, as the rows of a matrix product, since one alone would wait for itself at every turn. */
final class Jam {
    /** Four adders keep a core busy. */
    private static final int MOST_ABREAST = 4;

    private static final int LARGEST_BODY = 3;

    private Jam() {}

    /** The pass itself, unless its segments are equally long and can be dealt out evenly. */
    static Pass of(Pass pass) {
        int abreast = MOST_ABREAST;
        while (pass.segments() % abreast != 0) {
            abreast--;
        }
        boolean suits = abreast > 1 && pass.body.operations() <= LARGEST_BODY;
        for (int at = 0; at < pass.table.length; at += pass.entry) {
            suits &= pass.table[at] == pass.table[0];
        }
        return suits ? jam(pass, abreast) : pass;
    }

    private static Pass jam(Pass pass, int abreast) {
        Body.Builder body = new Body.Builder();
        // For each new place, its position among the entries of the segments that are joined.
        IntList sources = new IntList();
        for (int copy = 0; copy < abreast; copy++) {
            int[] places = new int[pass.steps.length];
            for (int place = 0; place < places.length; place++) {
                boolean isShared = copy > 0 && isSameInAll(pass, abreast, place);
                places[place] = isShared
                        ? place
                        : sources.add(copy * pass.entry + 1 + place).size() - 1;
            }
            int[] copies = new int[pass.body.nodes.length];
            for (int i = 0; i < copies.length; i++) {
                Body.Node node = pass.body.nodes[i];
                copies[i] = body.copy(node, node.a() == Body.NONE ? places[node.code()] : node.code(), copies);
            }
            Body.Output output = pass.body.outputs[0];
            body.write(output.mode(), output.fold(), copies[output.node()], places[output.place()]);
        }
        int[] arrays = new int[sources.size()];
        int[] steps = new int[sources.size()];
        IntList table = new IntList();
        for (int at = 0; at < pass.table.length; at += abreast * pass.entry) {
            table.add(pass.table[at]);
            for (int place = 0; place < steps.length; place++) {
                table.add(pass.table[at + sources.get(place)]);
                arrays[place] = pass.arrays[sources.get(place) % pass.entry - 1];
                steps[place] = pass.steps[sources.get(place) % pass.entry - 1];
            }
        }
        return new Pass(body.build(), arrays, steps, table.toArray(), false);
    }

    private static boolean isSameInAll(Pass pass, int abreast, int place) {
        for (int segment = 0; segment < pass.segments(); segment++) {
            int leader = segment - segment % abreast;
            if (pass.table[segment * pass.entry + 1 + place] != pass.table[leader * pass.entry + 1 + place]) {
                return false;
            }
        }
        return true;
    }
}
