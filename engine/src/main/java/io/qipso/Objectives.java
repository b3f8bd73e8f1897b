package io.qipso;

import io.qipso.internal.model.Structure;
import io.qipso.internal.run.Require;
import io.qipso.internal.run.Term;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The objectives that a builder has been given. */
final class Objectives {
    static final int MOST = 10;

    final List<Term> terms = new ArrayList<>();
    final List<Goal> goals = new ArrayList<>();
    /** By the objective's number. */
    final Map<Integer, GivenSlopes.Row> gradients = new HashMap<>();

    List<String> names = List.of();
    /** The first objective's residuals, if it was given so. */
    @Nullable
    GivenSquares squares;

    private boolean hasAdded;

    /** Released programs may set an objective twice, and the last counts. */
    void set(Goal goal, Term term) {
        if (hasAdded) {
            throw new IllegalStateException(
                    "minimize and maximize set the only objective; give each of several by addObjective");
        }
        if (squares != null) {
            gradients.remove(0);
        }
        squares = null;
        terms.clear();
        goals.clear();
        terms.add(term);
        goals.add(goal);
    }

    void add(Term term, Goal... added) {
        Require.that(
                added.length >= 1 && goals.size() + added.length <= MOST,
                "the number of objectives",
                "from 1 to " + MOST,
                goals.size() + added.length);
        goals.addAll(List.of(added));
        terms.add(term);
        hasAdded = true;
    }

    double[] signs() {
        return goals.stream()
                .mapToDouble(goal -> goal == Goal.MINIMIZE ? 1 : -1)
                .toArray();
    }

    /** What the objectives' own function offers. */
    Structure structure() {
        return terms.size() == 1
                        && terms.get(0).ofBatch() instanceof BatchAdapter adapter
                        && adapter.function() instanceof Structure offered
                ? offered
                : Structure.BLACK_BOX;
    }

    List<String> checkedNames() {
        if (terms.isEmpty()) {
            throw new IllegalStateException("the problem has no objective: call minimize or maximize");
        }
        if (terms.stream().map(Term::isExternal).distinct().count() > 1) {
            throw new IllegalStateException("either all the objectives are external, or none is");
        }
        Require.that(
                names.isEmpty() || names.size() == goals.size(),
                "the names",
                "one for each of the " + goals.size() + " objectives",
                names.size());
        return names.isEmpty()
                ? IntStream.rangeClosed(1, goals.size()).mapToObj(k -> "f" + k).toList()
                : names;
    }
}
