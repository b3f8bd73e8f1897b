package io.qipso.internal.front;

import static io.qipso.internal.layout.Tiles.WIDTH;

import io.qipso.internal.kernel.Kernels;
import io.qipso.internal.layout.Region;
import io.qipso.internal.layout.Tiles;
import io.qipso.internal.search.Context;
import io.qipso.internal.search.Scoring;
import io.qipso.internal.search.Sweep;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntPredicate;
import org.jspecify.annotations.Nullable;

/** The result's front, chosen from the points kept and those of an unfinished batch. It allocates, and changes nothing. */
public final class Selection {
    /** A point that pays this many times more in one objective than it gains in the others does not set the front's extent. */
    private static final double STEEPEST_TRADE = 1_000;

    /** {@code score} is laid out as in the buffer, from index 0. */
    @SuppressWarnings("ArrayRecordComponent") // Never compared.
    public record Member(double[] position, double[] score) {}

    /** In the order of the first objective, the best first. */
    public final List<Member> members;
    /** The member nearest the ideal, by its worst objective; null if there is none. */
    public final @Nullable Member compromise;

    /** The position and the score's rows start at these indices, and lie {@code step} apart. */
    @SuppressWarnings("ArrayRecordComponent") // Never compared.
    private record Candidate(double[] costs, int position, int score, int step) {}

    public Selection(Context context, Pareto front, Sweep unfinished, IntPredicate isScored) {
        List<Candidate> candidates =
                undominated(gather(context, front, unfinished, isScored), front.objectives, context.kernels);
        if (candidates.isEmpty()) {
            members = List.of();
            compromise = null;
            return;
        }
        double[][] shares = shares(candidates, front.objectives);
        int[] chosen = Subset.choose(shares, front.size);
        Arrays.sort(chosen);
        members = Arrays.stream(chosen)
                .mapToObj(i -> member(context, candidates.get(i)))
                .toList();
        int nearest = 0;
        for (int i = 1; i < chosen.length; i++) {
            nearest = Subset.regret(shares, chosen[i]) < Subset.regret(shares, chosen[nearest]) ? i : nearest;
        }
        compromise = members.get(nearest);
    }

    private static List<Candidate> gather(Context context, Pareto front, Sweep unfinished, IntPredicate isScored) {
        double[] b = context.buffer();
        Scoring scoring = context.scoring;
        List<Candidate> all = new ArrayList<>();
        for (int member = 0; member < front.count; member++) {
            all.add(new Candidate(new double[front.objectives], front.position(member), front.score(member), 1));
        }
        for (int point = 0; point < unfinished.points(); point++) {
            int score = unfinished.scores().point(point);
            if (isScored.test(point) && b[score + Scoring.INEQUALITY] + b[score + Scoring.EQUALITY] == 0) {
                all.add(new Candidate(
                        new double[front.objectives], unfinished.positions().point(point), score, WIDTH));
            }
        }
        for (Candidate candidate : all) {
            for (int k = 0; k < front.objectives; k++) {
                candidate.costs[k] =
                        scoring.sign(k) * b[candidate.score + scoring.objectiveRow(k) / WIDTH * candidate.step] + 0.0;
            }
        }
        return all;
    }

    /** In the order of their costs, in which only an earlier point can dominate. */
    private static List<Candidate> undominated(List<Candidate> all, int m, Kernels kernels) {
        all.sort((first, second) -> Arrays.compare(first.costs, second.costs));
        // A row of flags, a candidate's costs, and tiles of those that are kept.
        Region tiles = new Region(WIDTH + m, m);
        double[] b = new double[tiles.tile(Tiles.count(all.size()))];
        Arrays.fill(b, Double.POSITIVE_INFINITY);
        List<Candidate> kept = new ArrayList<>();
        for (Candidate candidate : all) {
            int end = Tiles.count(kept.size());
            int first = m == 2 ? Math.max(0, end - 1) : 0;
            System.arraycopy(candidate.costs, 0, b, WIDTH, m);
            kernels.cover(b, tiles.tile(first), end - first, m, WIDTH, 0);
            if (Tiles.sumLanes(b, 0) == -WIDTH) {
                tiles.write(b, kept.size(), candidate.costs, 0);
                kept.add(candidate);
            }
        }
        return kept;
    }

    /** For each objective, each candidate's cost as a share of the front's extent. */
    private static double[][] shares(List<Candidate> candidates, int objectives) {
        double[][] shares = new double[objectives][candidates.size()];
        for (int k = 0; k < objectives; k++) {
            for (int i = 0; i < candidates.size(); i++) {
                shares[k][i] = candidates.get(i).costs[k];
            }
            double least = Arrays.stream(shares[k]).min().orElseThrow();
            rescale(shares[k], least, Arrays.stream(shares[k]).max().orElseThrow() - least);
        }
        for (int pass = 0; pass < 3; pass++) {
            for (double[] objective : shares) {
                rescale(objective, 0, extent(shares, objective));
            }
        }
        return shares;
    }

    private static void rescale(double[] costs, double origin, double unit) {
        for (int i = 0; i < costs.length; i++) {
            costs[i] = (costs[i] - origin) / (unit > 0 ? unit : 1);
        }
    }

    /** The greatest cost in one objective of a point whose trade is fair. */
    private static double extent(double[][] shares, double[] objective) {
        double[] left = objective.clone();
        for (int tries = 0; tries < left.length / 2; tries++) {
            int farthest = 0;
            for (int i = 1; i < left.length; i++) {
                farthest = left[i] > left[farthest] ? i : farthest;
            }
            if (!isOutTraded(shares, objective, farthest)) {
                return left[farthest];
            }
            left[farthest] = 0;
        }
        return Arrays.stream(left).max().orElseThrow();
    }

    private static boolean isOutTraded(double[][] shares, double[] objective, int point) {
        for (int rival = 0; rival < objective.length; rival++) {
            double allowance = (objective[point] - objective[rival]) / STEEPEST_TRADE;
            boolean wins = allowance > 0;
            for (int k = 0; wins && k < shares.length; k++) {
                wins = shares[k][rival] - shares[k][point] <= allowance;
            }
            if (wins) {
                return true;
            }
        }
        return false;
    }

    private static Member member(Context context, Candidate candidate) {
        double[] b = context.buffer();
        double[] position = new double[context.space.dimension()];
        Arrays.setAll(position, d -> b[candidate.position + d * candidate.step]);
        context.space.round(position, 0, 1);
        double[] score = new double[context.scoring.rows() * WIDTH];
        for (int row = 0; row < context.scoring.rows(); row++) {
            score[row * WIDTH] = b[candidate.score + row * candidate.step];
        }
        return new Member(position, score);
    }
}
