package io.qipso.internal.front;

import static io.qipso.internal.layout.Tiles.WIDTH;

import io.qipso.internal.kernel.Streams;
import io.qipso.internal.layout.Region;
import io.qipso.internal.layout.StateTransfer;
import io.qipso.internal.layout.Tiles;
import io.qipso.internal.search.Context;
import io.qipso.internal.search.Scoring;
import io.qipso.internal.search.Sweep;
import java.util.Arrays;

/**
 * The feasible points that no earlier one dominates. One that a later point dominates stays until room is needed, which
 * halves the work of an offer. If that frees too little, the best point of each cell of a grid is kept.
 */
public final class Pareto {
    /** It holds this many points for each of the front's, and at least this many in all. */
    private static final int PER_POINT = 6;

    private static final int LEAST = 600;
    /** Thinning goes on until it is only this full. */
    private static final double THINNED = 0.6;
    /** Each try makes the grid's cells this much wider. */
    private static final double COARSER = 1.3;
    /** Members are tested this many tiles at a time, the latest first, since those are the likeliest to dominate. */
    private static final int TILES_AT_A_TIME = 40;

    /** How many points the result's front may have. */
    public final int size;
    /** The least cost so far in each objective, and the greatest that a member has had. */
    final double[] ideal;

    final double[] worst;
    final int objectives;
    final int capacity;
    int count;
    /** Changes with the members. */
    long version;
    /** Whether the search has turned from single solves to the whole front. */
    boolean isSpreading;

    private final Context context;
    private final Scoring scoring;
    private final int dimension;
    /** Lanes past the last member are infinite. */
    private final Region costs;
    /** Each slot holds a position and then a score, side by side. */
    private final int slots;

    private final int stride;
    private final int[] slotOf;
    private final int candidate;
    private final int flags;
    private final int end;
    private final int[] cells;
    private final long[] keys;
    private final double[] extents;
    private final int[] extremes;
    private double cellShare;
    /** The members before this one do not dominate each other. */
    private int sifted;

    public Pareto(Context context, int size) {
        this.context = context;
        this.size = size;
        scoring = context.scoring;
        objectives = scoring.objectives();
        dimension = context.space.dimension();
        capacity = Tiles.padded(Math.max(LEAST, PER_POINT * size));
        stride = Tiles.padded(dimension) + Tiles.padded(scoring.rows());
        candidate = context.arena.reserve(objectives);
        flags = context.arena.reserve(WIDTH);
        costs = context.arena.reserveTiles(capacity, objectives);
        slots = context.arena.reserve((long) capacity * stride);
        end = context.arena.end();
        slotOf = new int[capacity];
        keys = new long[capacity];
        cells = new int[4 * Integer.highestOneBit(capacity)];
        ideal = new double[objectives];
        worst = new double[objectives];
        extents = new double[objectives];
        extremes = new int[objectives];
    }

    public void clear() {
        Arrays.fill(context.buffer(), costs.offset(), slots, Double.POSITIVE_INFINITY);
        for (int i = 0; i < capacity; i++) {
            slotOf[i] = i;
        }
        Arrays.fill(ideal, Double.POSITIVE_INFINITY);
        Arrays.fill(worst, Double.NEGATIVE_INFINITY);
        sifted = 0;
        count = 0;
        cellShare = 1.0 / capacity;
        isSpreading = false;
        version++;
    }

    public boolean isSpreading() {
        return isSpreading;
    }

    double cost(int member, int k) {
        return context.buffer()[costs.point(member) + k * WIDTH];
    }

    /** Where a member's coordinates lie, side by side. */
    int position(int member) {
        return slots + slotOf[member] * stride;
    }

    /** Where the rows of a member's score lie, side by side. */
    int score(int member) {
        return position(member) + Tiles.padded(dimension);
    }

    public void offer(Sweep sweep) {
        double[] b = context.buffer();
        for (int point = 0; point < sweep.points(); point++) {
            int score = sweep.scores().point(point);
            if (b[score + Scoring.INEQUALITY] + b[score + Scoring.EQUALITY] > 0) {
                continue;
            }
            for (int k = 0; k < objectives; k++) {
                // Adding zero turns -0.0 into 0.0, whose difference would have a sign.
                b[candidate + k] = scoring.sign(k) * b[score + scoring.objectiveRow(k)] + 0.0;
            }
            if (!isCovered(0)) {
                add(sweep, point);
            }
        }
    }

    private boolean isCovered(int firstTile) {
        double[] b = context.buffer();
        for (int to = Tiles.count(count); to > firstTile; to -= TILES_AT_A_TIME) {
            int from = Math.max(firstTile, to - TILES_AT_A_TIME);
            context.kernels.cover(b, costs.tile(from), to - from, objectives, candidate, flags);
            if (Tiles.sumLanes(b, flags) > -WIDTH) {
                return true;
            }
        }
        return false;
    }

    private void add(Sweep sweep, int point) {
        double[] b = context.buffer();
        costs.write(b, count, b, candidate);
        sweep.positions().read(b, point, b, position(count));
        sweep.scores().read(b, point, b, score(count));
        for (int k = 0; k < objectives; k++) {
            ideal[k] = b[candidate + k] < ideal[k] ? b[candidate + k] : ideal[k];
            worst[k] = b[candidate + k] > worst[k] ? b[candidate + k] : worst[k];
        }
        version++;
        if (++count == capacity) {
            dropDominated();
            cellShare /= COARSER;
            while (count > THINNED * capacity) {
                thin();
                cellShare *= count > THINNED * capacity ? COARSER : 1;
            }
            cellShare = Math.max(cellShare, 1.0 / capacity);
        }
    }

    /** Takes a member out into the candidate's place. */
    private void lift(int member) {
        double[] b = context.buffer();
        costs.read(b, member, b, candidate);
        for (int k = 0; k < objectives; k++) {
            b[costs.point(member) + k * WIDTH] = Double.POSITIVE_INFINITY;
        }
    }

    /** Puts a lifted member back, at an earlier place. */
    private void settle(int member, int place) {
        costs.write(context.buffer(), place, context.buffer(), candidate);
        int slot = slotOf[member];
        slotOf[member] = slotOf[place];
        slotOf[place] = slot;
    }

    void dropDominated() {
        int kept = 0;
        for (int member = 0; member < count; member++) {
            lift(member);
            if (!isCovered(Math.max(member, sifted) / WIDTH)) {
                settle(member, kept++);
            }
        }
        count = kept;
        sifted = kept;
    }

    private void thin() {
        measure();
        Arrays.fill(cells, -1);
        for (int member = 0; member < count; member++) {
            keys[member] = 0;
            for (int k = 0; k < objectives; k++) {
                keys[member] =
                        Streams.splitMix(keys[member], (long) ((cost(member, k) - ideal[k]) / extents[k] / cellShare));
            }
            int cell = cellOf(member);
            if (cells[cell] < 0 || sum(member) < sum(cells[cell])) {
                cells[cell] = member;
            }
        }
        int kept = 0;
        for (int member = 0; member < count; member++) {
            boolean stays = cells[cellOf(member)] == member;
            for (int extreme : extremes) {
                stays |= extreme == member;
            }
            lift(member);
            if (stays) {
                settle(member, kept++);
            }
        }
        count = kept;
        sifted = kept;
    }

    private int cellOf(int member) {
        int cell = (int) keys[member] & (cells.length - 1);
        while (cells[cell] >= 0 && keys[cells[cell]] != keys[member]) {
            cell = (cell + 1) & (cells.length - 1);
        }
        return cell;
    }

    /** The unit of an objective is twice its mean distance from the ideal, with outliers cut, so that they cannot coarsen the grid. */
    private void measure() {
        for (int k = 0; k < objectives; k++) {
            extremes[k] = 0;
            extents[k] = Double.POSITIVE_INFINITY;
            for (int pass = 0; pass < 4; pass++) {
                double mean = 0;
                for (int member = 0; member < count; member++) {
                    double distance = cost(member, k) - ideal[k];
                    mean += distance < 2 * extents[k] ? distance : 2 * extents[k];
                    extremes[k] = distance == 0 ? member : extremes[k];
                }
                extents[k] = Math.max(2 * mean / count, Double.MIN_NORMAL);
            }
        }
    }

    private double sum(int member) {
        double sum = 0;
        for (int k = 0; k < objectives; k++) {
            sum += (cost(member, k) - ideal[k]) / extents[k];
        }
        return sum;
    }

    public void transfer(StateTransfer state) {
        state.sync("members", context.buffer(), costs.offset(), end - costs.offset());
        state.sync("slots", slotOf);
        state.sync("ideal", ideal);
        state.sync("worst", worst);
        count = state.sync("count", count);
        sifted = state.sync("sifted", sifted);
        cellShare = state.sync("cellShare", cellShare);
        isSpreading = state.sync("isSpreading", isSpreading);
        version += state.isSaving() ? 0 : 1;
    }
}
