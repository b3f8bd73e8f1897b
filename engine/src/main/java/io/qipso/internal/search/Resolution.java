package io.qipso.internal.search;

import static io.qipso.internal.layout.Tiles.WIDTH;

import io.qipso.internal.layout.StateTransfer;
import io.qipso.internal.math.Exponentials;
import java.util.Arrays;
import java.util.stream.DoubleStream;

/**
 * How finely each function's values come: the cost's, and then each constraint's. A program that prints a few digits, or
 * computes in single precision, shows that in the values themselves. Coarser arithmetic within has to be measured.
 */
public final class Resolution {
    /** The latest few values say what holds near the current point. One alone may end in zeros by chance. */
    private static final int LATEST = 6;
    /** A value with more digits than this is taken for exact. */
    private static final int MOST_DIGITS = 11;
    /** Arithmetic on a rounded value, such as taking a limit from it, leaves it this near its grid, in steps. */
    private static final double OFF_GRID = 1e-4;

    private static final double[] POWERS =
            DoubleStream.iterate(1, power -> power * 10).limit(40).toArray();

    private final Scoring scoring;
    /** For each function, the steps of the grids that its latest values lay on. */
    private final double[] steps;
    /** How many of its values have lain on a grid, or -1 once one has not. */
    private final int[] counts;
    /** The measured roughness of each, and the size of the value where it was measured. */
    private final double[] roughness;

    private final double[] sizes;
    private int undecided;

    Resolution(Scoring scoring) {
        this.scoring = scoring;
        counts = new int[1 + scoring.constraints()];
        steps = new double[counts.length * LATEST];
        roughness = new double[counts.length];
        sizes = new double[counts.length];
    }

    public void clear(boolean isExact) {
        Arrays.fill(counts, isExact ? -1 : 0);
        Arrays.fill(roughness, 0);
        undecided = isExact ? 0 : counts.length;
    }

    /** Where a function's value lies in a score. */
    public static int row(int function) {
        return function == 0 ? Scoring.COST : Scoring.CONSTRAINTS + (function - 1) * WIDTH;
    }

    /** Looks at a batch. Exact functions cost one look in all. */
    public void observe(double[] b, Sweep sweep) {
        for (int point = 0; undecided > 0 && point < sweep.points(); point++) {
            for (int function = 0; function < counts.length; function++) {
                double size = Math.abs(b[sweep.scores().point(point) + row(function)]);
                if (counts[function] >= 0
                        && size > 1 / POWERS[POWERS.length - MOST_DIGITS - 1]
                        && size < POWERS[POWERS.length - 1]) {
                    note(function, gridOf(size));
                }
            }
        }
    }

    private void note(int function, double step) {
        steps[function * LATEST + counts[function] % LATEST] = step;
        counts[function] = step == 0 ? -1 : counts[function] + 1 - (counts[function] == 2 * LATEST - 1 ? LATEST : 0);
        undecided -= step == 0 ? 1 : 0;
    }

    /** The step of the coarsest decimal grid that a size lies on, or that of single precision, or 0. */
    static double gridOf(double size) {
        int decade = (int) Math.floor(Exponentials.log10(size));
        for (int digits = 1; digits <= MOST_DIGITS; digits++) {
            int power = decade + 1 - digits;
            double inSteps = power < 0 ? size * POWERS[-power] : size / POWERS[power];
            if (Math.abs(inSteps - Math.rint(inSteps)) < OFF_GRID * Math.min(1, 1e-8 * inSteps + 1e-4)) {
                return power < 0 ? 1 / POWERS[-power] : POWERS[power];
            }
        }
        return (float) size == size ? Math.ulp((float) size) : 0;
    }

    /** Notes how far a function's values scatter about a smooth curve, where they are of some size. */
    public void noteRoughness(int function, double scatter, double size) {
        roughness[function] = scatter;
        sizes[function] = size;
    }

    /** The least difference that means anything near a value of a function, or 0 if only doubles limit that. */
    public double of(int function, double value) {
        double step = counts[function] < 2 ? 0 : Double.POSITIVE_INFINITY;
        for (int i = 0; i < Math.min(counts[function], LATEST); i++) {
            step = Math.min(step, steps[function * LATEST + i]);
        }
        // A cost that has fallen by decades has usually taken its errors with it. A constraint only nears its limit.
        double share = function == 0 && roughness[0] > 0 && Math.abs(value) < sizes[0] ? Math.abs(value) / sizes[0] : 1;
        return Math.max(step, roughness[function] * share);
    }

    /** The coarsest resolution at a score, as a share of the function's size; a constraint's counts as 1 at least. */
    public double share(double[] b, int score) {
        double share = 0;
        for (int function = 0; function <= scoring.constraints(); function++) {
            double value = b[score + row(function)];
            double step = of(function, value);
            share = step == 0 ? share : Math.max(share, step / Math.max(Math.abs(value), function == 0 ? step : 1));
        }
        return share;
    }

    public void transfer(StateTransfer state) {
        state.sync("steps", steps);
        state.sync("counts", counts);
        state.sync("roughness", roughness);
        state.sync("sizes", sizes);
        undecided = state.sync("undecided", undecided);
    }
}
