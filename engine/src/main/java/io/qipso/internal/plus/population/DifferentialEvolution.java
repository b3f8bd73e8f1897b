package io.qipso.internal.plus.population;

import static io.qipso.internal.layout.Tiles.WIDTH;

import io.qipso.internal.kernel.Streams;
import io.qipso.internal.layout.Tiles;
import io.qipso.internal.math.Exponentials;
import io.qipso.internal.plus.phase.Allowance;
import io.qipso.internal.plus.phase.Order;
import io.qipso.internal.plus.phase.Scratch;
import io.qipso.internal.plus.phase.Terms;
import io.qipso.internal.plus.phase.Workbench;
import io.qipso.internal.search.Context;
import io.qipso.internal.search.Dice;
import io.qipso.internal.search.Swarm;
import java.util.Arrays;

/**
 * Differential evolution adapted by its success rate, after Stanovov and Semenkin's L-SRTDE. It breeds from two
 * populations that shrink as the allowance is spent: the newest successes, and the best points so far.
 */
final class DifferentialEvolution implements Scratch {
    private static final int SMALLEST = 4;
    private static final int LARGEST = 600;
    private static final int MEMORIES = 5;
    private static final double RANK_PRESSURE = 3;
    private static final double LEAST_RANK_WEIGHT = Exponentials.exp(-RANK_PRESSURE);
    private static final int PARENTS = 5;

    /** With more variables than this, the share that a crossover changes is close enough to its rate. */
    private static final int FEW = 50;

    private final Workbench bench;

    @Shared
    private final Terms terms;

    @Shared
    private final Allowance allowance;

    private final int stride;
    private final int capacity;

    /** Vectors, in slots that the two populations share. */
    private final int pool;

    private final Order order;
    private final int ones;
    private final int zeros;
    private final int[] newest;
    private final int[] newestByRank;
    private final int[] best;
    private final int[] free;
    private final int[] parents;
    private final double[] factors;
    private final double[] rates;
    private final double[] memories = new double[MEMORIES];

    private int firstSize;
    private int size;
    private int bestCount;
    private int bred;
    private int successes;
    private int nextNewest;
    private int nextMemory;
    private boolean seeding;
    private double successRate;
    private double gainSum;
    private double rateSum;
    private double squaredRateSum;

    DifferentialEvolution(Workbench bench, Terms terms, Allowance allowance) {
        this.terms = terms;
        this.allowance = allowance;
        this.bench = bench;
        int n = bench.dimension;
        stride = Tiles.padded(n);
        capacity = Math.max(24, Math.min(Math.min(LARGEST, 40 * n), 30_000 / n));
        pool = bench.context.arena.reserve(3L * capacity * stride);
        ones = bench.context.reserveVector();
        zeros = bench.context.reserveVector();
        order = new Order(bench.context, 3 * capacity);
        newest = new int[capacity];
        newestByRank = new int[capacity];
        best = new int[2 * capacity];
        free = new int[3 * capacity];
        parents = new int[PARENTS * bench.capacity];
        factors = new double[bench.capacity];
        rates = new double[bench.capacity];
    }

    private int vector(int slot) {
        return pool + slot * stride;
    }

    /** Starts with the best of the swarm's bests and random points, as many as suit the evaluations planned. */
    boolean start(Swarm swarm, double evaluations) {
        double[] b = bench.buffer();
        firstSize = (int) Math.max(12, Math.min(capacity, Math.min(25 * bench.dimension + 20, evaluations / 500)));
        firstSize = Math.min(capacity, bench.wholeRounds(firstSize));
        size = firstSize;
        Arrays.fill(b, ones, ones + bench.dimension, 1);
        Arrays.fill(memories, 1);
        successRate = 0.5;
        nextNewest = 0;
        nextMemory = 0;
        seeding = true;
        bred = Math.min(swarm.size, (int) (size * 0.1));
        for (int slot = 0; slot < bred; slot++) {
            int particle = (swarm.leader() + slot) % swarm.size;
            swarm.bests.read(b, particle, b, vector(slot));
            order.note(slot, swarm.bestScores.point(particle));
        }
        return askBatch();
    }

    private boolean askBatch() {
        return bench.ask(Math.min(bench.capacity, size - bred));
    }

    /** Chooses the batch's parents, in series. */
    void begin() {
        if (seeding) {
            return;
        }
        Dice dice = bench.dice;
        double meanFactor = 0.4 + 0.25 * Exponentials.tanh(5 * successRate);
        int top = Math.max(2, (int) (0.7 * size * Exponentials.exp(-7 * successRate)));
        for (int i = 0; i < bench.batch(); i++) {
            int base = newest[dice.below(size)];
            int leader = best[dice.below(top)];
            int first = base;
            int second = base;
            for (int attempt = 0; attempt < 4 && (first == base || first == leader); attempt++) {
                first = newestByRank[
                        Math.min(size - 1, (int) (-size
                                / RANK_PRESSURE
                                * Exponentials.log(1 - dice.uniform() * (1 - LEAST_RANK_WEIGHT))))];
            }
            for (int attempt = 0; attempt < 4 && (second == base || second == first || second == leader); attempt++) {
                second = best[dice.below(size)];
            }
            parents[PARENTS * i] = base;
            parents[PARENTS * i + 1] = leader;
            parents[PARENTS * i + 2] = first;
            parents[PARENTS * i + 3] = second;
            parents[PARENTS * i + 4] = dice.below(bench.dimension);
            factors[i] = meanFactor + 0.02 * dice.normal();
            rates[i] = Math.max(0, Math.min(1, memories[dice.below(MEMORIES)] + 0.05 * dice.normal()));
        }
    }

    void prepare(int tile) {
        double[] b = bench.buffer();
        Context context = bench.context;
        int stream = tile * Streams.WORDS_PER_TILE;
        if (seeding) {
            context.kernels.uniform(b, bench.points.tile(tile), bench.space.home(), context.streams(), stream);
            return;
        }
        for (int i = tile * WIDTH; i < Math.min(bench.batch(), (tile + 1) * WIDTH); i++) {
            int trial = vector(free[bred + i]);
            int base = vector(parents[PARENTS * i]);
            int leader = vector(parents[PARENTS * i + 1]);
            int first = vector(parents[PARENTS * i + 2]);
            int second = vector(parents[PARENTS * i + 3]);
            context.kernels.breed(
                    b,
                    trial,
                    base,
                    leader,
                    first,
                    second,
                    factors[i],
                    rates[i],
                    bench.space.box(),
                    bench.space.home(),
                    context.streams(),
                    stream);
            // One coordinate always changes.
            int d = parents[PARENTS * i + 4];
            double forced = b[base + d] + factors[i] * (b[leader + d] - b[base + d] + (b[first + d] - b[second + d]));
            b[trial + d] = b[trial + d] == b[base + d] ? bench.space.clamp(d, forced) : b[trial + d];
            bench.lay(trial, i);
        }
        bench.around(tile, zeros, ones);
    }

    /** Takes in a batch, and returns whether it has asked for another. */
    boolean finish() {
        int leader = bench.bestOfBatch();
        if (bench.better(bench.score(leader), bench.current.score())) {
            bench.take(leader);
        }
        for (int i = 0; i < bench.batch(); i++) {
            if (seeding) {
                bench.points.read(bench.buffer(), i, bench.buffer(), vector(bred + i));
                order.note(bred + i, bench.score(i));
            } else {
                judge(i, free[bred + i]);
            }
        }
        bred += bench.batch();
        if (bred < size) {
            return askBatch();
        }
        if (seeding) {
            for (int slot = 0; slot < size; slot++) {
                newest[slot] = slot;
                best[slot] = slot;
            }
            order.sort(best, 0, size);
            System.arraycopy(best, 0, newestByRank, 0, size);
            bestCount = size;
            seeding = false;
        } else {
            adapt();
        }
        return nextGeneration();
    }

    private void judge(int i, int slot) {
        int base = parents[PARENTS * i];
        order.note(slot, bench.score(i));
        if (order.isBefore(base, slot)) {
            return;
        }
        newest[nextNewest] = slot;
        nextNewest = (nextNewest + 1) % size;
        best[bestCount++] = slot;
        successes++;
        double gain = order.levels[base] > order.levels[slot]
                ? order.levels[base] - order.levels[slot]
                : order.merits[base] - order.merits[slot];
        if (gain > 0 && Double.isFinite(gain)) {
            double rate = bench.dimension > FEW ? rates[i] : shareChanged(vector(slot), vector(base));
            gainSum += gain;
            rateSum += gain * rate;
            squaredRateSum += gain * rate * rate;
        }
    }

    private double shareChanged(int trial, int base) {
        double[] b = bench.buffer();
        int changed = 0;
        for (int d = 0; d < bench.dimension; d++) {
            changed += b[trial + d] != b[base + d] ? 1 : 0;
        }
        return (double) changed / bench.dimension;
    }

    private void adapt() {
        successRate = (double) successes / size;
        if (rateSum > 0 && Double.isFinite(gainSum)) {
            memories[nextMemory] = 0.5 * (memories[nextMemory] + squaredRateSum / rateSum);
            nextMemory = (nextMemory + 1) % MEMORIES;
        }
    }

    private boolean nextGeneration() {
        rank();
        int smaller = Math.min(size, bench.wholeRounds((int) (firstSize + (SMALLEST - firstSize) * allowance.used())));
        Arrays.fill(free, 0, 3 * firstSize, 0);
        for (int i = 0; i < smaller; i++) {
            free[newestByRank[i]] = 1;
        }
        // The worst of the newest leave, and the rest keep their order of age.
        int kept = 0;
        int oldest = nextNewest;
        for (int i = 0; i < size; i++) {
            newest[kept] = newest[i];
            nextNewest -= i < oldest && free[newest[i]] == 0 ? 1 : 0;
            kept += free[newest[i]];
        }
        size = smaller;
        nextNewest %= size;
        bestCount = size;
        for (int i = 0; i < size; i++) {
            free[best[i]] = 1;
        }
        for (int slot = 0, count = 0; slot < 3 * firstSize; slot++) {
            if (free[slot] == 0) {
                free[count++] = slot;
            }
        }
        bred = 0;
        successes = 0;
        gainSum = 0;
        rateSum = 0;
        squaredRateSum = 0;
        return allowance.used() < 1 && !hasConverged() && askBatch();
    }

    /** Sorts the successes once, and merges them into both rankings. */
    private void rank() {
        order.sort(best, size, bestCount);
        Arrays.fill(free, 0, 3 * firstSize, 0);
        for (int i = 0; i < size; i++) {
            free[newest[i]] = 1;
        }
        int older = 0;
        for (int i = 0; i < size; i++) {
            newestByRank[older] = newestByRank[i];
            older += free[newestByRank[i]];
        }
        System.arraycopy(best, size, newestByRank, older, size - older);
        order.merge(newestByRank, 0, older, size);
        order.merge(best, 0, size, bestCount);
    }

    private boolean hasConverged() {
        int leader = best[0];
        int last = newestByRank[size - 1];
        double spread = order.merits[last] - order.merits[leader];
        boolean isBehind = order.levels[leader] == 0
                && terms.isRivalFeasible()
                && order.merits[leader] - terms.rivalCost() > 1e4 * spread;
        return order.levels[leader] == order.levels[last]
                && (isBehind || spread <= 1e-13 * Math.abs(order.merits[leader]) + Double.MIN_NORMAL);
    }
}
