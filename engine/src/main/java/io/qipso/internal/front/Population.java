package io.qipso.internal.front;

import static io.qipso.internal.layout.Tiles.WIDTH;

import io.qipso.internal.layout.Region;
import io.qipso.internal.layout.Tiles;
import io.qipso.internal.plus.phase.Scratch;
import io.qipso.internal.search.Context;
import io.qipso.internal.search.Scoring;
import io.qipso.internal.search.Sweep;
import java.util.Arrays;

/** A point for each direction: the best so far by Tchebycheff's function, as in Zhang and Li's MOEA/D. Feasibility comes first. */
final class Population implements Scratch {
    /** A newcomer competes for this many directions around the one that suits it best, and takes at most this many. */
    private static final int RIVALS = 3;

    private static final int MOST_TAKEN = 2;
    /** Each cost is raised by this share of their sum, which keeps out points that gain next to nothing at a great price. */
    private static final double SUM_SHARE = 0.003;
    /** The origin lies this share of the range below the ideal, so that the front's ends keep being pushed out. */
    private static final double OVERSHOOT = 0.006;
    /** The range is at least this share of the whole population's, so that one early lucky point cannot shrink it to nothing. */
    private static final double LEAST_RANGE = 0.15;

    /** A point this many ranges out widens the range, unless a member comes within this share of it in the other objectives. */
    private static final double FAR = 2;

    private static final double NEARLY = 0.3;

    /** With more objectives than this, members are too sparse to show a range, so none falls below the first sample's. */
    private static final int FEW = 5;

    /** Looking for such a point reads the whole front, which costs a tenth of a generation. */
    private static final int RESCALINGS_PER_LOOK = 4;

    final Directions directions;
    final double[] origins;
    final double[] ranges;

    private final Context context;
    private final Pareto front;
    private final int m;
    private final int stride;
    private final int positions;
    private final Region costs;
    private final double[] violations;
    private final double[] values;
    private final double[] largest;
    /** The range of each objective in the first sample. */
    private final double[] sampled;
    /** A tile of newcomers: their costs, the same scaled, and the direction that suits each. */
    private final int arriving;

    private final int scaled;
    private final int suited;
    private final int vector;
    private int rescalings;

    Population(Context context, Pareto front, int most) {
        this.context = context;
        this.front = front;
        m = front.objectives;
        stride = Tiles.padded(context.space.dimension());
        directions = new Directions(context, most);
        positions = context.arena.reserve((long) most * stride);
        costs = context.arena.reserveTiles(most, m);
        arriving = context.arena.reserve((long) m * WIDTH);
        scaled = context.arena.reserve((long) m * WIDTH);
        suited = context.arena.reserve(WIDTH);
        vector = context.arena.reserve(m);
        violations = new double[most];
        values = new double[most];
        origins = new double[m];
        ranges = new double[m];
        largest = new double[m];
        sampled = new double[m];
    }

    int size() {
        return directions.count;
    }

    int position(int member) {
        return positions + member * stride;
    }

    /** Fills it with the first points of a batch. */
    void install(Sweep sample) {
        double[] b = context.buffer();
        Arrays.fill(b, costs.offset(), arriving, Double.POSITIVE_INFINITY);
        rescalings = 0;
        for (int member = 0; member < size(); member++) {
            sample.positions().read(b, member, b, position(member));
            violations[member] = read(sample.scores().point(member), costs.point(member));
        }
        for (int k = 0; k < m; k++) {
            double least = Double.POSITIVE_INFINITY;
            double most = Double.NEGATIVE_INFINITY;
            for (int member = 0; member < size(); member++) {
                double cost = b[costs.point(member) + k * WIDTH];
                least = Math.min(least, cost);
                most = Double.isFinite(cost) ? Math.max(most, cost) : most;
            }
            sampled[k] = Math.max(0, most - least);
        }
    }

    /** Writes a score's costs a row apart, and returns its violation. */
    private double read(int score, int out) {
        double[] b = context.buffer();
        boolean hasFailed = Double.isNaN(b[score + Scoring.VALUE]);
        for (int k = 0; k < m; k++) {
            b[out + k * WIDTH] = hasFailed
                    ? Double.POSITIVE_INFINITY
                    : context.scoring.sign(k) * b[score + context.scoring.objectiveRow(k)] + 0.0;
        }
        return b[score + Scoring.INEQUALITY] + b[score + Scoring.EQUALITY];
    }

    /** Learns each objective's scale from the members that no other dominates. */
    void rescale() {
        double[] b = context.buffer();
        Arrays.fill(largest, Double.NEGATIVE_INFINITY);
        Arrays.fill(ranges, Double.NEGATIVE_INFINITY);
        System.arraycopy(front.ideal, 0, origins, 0, m);
        for (int member = 0; member < size(); member++) {
            boolean isRecord = false;
            for (int k = 0; k < m && b[costs.point(member)] < Double.POSITIVE_INFINITY; k++) {
                double cost = b[costs.point(member) + k * WIDTH];
                origins[k] = front.count == 0 && cost < origins[k] ? cost : origins[k];
                largest[k] = cost > largest[k] ? cost : largest[k];
                isRecord |= cost > ranges[k];
            }
            if (isRecord && violations[member] == 0 && !isDominated(member)) {
                for (int k = 0; k < m; k++) {
                    ranges[k] = Math.max(ranges[k], b[costs.point(member) + k * WIDTH]);
                }
            }
        }
        for (int k = 0; k < m; k++) {
            double range = Math.max(
                    Math.max(ranges[k] - origins[k], LEAST_RANGE * (largest[k] - origins[k])),
                    m > FEW ? sampled[k] : 0);
            ranges[k] = range > Double.MIN_NORMAL && range < Double.POSITIVE_INFINITY ? range : 1;
            origins[k] = Double.isFinite(origins[k]) ? origins[k] - OVERSHOOT * ranges[k] : 0;
        }
        boolean hasWidened = false;
        boolean looksFar = rescalings++ % RESCALINGS_PER_LOOK == 0;
        for (int k = 0; looksFar && k < m && front.count > 0; k++) {
            hasWidened |= widen(k);
        }
        for (int member = 0; member < size(); member++) {
            scale(costs.point(member), 0);
            values[member] = value(0, member);
        }
        if (hasWidened) {
            admitFront();
        }
    }

    /** A range that has collapsed would keep out the very points that show it has. So it takes in a far point that gains much in the other objectives. */
    private boolean widen(int k) {
        int farthest = 0;
        double most = Double.NEGATIVE_INFINITY;
        for (int point = 0; point < front.count; point++) {
            double cost = front.cost(point, k);
            if (cost > most) {
                farthest = point;
                most = cost;
            }
        }
        if (most - origins[k] < FAR * ranges[k]) {
            return false;
        }
        double[] b = context.buffer();
        for (int j = 0; j < m; j++) {
            b[vector + j] = front.cost(farthest, j) + NEARLY * ranges[j];
        }
        if (isCovered()) {
            return false;
        }
        ranges[k] = most - origins[k];
        return true;
    }

    private boolean isDominated(int member) {
        double[] b = context.buffer();
        for (int k = 0; k < m; k++) {
            b[vector + k] = Math.nextDown(b[costs.point(member) + k * WIDTH]);
        }
        return isCovered();
    }

    private boolean isCovered() {
        context.kernels.cover(context.buffer(), costs.offset(), Tiles.count(size()), m, vector, suited);
        return Tiles.sumLanes(context.buffer(), suited) > -WIDTH;
    }

    private void scale(int from, int lane) {
        double[] b = context.buffer();
        double sum = 0;
        for (int k = 0; k < m; k++) {
            b[scaled + k * WIDTH + lane] = (b[from + k * WIDTH] - origins[k]) / ranges[k];
            sum += b[scaled + k * WIDTH + lane];
        }
        for (int k = 0; k < m; k++) {
            b[scaled + k * WIDTH + lane] += SUM_SHARE * sum;
        }
    }

    private double value(int lane, int direction) {
        double[] b = context.buffer();
        double value = Double.NEGATIVE_INFINITY;
        for (int k = 0; k < m; k++) {
            double weighted = b[scaled + k * WIDTH + lane] * b[directions.weights + direction * m + k];
            value = weighted > value ? weighted : value;
        }
        return value;
    }

    /** Puts a newcomer into a lane, and returns its violation. */
    double receive(int lane, int score) {
        double violation = read(score, arriving + lane);
        scale(arriving + lane, lane);
        return violation;
    }

    /** Finds the direction that suits each newcomer. */
    void match() {
        context.kernels.scalarize(context.buffer(), scaled, m, directions.weights, size(), suited);
    }

    /** Lets the points of the front compete. */
    void admitFront() {
        for (int first = 0; first < front.count; first += WIDTH) {
            int lanes = Math.min(WIDTH, front.count - first);
            for (int lane = 0; lane < lanes; lane++) {
                for (int k = 0; k < m; k++) {
                    context.buffer()[arriving + k * WIDTH + lane] = front.cost(first + lane, k);
                }
                scale(arriving + lane, lane);
            }
            match();
            for (int lane = 0; lane < lanes; lane++) {
                admit(lane, front.position(first + lane), 0, -1);
            }
        }
    }

    /** Lets a matched newcomer compete, for its parent's place too if it has one. Returns the shares by which it gained. */
    double admit(int lane, int position, double violation, int parent) {
        int home = (int) context.buffer()[suited + lane];
        double gain = 0;
        int taken = 0;
        for (int rank = 0; violation == 0 && rank < RIVALS && taken < MOST_TAKEN; rank++) {
            double share = challenge(lane, position, violation, directions.neighbour(home, rank));
            taken += share > 0 ? 1 : 0;
            gain += share;
        }
        return gain + (parent >= 0 && taken < MOST_TAKEN ? challenge(lane, position, violation, parent) : 0);
    }

    private double challenge(int lane, int position, double violation, int member) {
        double value = value(lane, member);
        boolean isLevel = violation == violations[member];
        if (isLevel ? !(value < values[member]) : violation > violations[member]) {
            return 0;
        }
        double share = isLevel ? 1 - value / values[member] : 1 - violation / violations[member];
        double[] b = context.buffer();
        for (int d = 0; d < context.space.dimension(); d++) {
            b[position(member) + d] = context.space.clamp(d, b[position + d]);
        }
        for (int k = 0; k < m; k++) {
            b[costs.point(member) + k * WIDTH] = b[arriving + k * WIDTH + lane];
        }
        violations[member] = violation;
        values[member] = value;
        return share > 0 && share < 1 ? share : 1;
    }
}
