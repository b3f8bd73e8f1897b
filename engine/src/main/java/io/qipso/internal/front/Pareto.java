package io.qipso.internal.front;

import static io.qipso.internal.layout.Tiles.WIDTH;

import io.qipso.internal.layout.Region;
import io.qipso.internal.layout.StateTransfer;
import io.qipso.internal.layout.Tiles;
import io.qipso.internal.plus.phase.Order;
import io.qipso.internal.plus.phase.Scratch;
import io.qipso.internal.search.Context;
import io.qipso.internal.search.Scoring;
import io.qipso.internal.search.Sweep;
import java.util.Arrays;

/**
 * The feasible points that no other dominates, in the order of their costs, and after them the newcomers. A member that a
 * newcomer dominates stays until the next tidying. Once they are too many, a {@link Grid} keeps one in each cell.
 */
public final class Pareto {
    /** It holds this many points for each of the front's, and at least this many in all. */
    private static final int PER_POINT = 6;

    private static final int LEAST = 600;
    /** Thinning goes on until it is only this full. */
    private static final double THINNED = 0.8;
    /** Each try makes the grid's cells this much wider. */
    private static final double COARSER = 1.3;
    /** While there is a grid, it is fitted again after this many offers for each place, since the front moves, or after as many as the run has had. */
    private static final int OFFERS_PER_PLACE = 4;

    /** The likeliest to dominate a point, which are the latest and those just before it in order, are tried first: this many tiles. */
    private static final int LIKELY_TILES = 3;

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
    private final Grid grid;

    /** Scratch for tidying. */
    private final int[] order;

    private final Order sorter;

    private final int[] oldSlots;
    private final double[] oldCosts;

    private double cellShare;

    /** The offers left until the grid is fitted again; 0 while there is none. */
    private int gridLife;

    /** The members before this one are in order. */
    private int sorted;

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
        grid = new Grid(objectives, capacity);
        order = new int[capacity];
        sorter = new Order(context, capacity);
        oldSlots = new int[capacity];
        oldCosts = new double[capacity * objectives];
        ideal = new double[objectives];
        worst = new double[objectives];
    }

    public void clear() {
        Arrays.fill(context.buffer(), costs.offset(), slots, Double.POSITIVE_INFINITY);
        for (int i = 0; i < capacity; i++) {
            slotOf[i] = i;
        }
        Arrays.fill(ideal, Double.POSITIVE_INFINITY);
        Arrays.fill(worst, Double.NEGATIVE_INFINITY);
        sorted = 0;
        gridLife = 0;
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

            if (gridLife > 0) {
                offerToGrid(sweep, point);
            } else if (!isCovered()) {
                put(count++, sweep, point);
            }
            if (count == capacity || (gridLife > 0 && --gridLife == 0)) {
                tidy();
            }
        }
    }

    /** A point in a cell that is held meets only the holder, unless either has the least of some cost. */
    private void offerToGrid(Sweep sweep, int point) {
        double[] b = context.buffer();
        int cell = grid.cellOf(b, candidate, 1);
        int holder = grid.holder(cell);
        if (holder != Grid.NOBODY && !setsRecord()) {
            if (!grid.prefers(b, candidate, 1, costs.point(holder))) {
                return;
            }
            if (!losesRecord(holder)) {
                put(holder, sweep, point);
                return;
            }
        }
        if (!isCovered()) {
            grid.give(cell, count);
            put(count++, sweep, point);
        }
    }

    private boolean setsRecord() {
        boolean sets = false;
        for (int k = 0; k < objectives; k++) {
            sets |= context.buffer()[candidate + k] < ideal[k];
        }
        return sets;
    }

    /** Whether the member has the least of some cost, and the candidate has not. */
    private boolean losesRecord(int member) {
        boolean loses = false;
        for (int k = 0; k < objectives; k++) {
            loses |= cost(member, k) == ideal[k] && context.buffer()[candidate + k] > ideal[k];
        }
        return loses;
    }

    /** Whether a member has no cost above the candidate's. It may miss one that has moved within its cell. */
    private boolean isCovered() {
        double first = context.buffer()[candidate];
        int low = 0;
        for (int length = Tiles.count(sorted); length > 1; length -= length / 2) {
            low += cost((low + length / 2) * WIDTH, 0) <= first ? length / 2 : 0;
        }
        return (sorted > 0 && isCoveredInOrder(low + 1)) || isCoveredIn(sorted / WIDTH, Tiles.count(count));
    }

    /** With two objectives the second cost falls along the order, so only the nearest members matter. */
    private boolean isCoveredInOrder(int tiles) {
        return isCoveredIn(objectives == 2 ? Math.max(0, tiles - LIKELY_TILES) : 0, tiles);
    }

    private boolean isCoveredIn(int fromTile, int toTile) {
        double[] b = context.buffer();
        for (int to = toTile, tiles = LIKELY_TILES; to > fromTile; to -= tiles, tiles *= LIKELY_TILES) {
            int from = Math.max(fromTile, to - tiles);
            context.kernels.cover(b, costs.tile(from), to - from, objectives, candidate, flags);
            if (Tiles.sumLanes(b, flags) > -WIDTH) {
                return true;
            }
        }
        return false;
    }

    private void put(int member, Sweep sweep, int point) {
        double[] b = context.buffer();
        costs.write(b, member, b, candidate);
        sweep.positions().read(b, point, b, position(member));
        sweep.scores().read(b, point, b, score(member));
        for (int k = 0; k < objectives; k++) {
            ideal[k] = b[candidate + k] < ideal[k] ? b[candidate + k] : ideal[k];
            worst[k] = b[candidate + k] > worst[k] ? b[candidate + k] : worst[k];
        }
        version++;
    }

    /** Keeps a grid as long as the members need one, and as fine as leaves room. */
    private void tidy() {
        dropDominated();
        if (count < THINNED * capacity / 2) {
            return;
        }
        cellShare = Math.max(1.0 / capacity, count * COARSER < THINNED * capacity ? cellShare / COARSER : cellShare);
        thin();
        while (count > THINNED * capacity) {
            cellShare *= COARSER;
            thin();
        }
        fillGrid();
        gridLife = (int)
                Math.min(Integer.MAX_VALUE, Math.max((long) OFFERS_PER_PLACE * capacity, context.budget.evaluations));
    }

    /** Writes the members in the order of one cost, and at a tie of the others' sum. */
    void sortBy(int k, int[] members) {
        for (int member = 0; member < count; member++) {
            double others = 0;
            for (int j = 0; j < objectives; j++) {
                others += j == k ? 0 : cost(member, j);
            }
            members[member] = member;
            sorter.levels[member] = cost(member, k);
            sorter.merits[member] = others;
        }
        sorter.sort(members, 0, count);
    }

    /** Takes all the members out, to be put back or dropped one by one, and returns how many there were. */
    private int liftAll() {
        int all = count;
        for (int member = 0; member < all; member++) {
            costs.read(context.buffer(), member, oldCosts, member * objectives);
        }
        System.arraycopy(slotOf, 0, oldSlots, 0, all);
        Arrays.fill(context.buffer(), costs.offset(), slots, Double.POSITIVE_INFINITY);
        count = 0;
        version++;
        return all;
    }

    /** Ends the {@code turn}th of all the members that were lifted. */
    private void settle(int member, boolean stays, int turn, int all) {
        if (stays) {
            costs.write(context.buffer(), count, oldCosts, member * objectives);
        }
        slotOf[stays ? count++ : all - 1 - (turn - count)] = oldSlots[member];
        sorted = count;
    }

    /** In the order of their costs, only an earlier member can dominate. It ends any grid. */
    void dropDominated() {
        sortBy(0, order);
        int all = liftAll();
        for (int turn = 0; turn < all; turn++) {
            System.arraycopy(oldCosts, order[turn] * objectives, context.buffer(), candidate, objectives);
            settle(order[turn], !isCoveredInOrder(Tiles.count(count)), turn, all);
        }
        gridLife = 0;
    }

    /** Gives each cell its best member, and notes each member's cell in {@code order}. */
    private void fillGrid() {
        double[] b = context.buffer();
        grid.vacate();
        for (int member = 0; member < count; member++) {
            order[member] = grid.cellOf(b, costs.point(member), WIDTH);
            int holder = grid.holder(order[member]);
            if (holder == Grid.NOBODY || grid.prefers(b, costs.point(member), WIDTH, costs.point(holder))) {
                grid.give(order[member], member);
            }
        }
    }

    /** Keeps the holders of a new grid's cells, and the first member with the least of each cost. */
    private void thin() {
        grid.fit(this, cellShare);
        fillGrid();
        int all = liftAll();
        int records = 0;
        for (int member = 0; member < all; member++) {
            int before = records;
            for (int k = 0; k < objectives; k++) {
                records |= oldCosts[member * objectives + k] == ideal[k] ? 1 << k : 0;
            }
            settle(member, records != before || grid.holder(order[member]) == member, member, all);
        }
    }

    public void transfer(StateTransfer state) {
        state.sync("members", context.buffer(), costs.offset(), end - costs.offset());
        state.sync("slots", slotOf);
        state.sync("ideal", ideal);
        state.sync("worst", worst);
        count = state.sync("count", count);
        sorted = state.sync("sorted", sorted);
        gridLife = state.sync("gridLife", gridLife);
        Scratch.transfer(grid, "grid.", state);
        cellShare = state.sync("cellShare", cellShare);
        isSpreading = state.sync("isSpreading", isSpreading);
        version += state.isSaving() ? 0 : 1;
    }
}
