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
    /** One objective's cost for each member that may yet set its range. */
    private final double[] column;

    private final double[] perRange;
    /** The range of each objective in the first sample. */
    private final double[] sampled;
    /** A tile of newcomers: their costs, the same scaled, and the direction that suits each. */
    private final int arriving;

    private final int scaled;
    private final int suited;
    private final int vector;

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
        column = new double[most];
        perRange = new double[m];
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
        for (int k = 0; k < m; k++) {
            measure(k);
        }
        boolean hasWidened = false;
        for (int k = 0; k < m; k++) {
            hasWidened |= front.count > 0 && widen(k);
            perRange[k] = 1 / ranges[k];
        }
        for (int member = 0; member < size(); member++) {
            scale(costs.point(member), 0);
            values[member] = value(0, member);
        }
        if (hasWidened) {
            admitFront();
        }
    }

    private void measure(int k) {
        double least = front.ideal[k];
        double largest = Double.NEGATIVE_INFINITY;
        for (int member = 0; member < size(); member++) {
            double cost = cost(member, k);
            least = front.count == 0 && cost < least ? cost : least;
            largest = cost > largest && cost < Double.POSITIVE_INFINITY ? cost : largest;
            column[member] = violations[member] == 0 ? cost : Double.NEGATIVE_INFINITY;
        }
        double range = Math.max(
                Math.max(largestUndominated() - least, LEAST_RANGE * (largest - least)), m > FEW ? sampled[k] : 0);
        ranges[k] = range > Double.MIN_NORMAL && range < Double.POSITIVE_INFINITY ? range : 1;
        origins[k] = Double.isFinite(least) ? least - OVERSHOOT * ranges[k] : 0;
    }

    private double largestUndominated() {
        while (true) {
            int top = 0;
            for (int member = 1; member < size(); member++) {
                top = column[member] > column[top] ? member : top;
            }
            if (column[top] == Double.NEGATIVE_INFINITY || !isDominated(top)) {
                return column[top];
            }
            column[top] = Double.NEGATIVE_INFINITY;
        }
    }

    private double cost(int member, int k) {
        return context.buffer()[costs.point(member) + k * WIDTH];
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
            b[scaled + k * WIDTH + lane] = (b[from + k * WIDTH] - origins[k]) * perRange[k];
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
            // Near its own direction a point's weighted costs are level, so a branch would be a guess.
            value = Math.max(value, b[scaled + k * WIDTH + lane] * b[directions.weights + direction * m + k]);
        }
        return Double.isNaN(value) ? Double.POSITIVE_INFINITY : value;
    }

    /** Whether a newcomer's value would be below a member's. Most are not, and signs show that sooner than the value does. */
    private boolean isBelow(int lane, int member) {
        double[] b = context.buffer();
        long signs = -1;
        for (int k = 0, weight = directions.weights + member * m; k < m; k++) {
            signs &= Double.doubleToRawLongBits(b[scaled + k * WIDTH + lane] * b[weight + k] - values[member]);
        }
        return signs < 0 && value(lane, member) < values[member];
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
        boolean isLevel = violation == violations[member];
        if (isLevel ? !isBelow(lane, member) : violation > violations[member]) {
            return 0;
        }
        double value = value(lane, member);
        double share = isLevel ? 1 - value / values[member] : 1 - violation / violations[member];
        double[] b = context.buffer();
        System.arraycopy(b, position, b, position(member), context.space.dimension());
        for (int k = 0; k < m; k++) {
            b[costs.point(member) + k * WIDTH] = b[arriving + k * WIDTH + lane];
        }
        violations[member] = violation;
        values[member] = value;
        return share > 0 && share < 1 ? share : 1;
    }
}
