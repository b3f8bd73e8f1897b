package io.qipso.formula.internal.program;

import io.qipso.formula.internal.compile.Graph;
import java.util.List;

/** Passes that work out some values, in a workspace whose first slots are the variables. Threads share it. */
public final class Program {
    /** The index of a workspace's first slot. Java arrays have a 16-byte header, so it starts a cache line whenever the array does. */
    public static final int START = 6;

    public final Graph graph;
    public final Pass[] passes;
    public final int variables;
    public final int slots;
    /** The slots that hold the results once the passes have run. */
    public final int[] results;
    /** The slots that folds go on from, and their first values. */
    public final int[] totals;

    public final double[] identities;
    public final double[][] data;
    private final Pool pool;

    Program(
            Graph graph,
            List<Pass> passes,
            int variables,
            int slots,
            int[] results,
            int[] totals,
            double[] identities,
            Pool pool) {
        this.graph = graph;
        this.passes = passes.toArray(new Pass[0]);
        this.variables = variables;
        this.slots = slots;
        this.results = results;
        this.totals = totals;
        this.identities = identities;
        this.pool = pool;
        data = pool.arrays();
    }

    /** The program for some nodes of a graph. */
    public static Program of(Graph graph, int variables, int[] roots) {
        return new Assembler(graph, variables, roots).assemble();
    }

    /** The program for the slopes of this one's first result. They end in the slots from {@link #slots} on. */
    public Program slopes() {
        return new Program(
                graph, Reversal.of(this), variables, Reversal.COPIES * slots, results, totals, identities, pool);
    }

    /** Follows a change of the parameters. */
    public void refresh() {
        pool.refresh();
    }

    /** About the operations for one point. */
    public long work() {
        long work = variables;
        for (Pass pass : passes) {
            work += pass.work();
        }
        return work;
    }
}
