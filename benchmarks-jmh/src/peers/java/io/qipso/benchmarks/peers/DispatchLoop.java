package io.qipso.benchmarks.peers;

import io.qipso.formula.Formula;
import java.util.Arrays;
import java.util.Random;
import org.ojalgo.optimisation.Expression;
import org.ojalgo.optimisation.ExpressionsBasedModel;
import org.ojalgo.optimisation.Variable;

/** Shares a moving demand among 40 generators with quadratic costs, of which the first 15 sit behind one line. */
final class DispatchLoop {
    private static final int UNITS = 40;
    private static final int BEHIND_LINE = 15;

    private final double[] prices = new Random(1).doubles(UNITS, 10, 30).toArray();
    private final double[] bends = new Random(2).doubles(UNITS, 1, 5).toArray();

    private static double demand(int tick) {
        return 20 + 8 * Math.sin(2 * Math.PI * tick / ResolveBenchmark.TICKS);
    }

    ResolveBenchmark.Loop solvedBy(String name) {
        if (name.equals("ojalgo")) {
            return this::ojalgo;
        }
        Formula formula =
                Formula.fromText("""
                param price  param bend  param demand = 20
                var power[1..40] in [0, 1]
                minimize sum(i in 1..40, price[i]*power[i] + bend[i]*power[i]^2)
                subject to sum(i in 1..40, power[i]) == demand
                subject to sum(i in 1..15, power[i]) <= 7
                """).set("price", prices).set("bend", bends).build();
        double[] demand = new double[1];
        return PeakLoop.local(formula.problem(), tick -> {
            Arrays.fill(demand, demand(tick));
            formula.set("demand", demand);
        });
    }

    private double ojalgo(int tick) {
        ExpressionsBasedModel model = new ExpressionsBasedModel();
        Expression cost = model.addExpression().weight(1);
        Expression balance = model.addExpression().level(demand(tick));
        Expression line = model.addExpression().upper(7);
        for (int i = 0; i < UNITS; i++) {
            Variable power = model.addVariable().lower(0).upper(1);
            cost.set(power, prices[i]).set(power, power, bends[i]);
            balance.set(power, 1);
            if (i < BEHIND_LINE) {
                line.set(power, 1);
            }
        }
        return model.minimise().getValue();
    }
}
