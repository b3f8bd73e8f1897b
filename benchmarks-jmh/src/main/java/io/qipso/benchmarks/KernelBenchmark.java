package io.qipso.benchmarks;

import static io.qipso.internal.layout.Tiles.WIDTH;

import io.qipso.internal.kernel.KernelPolicy;
import io.qipso.internal.kernel.Kernels;
import io.qipso.internal.kernel.Streams;
import io.qipso.internal.layout.Arena;
import io.qipso.internal.layout.Box;
import io.qipso.internal.layout.Motion;
import io.qipso.internal.layout.Region;
import java.util.Arrays;
import java.util.Random;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Setup;

/** Each swarm kernel on one tile. */
@SuppressWarnings("NullAway.Init") // JMH calls the set-up.
public class KernelBenchmark extends Defaults {
    private final long[] streams = new long[Streams.WORDS_PER_TILE];
    private Kernels swarm;
    private double[] b;
    private Box box;
    private Region tiles;
    private Motion motion;
    private int vector;
    private int flags;
    private int sums;

    @Setup
    public void build() {
        Arena arena = new Arena();
        box = new Box(dimension, arena.reserve(dimension), arena.reserve(dimension));
        tiles = arena.reserveTiles(4 * WIDTH, dimension);
        vector = arena.reserve(dimension);
        flags = arena.reserve(4 * WIDTH);
        sums = arena.reserve(2L * WIDTH * dimension);
        arena.allocate("the benchmark");
        b = arena.buffer();
        Random random = new Random(1);
        Arrays.setAll(b, i -> random.nextDouble());
        Arrays.fill(b, box.lower(), box.lower() + dimension, -1);
        Arrays.fill(b, box.upper(), box.upper() + dimension, 1);
        Arrays.fill(b, flags, flags + WIDTH / 2, 0);
        Streams.seed(streams, 1);
        motion = new Motion(box, box.upper());
        motion.inertia = 0.7;
        motion.cognitive = 1.8;
        motion.social = 1.8;
        swarm = new Kernels(KernelPolicy.valueOf(kernels.name()));
    }

    @Benchmark
    public void random(Coordinates counter) {
        swarm.uniform(b, tiles.tile(0), box, streams, 0);
        counter.coordinates += (long) WIDTH * dimension;
    }

    @Benchmark
    public void move(Coordinates counter) {
        swarm.move(b, tiles.tile(0), tiles.tile(1), tiles.tile(2), tiles.tile(3), motion, streams, 0);
        counter.coordinates += (long) WIDTH * dimension;
    }

    @Benchmark
    public void bests(Coordinates counter) {
        swarm.keep(b, tiles.tile(0), tiles.tile(1), dimension, flags);
        counter.coordinates += (long) WIDTH * dimension;
    }

    /** Both passes, over four tiles. */
    @Benchmark
    public void diversity(Coordinates counter) {
        swarm.moments(b, tiles, 4, 0, dimension, flags, vector, sums);
        for (int tile = 0; tile < 4; tile++) {
            swarm.distances(b, tiles.tile(tile), dimension, vector, sums);
        }
        counter.coordinates += 4L * WIDTH * dimension;
    }

    @Benchmark
    public void crossover(Coordinates counter) {
        // The offspring replace their parents, which would otherwise collapse onto the leader.
        System.arraycopy(b, tiles.tile(2), b, tiles.tile(0), WIDTH * dimension);
        swarm.crossover(b, vector, tiles.tile(0), tiles.tile(1), flags + WIDTH, 0, box);
        counter.coordinates += (long) WIDTH * dimension;
    }

    @Benchmark
    public void chain(Coordinates counter) {
        // Factors of 0 and scales of 1 leave the direction as it is, however often this runs.
        Arrays.fill(b, flags + WIDTH, flags + 2 * WIDTH, 0);
        Arrays.fill(b, flags + 2 * WIDTH, flags + 3 * WIDTH, 1);
        swarm.chain(b, tiles.tile(0), tiles.tile(1), flags + WIDTH, tiles.tile(2), dimension, sums);
        counter.coordinates += (long) WIDTH * dimension;
    }

    @Benchmark
    public void peak(Coordinates counter) {
        swarm.peak(b, tiles.tile(0), dimension, sums);
        counter.coordinates += (long) WIDTH * dimension;
    }

    @Benchmark
    public void advance(Coordinates counter) {
        swarm.advance(b, tiles.tile(0), tiles.tile(1), tiles.tile(2), flags, sums, dimension, 0);
        counter.coordinates += (long) WIDTH * dimension;
    }

    @Benchmark
    public void pair(Coordinates counter) {
        System.arraycopy(b, tiles.tile(3), b, tiles.tile(2), WIDTH * dimension);
        swarm.pair(
                b,
                tiles.tile(0),
                tiles.tile(1),
                tiles.tile(2),
                tiles.tile(1),
                sums,
                tiles.tile(3),
                dimension,
                1,
                flags + WIDTH);
        counter.coordinates += (long) WIDTH * dimension;
    }
}
