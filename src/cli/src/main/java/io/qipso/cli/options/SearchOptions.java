package io.qipso.cli.options;

import io.qipso.BoundRule;
import io.qipso.KernelMode;
import io.qipso.Neighbourhood;
import io.qipso.OptimizerBuilder;
import io.qipso.Penalty;
import io.qipso.cli.output.Numbers;
import java.io.Serializable;
import java.util.Objects;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The flags that set up a search. A flag that is not given leaves the engine's default, or a checkpoint's value.
 * A study's keys hold the fields that are not null, so a new one must be null unless it is given. */
public final class SearchOptions implements Serializable {
    private static final long serialVersionUID = 1;

    @Option(
            names = "--iterations",
            paramLabel = "N",
            description = "Stops after N iterations. Default for the paper's algorithms: 10000.")
    @Nullable
    Long iterations;

    @Option(
            names = "--evaluations",
            paramLabel = "N",
            description = "Stops after exactly N evaluations. Default for qipso-plus: 20000 per variable.")
    @Nullable
    public Long evaluations;

    @Option(
            names = "--time",
            paramLabel = "SECONDS",
            converter = Seconds.class,
            description = "Stops after this long; 5m, 2h and 1d work too.")
    @Nullable
    Double seconds;

    @Option(names = "--target", paramLabel = "VALUE", description = "Stops once a feasible point is this good.")
    @Nullable
    Double target;

    @Option(names = "--stall", paramLabel = "N", description = "Stops after N iterations without gain.")
    @Nullable
    Long stall;

    @Option(
            names = "--stall-tolerance",
            paramLabel = "GAIN",
            description = "The gain that --stall ignores. Default: 0.")
    @Nullable
    Double stallTolerance;

    @Option(
            names = "--confirmed",
            paramLabel = "K",
            description = "Stops once K independent restarts have reached the best value.")
    @Nullable
    Integer confirmed;

    @Option(
            names = "--settled",
            description = "Stops once the optimum is proved or gains have stopped, even with budget left.")
    @Nullable
    Boolean settled;

    @Option(names = "--local", description = "Descends from the start to the nearest minimum, and looks no further.")
    @Nullable
    Boolean local;

    @Option(names = "--swarm-size", paramLabel = "N", description = "Default: 48 for qipso-plus, else 2 per variable.")
    @Nullable
    Integer swarmSize;

    @Option(names = "--inertia", paramLabel = "FIRST,LAST", description = "Default: 0.9,0.4.")
    @Nullable
    String inertia;

    @Option(names = "--acceleration", paramLabel = "C1,C2", description = "Default: 1.8,1.8.")
    @Nullable
    String acceleration;

    @Option(
            names = "--velocity-limit",
            paramLabel = "SHARE",
            description = "The largest step as a share of each range. Default: 0.15.")
    @Nullable
    Double velocityLimit;

    @Option(names = "--bound-rule", paramLabel = "RULE", description = "clamp (default), reflect or redraw.")
    @Nullable
    BoundRule boundRule;

    @Option(names = "--neighbourhood", paramLabel = "KIND", description = "global (default) or ring.")
    @Nullable
    Neighbourhood neighbourhood;

    @Option(
            names = "--diversity",
            paramLabel = "LOW,HIGH",
            description = "The latch of arpso and qipso. Default: 5e-6,0.25.")
    @Nullable
    String diversity;

    @Option(names = "--relative-diversity", description = "Takes --diversity as shares of the box's diagonal.")
    boolean relativeDiversity;

    @Option(names = "--offspring", paramLabel = "N", description = "Bred by qipso in an iteration. Default: 8.")
    @Nullable
    Integer offspring;

    @Option(
            names = "--penalty",
            paramLabel = "COEFFICIENT,EXPONENT",
            description = "Handles constraints by the paper's penalty, not by feasibility first.")
    @Nullable
    String penalty;

    @Option(
            names = "--no-slopes",
            description = "Takes a formula for a black box: no exact slopes, and none of its structure.")
    @Nullable
    Boolean noSlopes;

    @Option(
            names = "--kernels",
            paramLabel = "MODE",
            description = "auto (default), scalar or vector. All give the same bits.")
    KernelMode kernels = KernelMode.AUTO;

    public void applyTo(OptimizerBuilder builder) {
        builder.kernels(kernels);
        ifGiven(iterations, builder::maxIterations);
        ifGiven(evaluations, builder::maxEvaluations);
        ifGiven(seconds, limit -> builder.timeLimit(Numbers.duration("--time", limit)));
        ifGiven(target, builder::target);
        ifGiven(stall, count -> builder.stopOnStall(count, stallTolerance == null ? 0 : stallTolerance));
        if (stall == null && stallTolerance != null) {
            throw new IllegalArgumentException("--stall-tolerance needs --stall");
        }
        ifGiven(confirmed, builder::stopWhenConfirmed);
        if (Boolean.TRUE.equals(settled)) {
            builder.stopWhenSettled();
        }
        if (Boolean.TRUE.equals(local)) {
            builder.local();
        }
        ifGiven(swarmSize, builder::swarmSize);
        ifPair("--inertia", inertia, builder::inertia);
        ifPair("--acceleration", acceleration, builder::acceleration);
        ifGiven(velocityLimit, builder::velocityLimit);
        ifGiven(boundRule, builder::boundRule);
        ifGiven(neighbourhood, builder::neighbourhood);
        ifPair("--diversity", diversity, builder::diversityThresholds);
        if (relativeDiversity) {
            builder.relativeDiversity(true);
        }
        ifGiven(offspring, builder::offspring);
        ifGiven(noSlopes, off -> builder.slopes(!off));
        ifPair("--penalty", penalty, (coefficient, exponent) -> builder.penalty(Penalty.of(coefficient, exponent)));
    }

    /** Whether the user has said when to stop. */
    public boolean hasStopRule() {
        return Stream.of(iterations, evaluations, seconds, target, stall, confirmed, local)
                .anyMatch(Objects::nonNull);
    }

    private static <T> void ifGiven(@Nullable T value, Consumer<T> setter) {
        if (value != null) {
            setter.accept(value);
        }
    }

    private static void ifPair(String flag, @Nullable String text, BiConsumer<Double, Double> setter) {
        if (text != null) {
            double[] pair = Numbers.parseList(flag, text);
            if (pair.length != 2) {
                throw new IllegalArgumentException(
                        flag + " takes two numbers with a comma between, got '" + text + "'");
            }
            setter.accept(pair[0], pair[1]);
        }
    }
}
