package io.qipso.internal.search;

import static io.qipso.internal.layout.Tiles.WIDTH;

import io.qipso.internal.kernel.Streams;
import io.qipso.internal.layout.Box;
import io.qipso.internal.layout.Motion;
import io.qipso.internal.layout.Region;
import io.qipso.internal.layout.Sections;
import io.qipso.internal.layout.StateTransfer;
import io.qipso.internal.layout.Tiles;

/** Particles and their personal bests. Methods that take a tile touch only that tile. */
public final class Swarm {
    /** Blending this many rows costs less than the mispredicted branch that could skip them. */
    private static final int ROWS_CHEAPER_THAN_A_LOOK = 32;

    public final int size;
    public final int tiles;
    public final Region positions;
    public final Region scores;
    public final Region bests;
    public final Region bestScores;

    /** Whether every particle has a personal best. The search keeps this, and the next. */
    public boolean hasBests;

    /** Whether some of the bests' scores are from before a change of data. */
    public boolean rescoring;

    private final Context context;
    private final SwarmSettings settings;
    private final int dimension;
    private final Region velocities;
    /** What each particle of a ring follows. */
    private final Region guides;

    private final int terms;

    private final Region improved;
    private final int leaderPosition;
    private final Box speeds;
    private final Motion motion;
    private int leader;

    public Swarm(Context context, SwarmSettings settings) {
        this.context = context;
        this.settings = settings;
        size = settings.size();
        tiles = Tiles.count(size);
        dimension = context.space.dimension();
        positions = context.reservePositions(size);
        velocities = context.reservePositions(size);
        bests = context.reservePositions(size);
        guides = context.reservePositions(settings.ring() ? size : 0);
        terms = context.arena.reserve((long) Motion.TERMS * dimension);
        scores = context.reserveScores(size);
        bestScores = context.reserveScores(size);
        improved = context.arena.reserveTiles(size, 1);
        leaderPosition = context.reserveVector();
        speeds = new Box(dimension, context.reserveVector(), context.reserveVector());
        // The other rules let the move run free and mend it afterwards.
        Box walls = settings.walls() == SwarmSettings.Walls.CLAMP
                ? context.space.box()
                : new Box(dimension, context.reserveVector(), context.reserveVector());
        motion = new Motion(walls, speeds.upper());
        motion.grain = context.space.grain();
    }

    /** Writes the limits into the buffer. */
    public void install() {
        hasBests = false;
        rescoring = false;
        double[] b = context.buffer();
        for (int d = 0; d < dimension; d++) {
            b[speeds.upper() + d] = settings.velocityLimit() * Math.abs(context.space.width(d));
            b[speeds.lower() + d] = -b[speeds.upper() + d];
            if (settings.walls() != SwarmSettings.Walls.CLAMP) {
                b[motion.box.lower() + d] = -Double.MAX_VALUE;
                b[motion.box.upper() + d] = Double.MAX_VALUE;
            }
            b[terms + Motion.TERMS * d + 1] = b[speeds.upper() + d];
            b[terms + Motion.TERMS * d + 2] = b[motion.box.lower() + d];
            b[terms + Motion.TERMS * d + 3] = b[motion.box.upper() + d];
        }
    }

    /** Draws positions and velocities. */
    public void scatter(int tile) {
        context.kernels.uniform(
                context.buffer(), positions.tile(tile), context.space.home(), context.streams(), stream(tile));
        drawVelocities(tile);
    }

    public int startPoints() {
        return settings.startPoints().size();
    }

    public void placeStartPoints(int tile) {
        int end = Math.min(settings.startPoints().size(), (tile + 1) * WIDTH);
        for (int i = tile * WIDTH; i < end; i++) {
            positions.write(context.buffer(), i, settings.startPoints().get(i), 0);
        }
    }

    /** Puts particles back on their bests to be scored again, with new velocities so that a collapsed swarm moves. */
    public void revisitBests(int tile) {
        System.arraycopy(context.buffer(), bests.tile(tile), context.buffer(), positions.tile(tile), dimension * WIDTH);
        drawVelocities(tile);
    }

    private void drawVelocities(int tile) {
        context.kernels.uniform(context.buffer(), velocities.tile(tile), speeds, context.streams(), stream(tile));
    }

    private static int stream(int tile) {
        return tile * Streams.WORDS_PER_TILE;
    }

    /** Takes the positions just scored as the first personal bests. */
    public void adoptBests(int tile) {
        double[] b = context.buffer();
        System.arraycopy(b, positions.tile(tile), b, bests.tile(tile), dimension * WIDTH);
        System.arraycopy(b, scores.tile(tile), b, bestScores.tile(tile), scores.rows() * WIDTH);
    }

    /** Sets the terms of the next move, {@code fraction} of the way through the swarm's life. */
    public void aim(double fraction, boolean repel) {
        motion.inertia = settings.firstInertia() + (settings.lastInertia() - settings.firstInertia()) * fraction;
        motion.cognitive = repel ? -settings.cognitive() : settings.cognitive();
        motion.social = repel ? -settings.social() : settings.social();
        electLeader();
    }

    /** Finds the best personal best and copies it to {@link #leaderPosition()}. */
    public void electLeader() {
        leader = context.ranking.best(context.buffer(), bestScores, size);
        double[] b = context.buffer();
        for (int d = 0, at = bests.point(leader); d < dimension; d++, at += WIDTH) {
            double coordinate = b[at];
            b[leaderPosition + d] = coordinate;
            b[terms + Motion.TERMS * d] = coordinate;
        }
    }

    public int leader() {
        return leader;
    }

    public int leaderPosition() {
        return leaderPosition;
    }

    public boolean isRing() {
        return settings.ring();
    }

    /** Copies each particle's best neighbour. A sweep of its own, since a move changes the neighbours' bests. */
    public void consultNeighbours(int tile) {
        double[] b = context.buffer();
        for (int i = tile * WIDTH; i < Math.min(size, (tile + 1) * WIDTH); i++) {
            int guide = betterOf(betterOf(i, (i + size - 1) % size), (i + 1) % size);
            bests.copy(b, guide, guides, i);
        }
    }

    private int betterOf(int particle, int rival) {
        return context.ranking.better(context.buffer(), bestScores.point(rival), bestScores.point(particle))
                ? rival
                : particle;
    }

    public void move(int tile) {
        double[] b = context.buffer();
        int x = positions.tile(tile);
        int v = velocities.tile(tile);
        if (settings.ring()) {
            context.kernels.move(b, x, v, bests.tile(tile), guides.tile(tile), motion, context.streams(), stream(tile));
        } else {
            context.kernels.follow(b, x, v, bests.tile(tile), terms, motion, context.streams(), stream(tile));
        }
        if (settings.walls() == SwarmSettings.Walls.REFLECT) {
            context.kernels.reflect(b, x, v, context.space.box());
        } else if (settings.walls() == SwarmSettings.Walls.REDRAW) {
            // There is no drawing evenly from a range without end, so such a problem reflects.
            if (context.space.hasOpenSides()) {
                context.kernels.reflect(b, x, v, context.space.box());
            } else {
                context.kernels.redraw(b, x, context.space.box(), context.streams(), stream(tile));
            }
        }
    }

    public void updateBests(int tile) {
        double[] b = context.buffer();
        int score = scores.tile(tile);
        int bestScore = bestScores.tile(tile);
        if (!(context.ranking instanceof CostRanking)) {
            updateBestsByRanking(tile, score, bestScore);
        } else if (dimension <= ROWS_CHEAPER_THAN_A_LOOK || anyLower(b, score, bestScore)) {
            context.kernels.keepBetter(b, positions.tile(tile), bests.tile(tile), dimension, score, bestScore);
        }
    }

    private static boolean anyLower(double[] b, int costs, int others) {
        // A difference is negative, or NaN between infinities, which only costs a needless call.
        long signs = 0;
        for (int lane = 0; lane < WIDTH; lane++) {
            signs |= Double.doubleToRawLongBits(b[costs + lane] - b[others + lane]);
        }
        return signs < 0;
    }

    private void updateBestsByRanking(int tile, int score, int bestScore) {
        double[] b = context.buffer();
        int flags = improved.tile(tile);
        int gains = 0;
        for (int lane = 0; lane < WIDTH; lane++) {
            gains |= (context.ranking.better(b, score + lane, bestScore + lane) ? 1 : 0) << lane;
        }
        gains &= Tiles.liveLanes(tile, size);
        if (gains != 0) {
            for (int lane = 0; lane < WIDTH; lane++) {
                b[flags + lane] = gains >> lane & 1;
            }
            context.kernels.keep(b, positions.tile(tile), bests.tile(tile), dimension, flags);
            context.kernels.keep(b, score, bestScore, scores.rows(), flags);
        }
    }

    /** The particle whose present position is worst. */
    int worst() {
        double[] b = context.buffer();
        int worst = 0;
        int worstScore = scores.point(0);
        for (int i = 1; i < size; i++) {
            int score = scores.point(i);
            if (context.ranking.better(b, worstScore, score)) {
                worst = i;
                worstScore = score;
            }
        }
        return worst;
    }

    /** Moves a particle to a point that is already scored. */
    void replace(int particle, Region points, Region pointScores, int point) {
        double[] b = context.buffer();
        points.copy(b, point, positions, particle);
        pointScores.copy(b, point, scores, particle);
        if (context.ranking.better(b, scores.point(particle), bestScores.point(particle))) {
            points.copy(b, point, bests, particle);
            pointScores.copy(b, point, bestScores, particle);
        }
    }

    /** The particles, which are the user's work. */
    public void transfer(Sections sections) {
        sections.section("swarm", 1, state -> {
            double[] b = context.buffer();
            state.sync("positions", b, positions, size);
            state.sync("velocities", b, velocities, size);
            state.sync("bests", b, bests, size);
            state.sync("scores", b, scores, size);
            state.sync("bestScores", b, bestScores, size);
            hasBests = state.sync("hasBests", hasBests);
            rescoring = state.sync("rescoring", rescoring);
        });
    }

    /** The terms of the move under way, which are scratch. */
    public void transferMove(StateTransfer state) {
        double[] b = context.buffer();
        if (settings.ring()) {
            state.sync("guides", b, guides, size);
        }
        state.sync("leaderPosition", b, leaderPosition, dimension);
        for (int d = 0; d < dimension; d++) {
            b[terms + Motion.TERMS * d] = b[leaderPosition + d];
        }
        leader = state.sync("leader", leader);
        motion.inertia = state.sync("inertia", motion.inertia);
        motion.cognitive = state.sync("cognitive", motion.cognitive);
        motion.social = state.sync("social", motion.social);
    }
}
