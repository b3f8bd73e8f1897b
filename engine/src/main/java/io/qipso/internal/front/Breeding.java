package io.qipso.internal.front;

import static io.qipso.internal.layout.Tiles.WIDTH;

import io.qipso.internal.kernel.Streams;
import io.qipso.internal.layout.Region;
import io.qipso.internal.layout.Tiles;
import io.qipso.internal.plus.phase.Scratch;
import io.qipso.internal.search.Context;
import io.qipso.internal.search.Dice;
import io.qipso.internal.search.Space;
import io.qipso.internal.search.Sweep;
import java.util.Arrays;

/** Makes a child for each member of the population, by the moves that have lately gained the most, and lets it compete. */
final class Breeding implements Scratch {
    private enum Move {
        /** Adds a difference of two others, which follows valleys at any angle. */
        DIFFERENCE,
        /** The same in a few coordinates. */
        SPARSE_DIFFERENCE,
        /** Takes some coordinates from another. */
        CROSSOVER,
        ONE_COORDINATE,
        /** Goes toward or away from a neighbour, which fills the front and lengthens it. */
        ALONG_FRONT
    }

    private static final Move[] MOVES = Move.values();
    /** Every move gets at least this share of the children. */
    private static final double LEAST_SHARE = 0.06;
    /** How much of a move's record is left after a generation. */
    private static final double MEMORY = 0.9;
    /** The share of mates that are neighbours. */
    private static final double NEIGHBOURLY = 0.9;
    /** A step of one coordinate is this many powers of two shorter than its range, at most. */
    private static final double OCTAVES = 6;
    /** From this share of the run on, half of the children fill gaps. */
    private static final double FILLING = 0.92;

    /** At most this share of a generation tries bounds. */
    private static final double AT_WALLS = 0.5;

    /** The range of a difference's factor. */
    private static final double SHORTEST = 0.2;

    private static final double LONGEST = 0.85;
    /** The largest share of the coordinates that a sparse difference changes, and that a crossover takes. */
    private static final double SPARSE = 0.4;

    private static final double CROSSED = 0.65;
    /** The spread, in gaps between the parents, of a crossed coordinate and of a step along the front. */
    private static final double JITTER = 0.05;

    private static final double ALONG = 0.9;

    /** A child takes its lots from one of this many places in the table. */
    private static final int SHIFTS = 256;

    /** A repeated child is made anew so many times at most, by trading up to so many coordinates. */
    private static final int MOST_REPEATS = 8;

    private static final int MOST_TRADED = 4;

    /** The chance that a trade looks further for a disputed coordinate. */
    private static final double DISPUTED = 0.95;

    private static final int REMEMBERED_CHILDREN = 1 << 15;

    private final Context context;
    private final Dice dice;

    @Shared
    private final Population population;

    private final int dimension;
    private final int stride;
    private final int children;
    private final int[] moves;
    private final int[] parents;
    private final double[] gains = new double[MOVES.length];
    private final double[] tries = new double[MOVES.length];
    private final double[] odds = new double[MOVES.length];
    private final double[] violations = new double[WIDTH];
    /** Uniform numbers, which say the coordinates that a sparse move changes. Each child draws one of them anew. */
    private final int lots;

    /** Hashes of recent children, if there are integers. */
    private final int[] seen;

    private int wallsTried;

    Breeding(Context context, Population population, int most) {
        this.context = context;
        this.population = population;
        dice = context.dice;
        dimension = context.space.dimension();
        stride = Tiles.padded(dimension);
        children = context.arena.reserve((long) most * stride);
        seen = new int[context.space.hasIntegers() ? REMEMBERED_CHILDREN : 0];
        moves = new int[most];
        parents = new int[most];
        lots = context.arena.reserve(stride + SHIFTS);
    }

    void reset() {
        for (int i = 0; i < stride + SHIFTS; i++) {
            context.buffer()[lots + i] = dice.uniform();
        }
        Arrays.fill(seen, 0);
        Arrays.fill(gains, 0);
        Arrays.fill(tries, 1);
        wallsTried = 0;
    }

    int child(int index) {
        return children + index * stride;
    }

    void breed(int count) {
        double total = 0;
        for (int move = 0; move < MOVES.length; move++) {
            odds[move] = gains[move] / tries[move] + Double.MIN_NORMAL;
            total += odds[move];
            gains[move] *= MEMORY;
            tries[move] = MEMORY * tries[move] + (1 - MEMORY);
        }
        for (int move = 0; move < MOVES.length; move++) {
            odds[move] = LEAST_SHARE + (1 - MOVES.length * LEAST_SHARE) * odds[move] / total;
        }
        boolean isFilling = context.budget.fraction() > FILLING;
        int parent = dice.below(population.size());
        // Each move gets a run of children, so that the processor can foresee which comes next.
        int move = 0;
        double due = odds[0] * count - dice.uniform();
        for (int index = 0; index < count; index++) {
            while (index > due && move < MOVES.length - 1) {
                due += odds[++move] * count;
            }
            parent = parent + 1 == population.size() ? 0 : parent + 1;
            parents[index] = parent;
            moves[index] = isFilling && index % 2 == 0 ? Move.ALONG_FRONT.ordinal() : move;
            if (wallsTried < 2 * dimension && index < count * AT_WALLS) {
                moves[index] = Move.ONE_COORDINATE.ordinal();
                tryWall(child(index));
            } else {
                make(MOVES[moves[index]], parents[index], child(index));
            }
        }
    }

    /** Fronts often end where a variable meets a bound, so each bound is tried once, from the run's best point. */
    private void tryWall(int out) {
        int d = wallsTried / 2;
        System.arraycopy(context.buffer(), context.best.position(), context.buffer(), out, dimension);
        context.buffer()[out + d] = context.space.across(d, wallsTried++ % 2);
    }

    private int mate(int parent, boolean isNear) {
        return population.position(
                isNear
                        ? population.directions.neighbour(parent, 1 + dice.below(Directions.NEIGHBOURS - 1))
                        : dice.below(population.size()));
    }

    private void make(Move move, int parent, int out) {
        int base = population.position(parent);
        boolean isNear = dice.uniform() < NEIGHBOURLY;
        switch (move) {
            case DIFFERENCE, SPARSE_DIFFERENCE -> {
                boolean isSparse = move == Move.SPARSE_DIFFERENCE;
                double factor = SHORTEST + ((isSparse ? 1 : LONGEST) - SHORTEST) * dice.uniform();
                recombine(
                        out,
                        base,
                        mate(parent, isNear),
                        factor,
                        mate(parent, isNear),
                        -factor,
                        isSparse ? SPARSE * dice.uniform() : 1);
            }
            case CROSSOVER ->
                recombine(
                        out, base, mate(parent, isNear), 1 + JITTER * dice.normal(), base, 0, CROSSED * dice.uniform());
            case ONE_COORDINATE -> System.arraycopy(context.buffer(), base, context.buffer(), out, stride);
            case ALONG_FRONT -> recombine(out, base, adjacent(parent), ALONG * dice.normal(), base, 0, 1);
        }
        if (context.space.hasIntegers()) {
            makeNew(out, base);
        }
        // A child that is its parent's twin would be paid for in vain.
        if (move == Move.ONE_COORDINATE
                || Arrays.equals(context.buffer(), out, out + dimension, context.buffer(), base, base + dimension)) {
            shift(out, dice.below(dimension));
        }
    }

    /** Among integers most children would repeat earlier ones. Those get one more of the moves that trade a unit here for one there. */
    private void makeNew(int out, int base) {
        context.space.round(context.buffer(), out, 1);
        for (int attempt = 0; attempt < MOST_REPEATS && !isNew(out); attempt++) {
            System.arraycopy(context.buffer(), base, context.buffer(), out, stride);
            context.space.round(context.buffer(), out, 1);
            for (int changes = 2 + dice.below(MOST_TRADED - 1); changes > 0; changes--) {
                trade(out);
            }
        }
    }

    /** Takes a coordinate from a member that differs in it, since the others are likely right as they are. */
    private void trade(int out) {
        double[] b = context.buffer();
        int other = population.position(dice.below(population.size()));
        int from = dice.below(dimension);
        for (int i = 0; i < dimension && dice.uniform() < DISPUTED; i++) {
            int d = dice.below(dimension);
            if (context.space.nearest(d, b[other + d]) != b[out + d]) {
                b[out + d] = context.space.nearest(d, b[other + d]);
                return;
            }
        }
        shift(out, from);
        b[out + from] = context.space.nearest(from, b[out + from]);
    }

    private boolean isNew(int vector) {
        long key = 0;
        for (int d = 0; d < dimension; d++) {
            key = Streams.splitMix(key, Double.hashCode(context.buffer()[vector + d]));
        }
        int slot = Math.floorMod(key, seen.length);
        boolean isNew = seen[slot] != (int) (key >>> Integer.SIZE);
        seen[slot] = (int) (key >>> Integer.SIZE);
        return isNew;
    }

    private int adjacent(int parent) {
        int around = Math.min(2 * context.scoring.objectives() - 1, Directions.NEIGHBOURS - 1);
        return population.position(population.directions.neighbour(parent, 1 + dice.below(around)));
    }

    private void recombine(
            int out, int base, int first, double firstShare, int second, double secondShare, double rate) {
        int own = lots;
        if (rate < 1) {
            context.buffer()[lots + dice.below(stride + SHIFTS)] = dice.uniform();
            own += dice.below(SHIFTS);
        }
        context.kernels.recombine(
                context.buffer(), out, base, first, firstShare, second, secondShare, own, rate, context.space.box());
    }

    private void shift(int vector, int d) {
        Space space = context.space;
        double share = dice.uniform();
        double step = Math.scalb(space.width(d), -1 - (int) (OCTAVES * share * share)) * dice.normal();
        step = space.isInteger(d) ? Math.copySign(Math.max(1, Math.abs(step)), step) : step;
        double x = context.buffer()[vector + d];
        double moved = space.clamp(d, x + step);
        context.buffer()[vector + d] = moved == x ? space.clamp(d, x - step) : moved;
    }

    /** Writes a tile of children into a batch. */
    void lay(int tile, int count, Region points) {
        double[] b = context.buffer();
        for (int index = tile * WIDTH; index < Math.min(count, (tile + 1) * WIDTH); index++) {
            points.write(b, index, b, child(index));
        }
    }

    void select(Sweep sweep) {
        for (int first = 0; first < sweep.points(); first += WIDTH) {
            int lanes = Math.min(WIDTH, sweep.points() - first);
            for (int lane = 0; lane < lanes; lane++) {
                violations[lane] = population.receive(lane, sweep.scores().point(first + lane));
            }
            population.match();
            for (int lane = 0; lane < lanes; lane++) {
                int index = first + lane;
                gains[moves[index]] +=
                        Math.sqrt(population.admit(lane, child(index), violations[lane], parents[index]));
                tries[moves[index]]++;
            }
        }
    }
}
