package io.qipso.internal.plus.schedule;

import io.qipso.internal.plus.descent.GroupPhase;
import io.qipso.internal.plus.descent.Linearization;
import io.qipso.internal.plus.descent.QuasiNewtonPhase;
import io.qipso.internal.plus.descent.SqpPhase;
import io.qipso.internal.plus.hopping.HopPhase;
import io.qipso.internal.plus.hopping.MinimaPhase;
import io.qipso.internal.plus.integer.DivingPhase;
import io.qipso.internal.plus.integer.IntegerSearchPhase;
import io.qipso.internal.plus.interior.InteriorPhase;
import io.qipso.internal.plus.noise.AveragingPhase;
import io.qipso.internal.plus.noise.NoiseTestPhase;
import io.qipso.internal.plus.noise.RoughnessPhase;
import io.qipso.internal.plus.phase.Phase;
import io.qipso.internal.plus.phase.Workbench;
import io.qipso.internal.plus.population.EvolutionStrategyPhase;
import io.qipso.internal.plus.population.SwarmPhase;
import io.qipso.internal.plus.sampling.CoordinateSearchPhase;
import io.qipso.internal.plus.sampling.MultistartPhase;
import io.qipso.internal.plus.sampling.OpeningPhase;
import io.qipso.internal.plus.sampling.StartsPhase;
import io.qipso.internal.plus.surrogate.TrustRegionPhase;
import io.qipso.internal.search.Swarm;
import java.util.ArrayList;
import java.util.List;

/** Builds the phases and gives each its part. Raise a phase's version whenever its state or the meaning of that changes. */
public final class Lineup {
    final Roster roster;
    /** These run once, in order, before the first turn. */
    final List<Entry> prelude;

    /** The first takes an explorer's point, and each may pass it on to the next. */
    final List<Entry> descents = new ArrayList<>();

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
        prelude = List.of(first, roster.add("noise-test", 3, noise));
        QuasiNewtonPhase quasiNewton = new QuasiNewtonPhase(bench);
        Entry unconstrained = roster.add("quasi-newton", 3, quasiNewton);
        TrustRegionPhase trustRegion = TrustRegionPhase.of(bench);
        if (trustRegion != null) {
            descents.add(roster.add("trust-region", 1, trustRegion));
            observers.add(trustRegion);
        }
        InteriorPhase interior = InteriorPhase.of(bench);
        if (interior != null) {
            descents.add(roster.add("interior-point", 1, interior));
        }
        // Behind the interior-point method, large dense matrices would seldom be used.
        boolean isDense = interior == null
                ? Linearization.suitsDescent(bench)
                : Linearization.suits(bench, bench.continuous.length);
        descents.add(isDense ? roster.add("sqp", 2, new SqpPhase(bench)) : unconstrained);
        EvolutionStrategyPhase strategy = new EvolutionStrategyPhase(bench, quasiNewton.trail());
        Entry evolution = roster.add("evolution-strategy", 3, strategy);
        explorers.add(roster.add("starts", 1, new StartsPhase(bench, opening)));
        explorers.add(roster.add("roughness", 1, new RoughnessPhase(bench)));
        explorers.add(roster.add("averaging", 3, new AveragingPhase(bench, strategy.generation(), noise)));
        explorers.add(roster.add("integer-search", 2, new IntegerSearchPhase(bench, opening)));
        explorers.add(roster.add("diving", 2, new DivingPhase(bench)));
        explorers.add(roster.add("multistart", 3, new MultistartPhase(bench, false)));
        explorers.add(roster.add("magnitudes", 2, new MultistartPhase(bench, true)));
        explorers.add(roster.add("coordinate-search", 3, new CoordinateSearchPhase(bench, quasiNewton.trail())));
        explorers.add(roster.add("groups", 2, new GroupPhase(bench, quasiNewton)));
        MinimaPhase minima = interior == null ? MinimaPhase.of(bench) : null;
        explorers.add(
                minima == null
                        ? roster.add(
                                "hopping", 1, new HopPhase(bench, interior != null || quasiNewton.hasExactSlopes()))
                        : roster.add("minima", 1, minima));
        explorers.add(evolution);
        explorers.add(roster.add("swarm", 3, new SwarmPhase(bench, swarm)));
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
}
