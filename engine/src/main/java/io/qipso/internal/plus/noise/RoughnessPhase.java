package io.qipso.internal.plus.noise;

import static io.qipso.internal.layout.Tiles.WIDTH;

import io.qipso.internal.plus.phase.Outcome;
import io.qipso.internal.plus.phase.Phase;
import io.qipso.internal.plus.phase.Precedence;
import io.qipso.internal.plus.phase.Workbench;
import io.qipso.internal.search.Resolution;
import java.util.Arrays;

/**
 * Measures once how far values scatter about a smooth curve, as they do after an inner solver or single precision. Third
 * differences along a short line show that, in the manner of More and Wild. If there is any, a descent gets another try.
 */
public final class RoughnessPhase extends Phase {
    /** The spacing, as a share of the reach: too short for a smooth function's third differences to show. */
    private static final double SPACING = 1e-5;
    /** If the cost stands still at that, the line is tried this many times longer. */
    private static final double WIDER = 100;
    /** A third difference of errors that are uniform over a step has a median size of this many steps. */
    private static final double STEPS_IN_A_DIFFERENCE = 0.9;
    /** Less scatter than these shares of the value, or of its change along the line, is that of doubles or of a bend. */
    private static final double OF_VALUE = 1e-11;

    private static final double OF_CHANGE = 1e-6;
    /** With fewer evaluations left, what it learnt could not be used. */
    private static final int LEAST_LEFT = 10 * WIDTH;

    /** Even places could keep step with a grid, and miss it. */
    private static final double[] PLACES = {0, 1.13, 1.91, 3.07, 4.22, 4.97, 5.83, 7};

    private final double[] differences = new double[WIDTH];
    private boolean hasMeasured;
    private boolean isRough;
    private double spacing;

    public RoughnessPhase(Workbench bench) {
        super(bench);
    }

    @Override
    public void reset() {
        hasMeasured = bench.hasSlopes || bench.continuous.length == 0;
    }

    @Override
    public Precedence precedence() {
        return Precedence.URGENT;
    }

    @Override
    public double share() {
        boolean hasDescended =
                bench.context.budget.evaluations > bench.wholeRounds(WIDTH) + bench.workers + bench.continuous.length;
        return !hasMeasured
                        && hasDescended
                        && plan.evaluationsLeft() > LEAST_LEFT * (double) bench.workers
                        && Double.isFinite(bench.context.best.cost())
                        && bench.context.resolution.share(bench.buffer(), bench.context.best.score()) == 0
                ? 1
                : 0;
    }

    @Override
    protected boolean start() {
        takeBest();
        hasMeasured = true;
        isRough = false;
        spacing = SPACING;
        return bench.ask(WIDTH);
    }

    /** The line lies to one side of the point, where there may be a kink, and runs at no simple angle. */
    @Override
    public void prepare(int tile) {
        bench.copyCurrent(tile);
        for (int d : bench.continuous) {
            double step = spacing * reach.of(d) * (1 + Math.sqrt(d + 2.0) % 1) / 2;
            double far = bench.coordinate(d) + 2 * WIDTH * step;
            for (int point = 0; point < WIDTH; point++) {
                bench.set(
                        point,
                        d,
                        bench.coordinate(d) + (space.clamp(d, far) == far ? step : -step) * (WIDTH + PLACES[point]));
            }
        }
    }

    @Override
    public boolean finish() {
        int still = 0;
        for (int point = 1; point < WIDTH; point++) {
            still += bench.cost(point) == bench.cost(point - 1) ? 1 : 0;
        }
        if (still >= WIDTH / 2 && spacing == SPACING) {
            spacing *= WIDER;
            return true;
        }
        for (int function = 0; function <= bench.scoring.constraints(); function++) {
            measure(function);
        }
        return false;
    }

    private void measure(int function) {
        for (int point = 0; point < WIDTH; point++) {
            differences[point] = bench.buffer()[bench.score(point) + Resolution.row(function)];
        }
        double size = Math.abs(differences[0]);
        double change = Math.abs(differences[WIDTH - 1] - differences[0]);
        int count = WIDTH - 3;
        for (int order = 1; order <= 3; order++) {
            for (int i = 0; i < WIDTH - order; i++) {
                double difference = order * (differences[i + 1] - differences[i]) / (PLACES[i + order] - PLACES[i]);
                differences[i] = order == 3 ? Math.abs(difference) : difference;
            }
        }
        // One kink on the line spoils only two differences.
        Arrays.sort(differences, 0, count);
        double step = differences[count / 2] / STEPS_IN_A_DIFFERENCE;
        if (step > OF_VALUE * Math.max(size, function == 0 ? 0 : 1) + OF_CHANGE * change && Double.isFinite(step)) {
            bench.context.resolution.noteRoughness(function, step, size);
            isRough = true;
        }
    }

    @Override
    protected void amend(Outcome outcome) {
        outcome.wantsDescent = isRough;
    }
}
