package io.qipso.internal.kernel;

import io.qipso.internal.layout.Box;
import io.qipso.internal.layout.Motion;
import io.qipso.internal.layout.Region;
import java.lang.invoke.MethodHandle;

/**
 * The entries of the kernels that move and measure points. Each works on one tile of the buffer {@code b} unless it says
 * otherwise. An {@code int} that names data is an offset into {@code b}; a "vector" there is one number per coordinate.
 */
public abstract class SwarmKernels extends FrontKernels {
    public static final String SWARM = "VectorSwarm";
    public static final String MOVES = "VectorMoves";

    SwarmKernels(KernelPolicy policy) {
        super(policy);
    }

    private static final Gate UNIFORM = new Gate(SWARM, "uniform");

    /** Draws points uniformly from the box. */
    public void uniform(double[] b, int out, Box box, long[] streams, int stream) {
        MethodHandle twin = enter(UNIFORM, box.dimension());
        try {
            if (twin == null) {
                ScalarSwarm.uniform(b, out, box, streams, stream);
                leave(UNIFORM);
            } else {
                twin.invokeExact(b, out, box, streams, stream);
            }
        } catch (Throwable thrown) {
            throw unchecked(thrown);
        }
    }

    private static final Gate MOVE = new Gate(MOVES, "move");

    /** Updates velocities and positions. A coordinate that meets a bound stops there and turns back at half speed. */
    public void move(
            double[] b,
            int positions,
            int velocities,
            int bests,
            int guides,
            Motion motion,
            long[] streams,
            int stream) {
        MethodHandle twin = enter(MOVE, motion.box.dimension());
        try {
            if (twin == null) {
                ScalarMoves.move(b, positions, velocities, bests, guides, motion, streams, stream);
                leave(MOVE);
            } else {
                twin.invokeExact(b, positions, velocities, bests, guides, motion, streams, stream);
            }
        } catch (Throwable thrown) {
            throw unchecked(thrown);
        }
    }

    private static final Gate REFLECT = new Gate(SWARM, "reflect");

    /** Mirrors coordinates outside the box back into it, and reverses their velocity. */
    public void reflect(double[] b, int positions, int velocities, Box box) {
        MethodHandle twin = enter(REFLECT, box.dimension());
        try {
            if (twin == null) {
                ScalarSwarm.reflect(b, positions, velocities, box);
                leave(REFLECT);
            } else {
                twin.invokeExact(b, positions, velocities, box);
            }
        } catch (Throwable thrown) {
            throw unchecked(thrown);
        }
    }

    private static final Gate REDRAW = new Gate(SWARM, "redraw");

    /** Draws coordinates outside the box afresh. */
    public void redraw(double[] b, int positions, Box box, long[] streams, int stream) {
        MethodHandle twin = enter(REDRAW, box.dimension());
        try {
            if (twin == null) {
                ScalarSwarm.redraw(b, positions, box, streams, stream);
                leave(REDRAW);
            } else {
                twin.invokeExact(b, positions, box, streams, stream);
            }
        } catch (Throwable thrown) {
            throw unchecked(thrown);
        }
    }

    private static final Gate KEEP = new Gate(SWARM, "keep");

    /** Copies the lanes whose entry in the row {@code flags} is not 0. */
    public void keep(double[] b, int from, int to, int rows, int flags) {
        MethodHandle twin = enter(KEEP, rows);
        try {
            if (twin == null) {
                ScalarSwarm.keep(b, from, to, rows, flags);
                leave(KEEP);
            } else {
                twin.invokeExact(b, from, to, rows, flags);
            }
        } catch (Throwable thrown) {
            throw unchecked(thrown);
        }
    }

    private static final Gate KEEP_BETTER = new Gate(SWARM, "keepBetter");

    /** Copies the lanes whose cost, the first of three rows at {@code scores}, is lower than at {@code bestScores}, with those rows. */
    public void keepBetter(double[] b, int from, int to, int rows, int scores, int bestScores) {
        MethodHandle twin = enter(KEEP_BETTER, rows);
        try {
            if (twin == null) {
                ScalarSwarm.keepBetter(b, from, to, rows, scores, bestScores);
                leave(KEEP_BETTER);
            } else {
                twin.invokeExact(b, from, to, rows, scores, bestScores);
            }
        } catch (Throwable thrown) {
            throw unchecked(thrown);
        }
    }

    private static final Gate BROADCAST = new Gate(SWARM, "broadcast");

    /** Writes a vector into every lane. */
    public void broadcast(double[] b, int vector, int out, int dimension) {
        MethodHandle twin = enter(BROADCAST, dimension);
        try {
            if (twin == null) {
                ScalarSwarm.broadcast(b, vector, out, dimension);
                leave(BROADCAST);
            } else {
                twin.invokeExact(b, vector, out, dimension);
            }
        } catch (Throwable thrown) {
            throw unchecked(thrown);
        }
    }

    private static final Gate MOMENTS = new Gate(SWARM, "moments");

    /**
     * For {@code count} coordinates of several tiles, writes two rows each: the lanes' weighted sums
     * of x - center, and of its square. {@code weights} holds one number per point.
     */
    public void moments(double[] b, Region points, int tiles, int from, int count, int weights, int center, int out) {
        MethodHandle twin = enter(MOMENTS, count * tiles);
        try {
            if (twin == null) {
                ScalarSwarm.moments(b, points, tiles, from, count, weights, center, out);
                leave(MOMENTS);
            } else {
                twin.invokeExact(b, points, tiles, from, count, weights, center, out);
            }
        } catch (Throwable thrown) {
            throw unchecked(thrown);
        }
    }

    private static final Gate DISTANCES = new Gate(SWARM, "distances");

    /** Writes one row: each point's Euclidean distance from the vector {@code center}. */
    public void distances(double[] b, int positions, int dimension, int center, int out) {
        MethodHandle twin = enter(DISTANCES, dimension);
        try {
            if (twin == null) {
                ScalarSwarm.distances(b, positions, dimension, center, out);
                leave(DISTANCES);
            } else {
                twin.invokeExact(b, positions, dimension, center, out);
            }
        } catch (Throwable thrown) {
            throw unchecked(thrown);
        }
    }

    private static final Gate CROSSOVER = new Gate(SWARM, "crossover");

    /**
     * Quadratic interpolation through the vector {@code leader} and the tiles {@code first} and {@code second}, whose
     * values exceed the leader's by the two rows at {@code gaps}. The offspring replace {@code first}. Where the
     * vertex is not finite, they take the leader's coordinate. For {@code grain} see {@link Motion#grain}.
     */
    public void crossover(double[] b, int leader, int first, int second, int gaps, double grain, Box box) {
        MethodHandle twin = enter(CROSSOVER, box.dimension());
        try {
            if (twin == null) {
                ScalarSwarm.crossover(b, leader, first, second, gaps, grain, box);
                leave(CROSSOVER);
            } else {
                twin.invokeExact(b, leader, first, second, gaps, grain, box);
            }
        } catch (Throwable thrown) {
            throw unchecked(thrown);
        }
    }

    private static final Gate FOLLOW = new Gate(MOVES, "follow");

    /** Like {@link #move} behind one leader, with the {@link Motion#TERMS} of each coordinate side by side, which spares registers. */
    public void follow(
            double[] b,
            int positions,
            int velocities,
            int bests,
            int terms,
            Motion motion,
            long[] streams,
            int stream) {
        MethodHandle twin = enter(FOLLOW, motion.box.dimension());
        try {
            if (twin == null) {
                ScalarMoves.follow(b, positions, velocities, bests, terms, motion, streams, stream);
                leave(FOLLOW);
            } else {
                twin.invokeExact(b, positions, velocities, bests, terms, motion, streams, stream);
            }
        } catch (Throwable thrown) {
            throw unchecked(thrown);
        }
    }

    private static final Gate SCORE = new Gate(SWARM, "score");

    /** Writes the three rows of a score with no constraints, from the row {@code values}: cost, value and violation. */
    public void score(double[] b, int scores, double[] values, double sign) {
        MethodHandle twin = enter(SCORE, 1);
        try {
            if (twin == null) {
                ScalarSwarm.score(b, scores, values, sign);
                leave(SCORE);
            } else {
                twin.invokeExact(b, scores, values, sign);
            }
        } catch (Throwable thrown) {
            throw unchecked(thrown);
        }
    }

    private static final Gate AROUND = new Gate(SWARM, "around");

    /** Turns a tile of steps into points: {@code centre + scale * step}, rounded to the grain and clamped. */
    public void around(double[] b, int tile, int centre, int scale, double grain, Box box) {
        MethodHandle twin = enter(AROUND, box.dimension());
        try {
            if (twin == null) {
                ScalarSwarm.around(b, tile, centre, scale, grain, box);
                leave(AROUND);
            } else {
                twin.invokeExact(b, tile, centre, scale, grain, box);
            }
        } catch (Throwable thrown) {
            throw unchecked(thrown);
        }
    }
}
