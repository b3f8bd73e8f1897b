package io.qipso.internal.kernel;

import static io.qipso.internal.layout.Tiles.WIDTH;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.qipso.internal.layout.Arena;
import io.qipso.internal.layout.Box;
import io.qipso.internal.layout.Motion;
import io.qipso.internal.layout.Region;
import java.util.Arrays;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** The swarm kernels, on each path, against plain textbook code. */
class SwarmKernelsTest {
    private static final int N = 13;

    private final Random random = new Random(1);
    private final Arena arena = new Arena();
    private final Box box = new Box(N, arena.reserve(N), arena.reserve(N));
    private final int limits = arena.reserve(N);
    private final int leader = arena.reserve(N);
    private final int gaps = arena.reserve(2 * WIDTH);
    private final Region tiles = arena.reserveTiles(4 * WIDTH, N);
    private final long[] streams = new long[Streams.WORDS_PER_TILE];
    private final double[] b;

    SwarmKernelsTest() {
        arena.allocate("a test");
        b = arena.buffer();
        Arrays.setAll(b, i -> 2 * random.nextDouble() - 1);
        Arrays.fill(b, box.lower(), box.lower() + N, -1);
        Arrays.fill(b, box.upper(), box.upper() + N, 1);
        Arrays.fill(b, limits, limits + N, 0.9);
        Streams.seed(streams, 5);
    }

    static Stream<Kernels> paths() {
        return VectorSupport.obstacle() == null
                ? Stream.of(new Kernels(KernelPolicy.SCALAR), new Kernels(KernelPolicy.VECTOR))
                : Stream.of(new Kernels(KernelPolicy.SCALAR));
    }

    /** The values are those that Apache Commons RNG records from the authors' xoroshiro128plus.c. */
    @ParameterizedTest
    @MethodSource("paths")
    void lanesFollowTheAuthorsSequence(Kernels kernels) {
        long[] expected = {
            0xa6d5fa73b796e607L,
            0xd419031a381fea2eL,
            0x28938b88b4972f52L,
            0x032793a0d51c1a27L,
            0x50001cd69cc5b006L,
            0x44bbf571167cb7f0L,
            0x172f6a2f093b2befL,
            0xe642c831f1e4f7bfL
        };
        streams[5] = 0x012de1babb3c4104L;
        streams[WIDTH + 5] = 0xa5a818b8fc5aa503L;
        long[] copy = streams.clone();
        Arrays.fill(b, box.lower(), box.lower() + N, 0);
        kernels.uniform(b, tiles.offset(), box, streams, 0);
        for (int d = 0; d < expected.length; d++) {
            assertThat(Streams.next(copy, 5)).isEqualTo(expected[d]);
            assertThat(b[tiles.point(5) + d * WIDTH]).isEqualTo((expected[d] << 12 >>> 12) * 0x1p-52);
        }
    }

    @Test
    void seedingIsTheJdksSplitMix() {
        SplittableRandom reference = new SplittableRandom(42);
        for (int i = 0; i < 10; i++) {
            assertThat(Streams.splitMix(42, i)).isEqualTo(reference.nextLong());
        }
    }

    @ParameterizedTest
    @MethodSource("paths")
    void moveIsTheTextbookUpdate(Kernels kernels) {
        Motion motion = new Motion(box, limits);
        motion.inertia = 0.7;
        motion.cognitive = 1.8;
        motion.social = 1.5;
        motion.grain = 1e-100;
        double[] old = b.clone();
        long[] draws = streams.clone();
        kernels.move(b, tiles.tile(0), tiles.tile(1), tiles.tile(2), tiles.tile(3), motion, streams, 0);
        int walls = 0;
        for (int i = 0; i < N * WIDTH; i++) {
            long bits = Streams.next(draws, i % WIDTH);
            double r1 = (bits << 12 >>> 12) * 0x1p-52;
            double r2 = (bits << 38 >>> 12) * 0x1p-52;
            double x = old[tiles.tile(0) + i];
            double v = 0.7 * old[tiles.tile(1) + i]
                    + 1.8 * r1 * (old[tiles.tile(2) + i] - x)
                    + 1.5 * r2 * (old[tiles.tile(3) + i] - x);
            v = Math.max(-0.9, Math.min(0.9, v));
            x += v;
            if (Math.abs(x) > 1) {
                x = Math.signum(x);
                v /= -2;
                walls++;
            }
            assertThat(b[tiles.tile(0) + i]).isCloseTo(x, within(1e-14));
            assertThat(b[tiles.tile(1) + i]).isCloseTo(v, within(1e-14));
        }
        assertThat(walls).isPositive();
        assertThat(streams).isEqualTo(draws);
    }

    @ParameterizedTest
    @MethodSource("paths")
    void reflectMirrorsAndRedrawReplaces(Kernels kernels) {
        int x = tiles.tile(0);
        int v = tiles.tile(1);
        b[x] = 1.25;
        b[v] = 0.5;
        double inside = b[x + 1];
        kernels.reflect(b, x, v, box);
        assertThat(new double[] {b[x], b[v], b[x + 1]}).containsExactly(0.75, -0.5, inside);
        b[x] = -7;
        kernels.redraw(b, x, box, streams, 0);
        assertThat(b[x]).isStrictlyBetween(-1.0, 1.0);
        assertThat(b[x + 1]).isEqualTo(inside);
    }

    @ParameterizedTest
    @MethodSource("paths")
    void crossoverIsThePapersFormula(Kernels kernels) {
        double[] old = b.clone();
        kernels.crossover(b, leader, tiles.tile(0), tiles.tile(1), gaps, 0, box);
        for (int i = 0; i < N * WIDTH; i++) {
            double p = old[leader + i / WIDTH];
            double q = old[tiles.tile(0) + i];
            double r = old[tiles.tile(1) + i];
            double fp = 3;
            double fq = fp + old[gaps + i % WIDTH];
            double fr = fp + old[gaps + WIDTH + i % WIDTH];
            double vertex = 0.5
                    * ((q * q - r * r) * fp + (r * r - p * p) * fq + (p * p - q * q) * fr)
                    / ((q - r) * fp + (r - p) * fq + (p - q) * fr);
            assertThat(b[tiles.tile(0) + i]).isCloseTo(Math.max(-1, Math.min(1, vertex)), within(1e-9));
        }
    }

    @ParameterizedTest
    @MethodSource("paths")
    void crossoverFindsAVertexInACollapsedSwarmAndSurvivesNoParabola(Kernels kernels) {
        double vertex = 0.3;
        DoubleUnaryOperator f = x -> (x - vertex) * (x - vertex);
        b[leader] = vertex + 1e-10;
        b[tiles.tile(0)] = vertex + 4e-10;
        b[tiles.tile(1)] = vertex - 3e-10;
        b[gaps] = f.applyAsDouble(b[tiles.tile(0)]) - f.applyAsDouble(b[leader]);
        b[gaps + WIDTH] = f.applyAsDouble(b[tiles.tile(1)]) - f.applyAsDouble(b[leader]);
        b[gaps + 1] = 0;
        b[gaps + WIDTH + 1] = 0;
        b[gaps + 2] = Double.NaN;
        kernels.crossover(b, leader, tiles.tile(0), tiles.tile(1), gaps, 0, box);
        assertThat(b[tiles.tile(0)]).isCloseTo(vertex, within(1e-16));
        assertThat(new double[] {b[tiles.tile(0) + 1], b[tiles.tile(0) + 2]}).containsOnly(b[leader]);
    }

    @ParameterizedTest
    @MethodSource("paths")
    void nanStaysInItsLane(Kernels kernels) {
        for (Reduction reduction : Reduction.values()) {
            double[] table = reduction == Reduction.PENALIZED
                    ? new double[] {1, 1, 3, 5}
                    : DoubleStream.generate(() -> 0.3).limit(N).toArray();
            double[] clean = new double[Reduction.MAX_ROWS * WIDTH];
            double[] tainted = clean.clone();
            double[] x = Arrays.copyOfRange(b, tiles.offset(), tiles.tile(1));
            kernels.reduce(reduction, x, 0, N, table, clean);
            x[4 * WIDTH + 3] = Double.NaN;
            kernels.reduce(reduction, x, 0, N, table, tainted);
            assertThat(tainted[3]).as("%s", reduction).isNaN();
            IntStream.range(0, clean.length)
                    .filter(i -> i % WIDTH != 3)
                    .forEach(i -> assertThat(tainted[i]).isEqualTo(clean[i]));
        }
    }
}
