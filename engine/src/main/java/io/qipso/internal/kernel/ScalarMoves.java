package io.qipso.internal.kernel;

import static io.qipso.internal.layout.Tiles.WIDTH;
import static io.qipso.internal.math.Fma.fma;

import io.qipso.internal.layout.Motion;

/** The scalar twins of the velocity updates. */
final class ScalarMoves {
    private ScalarMoves() {}

    static void move(
            double[] b,
            int positions,
            int velocities,
            int bests,
            int guides,
            Motion motion,
            long[] streams,
            int stream) {
        int dimension = motion.box.dimension();
        int lower = motion.box.lower();
        int upper = motion.box.upper();
        int speedLimit = motion.speedLimit;
        double inertia = motion.inertia;
        double cognitive = motion.cognitive;
        double social = motion.social;
        double grain = motion.grain;
        for (int lane = 0; lane < WIDTH; lane++) {
            long first = streams[stream + lane];
            long second = streams[stream + WIDTH + lane];
            for (int d = 0; d < dimension; d++) {
                int at = d * WIDTH + lane;
                long bits = first + second;
                long mixed = first ^ second;
                first = Long.rotateLeft(first, 24) ^ mixed ^ (mixed << 16);
                second = Long.rotateLeft(mixed, 37);
                double toBest = fma(Streams.oneToTwo(bits), cognitive, -cognitive);
                double toGuide = fma(Streams.oneToTwo(bits << Streams.SECOND_DRAW_SHIFT), social, -social);
                double x = b[positions + at];
                double v = fma(b[velocities + at], inertia, grain);
                v = fma(toBest, b[bests + at] - x, v);
                v = fma(toGuide, b[guides + at] - x, v) - grain;
                v = cap(v, b[speedLimit + d]);
                double free = x + v;
                // The cap has removed NaN, so the two tests need not wait for one another as clamp's do.
                boolean below = free < b[lower + d];
                boolean above = free > b[upper + d];
                b[positions + at] = above ? b[upper + d] : below ? b[lower + d] : free;
                b[velocities + at] = below || above ? v * -0.5 : v;
            }
            streams[stream + lane] = first;
            streams[stream + WIDTH + lane] = second;
        }
    }

    static void follow(
            double[] b,
            int positions,
            int velocities,
            int bests,
            int terms,
            Motion motion,
            long[] streams,
            int stream) {
        int dimension = motion.box.dimension();

        double inertia = motion.inertia;
        double cognitive = motion.cognitive;
        double social = motion.social;
        double grain = motion.grain;
        for (int lane = 0; lane < WIDTH; lane++) {
            long first = streams[stream + lane];
            long second = streams[stream + WIDTH + lane];
            for (int d = 0; d < dimension; d++) {
                int at = d * WIDTH + lane;
                long bits = first + second;
                long mixed = first ^ second;
                first = Long.rotateLeft(first, 24) ^ mixed ^ (mixed << 16);
                second = Long.rotateLeft(mixed, 37);
                double toBest = fma(Streams.oneToTwo(bits), cognitive, -cognitive);
                double toGuide = fma(Streams.oneToTwo(bits << Streams.SECOND_DRAW_SHIFT), social, -social);
                double x = b[positions + at];
                double v = fma(b[velocities + at], inertia, grain);
                v = fma(toBest, b[bests + at] - x, v);
                v = fma(toGuide, b[terms + Motion.TERMS * d] - x, v) - grain;
                v = cap(v, b[terms + Motion.TERMS * d + 1]);
                double free = x + v;
                // The cap has removed NaN, so the two tests need not wait for one another as clamp's do.
                boolean below = free < b[terms + Motion.TERMS * d + 2];
                boolean above = free > b[terms + Motion.TERMS * d + 3];
                b[positions + at] =
                        above ? b[terms + Motion.TERMS * d + 3] : below ? b[terms + Motion.TERMS * d + 2] : free;
                b[velocities + at] = below || above ? v * -0.5 : v;
            }
            streams[stream + lane] = first;
            streams[stream + WIDTH + lane] = second;
        }
    }

    /** Sizes order as their bits do. A branch here would be mispredicted, and double the time of the whole move. */
    private static double cap(double speed, double limit) {
        long bits = Double.doubleToRawLongBits(speed);
        long excess = (bits & Long.MAX_VALUE) - Double.doubleToRawLongBits(limit);
        return Double.longBitsToDouble(bits - (excess & ~(excess >> 63)));
    }
}
