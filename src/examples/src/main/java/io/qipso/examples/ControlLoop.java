package io.qipso.examples;

import io.qipso.BestSoFar;
import io.qipso.Optimizer;
import io.qipso.formula.Formula;
import java.time.Duration;
import java.util.Locale;

/** Steers a two-link arm after a moving target, with one local solve for each tick. */
public final class ControlLoop {
    private static final int TICKS = 100;

    private static final String ARM = """
            param target = [1.5, 0]
            var shoulder in [-pi, pi] start 0
            var elbow in [0, pi] start 1
            minimize (cos(shoulder) + cos(shoulder + elbow) - target[1])^2
                   + (sin(shoulder) + sin(shoulder + elbow) - target[2])^2
            """;

    private ControlLoop() {}

    public static void main(String[] arguments) {
        double[] target = {1.5, 0};
        int converged = 0;
        Formula arm = Formula.fromText(ARM).build();
        Optimizer optimizer = Optimizer.builder(arm.problem()).local().build();
        BestSoFar joints = new BestSoFar(new double[arm.problem().dimension()]);
        optimizer.warmUp(Duration.ofSeconds(1));
        for (int tick = 0; tick < TICKS; tick++) {
            sense(tick, target);
            arm.set("target", target);
            optimizer.warmRestart();
            while (optimizer.step()) {
                // A deadline could be looked at here, or given to the builder.
            }
            optimizer.readBest(joints);
            converged += optimizer.hasConverged() ? 1 : 0;
        }
        System.out.printf(Locale.ROOT, "%d ticks converged, elbow at %.3f%n", converged, joints.position()[1]);
    }

    private static void sense(int tick, double[] target) {
        target[1] = (tick + 1.0) / TICKS;
    }
}
