package io.qipso.internal.plus.schedule;

import io.qipso.internal.model.Jacobian;
import io.qipso.internal.model.ObjectiveSlopes;
import io.qipso.internal.model.Residuals;
import io.qipso.internal.model.Structure;
import io.qipso.internal.plus.descent.FullCurvature;
import io.qipso.internal.plus.descent.GroupPhase;
import io.qipso.internal.plus.descent.LagrangianPhase;
import io.qipso.internal.plus.descent.QuasiNewtonPhase;
import io.qipso.internal.plus.descent.SqpPhase;
import io.qipso.internal.plus.hopping.HopPhase;
import io.qipso.internal.plus.hopping.MinimaPhase;
import io.qipso.internal.plus.integer.DivingPhase;
import io.qipso.internal.plus.integer.IntegerSearchPhase;
import io.qipso.internal.plus.interior.ConvexPhase;
import io.qipso.internal.plus.interior.InteriorPhase;
import io.qipso.internal.plus.interior.RoundingPhase;
import io.qipso.internal.plus.interior.SparseSystem;
import io.qipso.internal.plus.newton.GaussNewtonPhase;
import io.qipso.internal.plus.newton.NewtonPhase;
import io.qipso.internal.plus.noise.AveragingPhase;
import io.qipso.internal.plus.noise.NoiseTestPhase;
import io.qipso.internal.plus.noise.RoughnessPhase;
import io.qipso.internal.plus.phase.Descent;
import io.qipso.internal.plus.phase.Phase;
import io.qipso.internal.plus.phase.Workbench;
import io.qipso.internal.plus.population.EvolutionStrategyPhase;
import io.qipso.internal.plus.population.SwarmPhase;
import io.qipso.internal.plus.sampling.CoordinateSearchPhase;
import io.qipso.internal.plus.sampling.MultistartPhase;
import io.qipso.internal.plus.sampling.OpeningPhase;
import io.qipso.internal.plus.sampling.StartsPhase;
import io.qipso.internal.plus.surrogate.TrustRegionPhase;
import io.qipso.internal.search.Scope;
import io.qipso.internal.search.Swarm;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Builds the phases and gives each its part. Raise a phase's version whenever its state or the meaning of that changes. */
public final class Lineup {
    final Roster roster;
    /** These run once, in order, before the first turn. */
    final List<Entry> prelude;

    /** The first takes an explorer's point, and each passes it on to the next unless it has dealt with it. */
    final List<Entry> descents = new ArrayList<>();

    /** The descents from this one on are too slow to follow one that was stuck, and only stand in for one that could not start. */
    int firstStandIn = Integer.MAX_VALUE;

    /** Of equal claims the first wins, and with no claim at all the last goes. */
    final List<Entry> explorers = new ArrayList<>();

    /** These see every batch. */
    final List<Phase> observers = new ArrayList<>();

    private final OpeningPhase opening;

    public Lineup(Workbench bench, Swarm swarm) {
        roster = new Roster(bench.context.arena);
        opening = new OpeningPhase(bench, swarm);
        Entry first = roster.add("opening", 2, opening);
        NoiseTestPhase noise = new NoiseTestPhase(bench);
        Entry noiseTest = roster.add("noise-test", 4, noise);
        prelude = bench.context.budget.scope == Scope.GLOBAL ? List.of(first, noiseTest) : List.of(first);

        Traits traits = new Traits(bench);
        QuasiNewtonPhase quasiNewton = new QuasiNewtonPhase(bench, FullCurvature.LARGEST);
        SparseSystem sparse =
                (traits.isConvex() || traits.favoursSparse() || traits.suitsRounding()) ? SparseSystem.of(bench) : null;
        chooseDescents(bench, traits, sparse, roster.add("quasi-newton", 4, quasiNewton));

        if (bench.context.budget.scope == Scope.LOCAL) {
            explorers.add(roster.add("starts", 1, new StartsPhase(bench, opening)));
            return;
        }
        EvolutionStrategyPhase strategy = new EvolutionStrategyPhase(bench, quasiNewton.trail());
        Entry evolution = roster.add("evolution-strategy", 4, strategy);
        explorers.add(roster.add("starts", 1, new StartsPhase(bench, opening)));
        explorers.add(noiseTest);
        explorers.add(roster.add("roughness", 1, new RoughnessPhase(bench)));
        explorers.add(roster.add("averaging", 4, new AveragingPhase(bench, strategy.generation(), noise)));
        if (sparse != null && traits.suitsRounding()) {
            explorers.add(roster.add("rounding", 1, new RoundingPhase(bench, sparse, traits.isDivingAffordable())));
        }
        explorers.add(roster.add("integer-search", 2, new IntegerSearchPhase(bench, opening)));
        explorers.add(roster.add("diving", 2, new DivingPhase(bench, traits.isDivingAffordable())));
        explorers.add(roster.add("multistart", 3, new MultistartPhase(bench, false)));
        explorers.add(roster.add("magnitudes", 2, new MultistartPhase(bench, true)));
        explorers.add(roster.add("coordinate-search", 3, new CoordinateSearchPhase(bench, quasiNewton.trail())));
        explorers.add(roster.add("groups", 2, new GroupPhase(bench, quasiNewton)));
        explorers.add(chooseHopping(bench, traits));
        explorers.add(evolution);
        explorers.add(roster.add("swarm", 3, new SwarmPhase(bench, swarm)));
    }

    /** The table of descents, in the order in which they get a point. */
    private void chooseDescents(Workbench bench, Traits traits, @Nullable SparseSystem sparse, Entry quasiNewton) {
        if (traits.isSmallBlackBox()) {
            TrustRegionPhase trustRegion = new TrustRegionPhase(bench);
            descents.add(roster.add("trust-region", 2, trustRegion));
            observers.add(trustRegion);
        }
        boolean isLocal = bench.context.budget.scope != Scope.GLOBAL;
        if (isLocal) {
            addGaussNewton(bench, traits);
            addNewton(bench, traits);
        }

        if (sparse != null && traits.isConvex()) {
            descents.add(roster.add("convex", 2, new ConvexPhase(bench, sparse)));
        }
        if (!isLocal) {
            addGaussNewton(bench, traits);
        }
        if (sparse != null && traits.favoursSparse()) {
            descents.add(roster.add("interior-point", 3, new InteriorPhase(bench, sparse)));
            firstStandIn = traits.isDenseWorthATry() ? firstStandIn : descents.size();
        }
        if (!traits.isConstrained()) {
            descents.add(quasiNewton);
        } else if (traits.isDenseAffordable() || (sparse == null && traits.needsDense())) {
            descents.add(roster.add("sqp", 3, new SqpPhase(bench)));
        } else {
            descents.add(roster.add("lagrangian", 1, new LagrangianPhase(bench, FullCurvature.LARGEST)));
        }
    }

    private void addGaussNewton(Workbench bench, Traits traits) {
        Residuals residuals = traits.suitsGaussNewton() ? bench.context.structure.residuals() : null;
        if (residuals != null) {
            descents.add(roster.add(
                    "gauss-newton",
                    1,
                    new GaussNewtonPhase(bench, residuals, traits.suitsNewton() && residuals.mostCalls() <= 1)));
        }
    }

    private void addNewton(Workbench bench, Traits traits) {
        Structure structure = bench.context.structure;
        ObjectiveSlopes slopes = traits.suitsNewton() ? structure.objectiveSlopes(bench.context.kernels) : null;
        Jacobian jacobian = slopes != null && traits.isConstrained() ? structure.jacobian() : null;
        if (slopes != null && (jacobian != null || !traits.isConstrained())) {
            descents.add(roster.add("newton", 1, new NewtonPhase(bench, slopes, jacobian)));
        }
    }

    private Entry chooseHopping(Workbench bench, Traits traits) {
        ObjectiveSlopes slopes = traits.canDescendAbreast() && !traits.favoursSparse()
                ? bench.context.structure.objectiveSlopes(bench.context.kernels)
                : null;
        boolean hasSlopes = descents.stream().anyMatch(entry -> ((Descent) entry.phase).hasExactSlopes());
        return slopes == null
                ? roster.add("hopping", 1, new HopPhase(bench, hasSlopes))
                : roster.add("minima", 2, new MinimaPhase(bench, slopes));
    }

    public void openAtStarts() {
        opening.dropAnchor();
    }

    public void openAtBest() {
        opening.anchorAtBest();
    }

    public void openAtSwarm() {
        opening.anchorAtSwarm();
    }

    void openNearBest() {
        opening.anchorNearBest();
    }

    boolean hasStartsLeft() {
        return opening.hasStartsLeft();
    }
}
