package io.qipso.internal.checkpoint;

import io.qipso.internal.layout.Sections;
import io.qipso.internal.layout.StateTransfer;
import io.qipso.internal.run.Definition;
import io.qipso.internal.run.RunLoop;
import io.qipso.internal.run.Settings;
import io.qipso.internal.search.Scoring;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** What a checkpoint holds: the problem's identity, the settings and the run. */
public final class Checkpoints {
    private Checkpoints() {}

    public static void save(Path file, Definition problem, Settings settings, RunLoop loop) {
        CheckpointFile.write(file, sections -> {
            transferHead(sections, problem, settings);
            loop.save(sections);
        });
    }

    public static void readSettings(Path file, Definition problem, Settings into) {
        CheckpointFile.read(file, sections -> transferHead(sections, problem, into));
    }

    public static void restore(Path file, Definition problem, Settings settings, RunLoop loop) {
        CheckpointFile.read(file, sections -> {
            Settings saved = new Settings();
            saved.penalty = settings.penalty;
            transferHead(sections, problem, saved);
            if (saved.penalty != null && saved.penalty.lacksWeights()) {
                throw new CheckpointFault("was made with a penalty's weights, which must be given again");
            }
            Map<String, String> wanted = settings.course(problem.dimension());
            saved.course(problem.dimension()).forEach((name, value) -> {
                if (!value.equals(wanted.get(name))) {
                    throw new CheckpointFault("was made with " + name + " " + value + ", not " + wanted.get(name));
                }
            });
            loop.restore(required(sections, "counters", "best", "random", "swarm", "front"));
        });
    }

    /** The user's work is never passed over, as scratch of an unknown version is. */
    private static Sections required(Sections sections, String... names) {
        return (name, version, fields) -> {
            boolean found = sections.section(name, version, fields);
            if (!found && List.of(names).contains(name)) {
                throw new CheckpointFault(
                        "is from a newer release: its section '" + name + "' is not of version " + version);
            }
            return found;
        };
    }

    private static void transferHead(Sections sections, Definition problem, Settings settings) {
        Sections head = required(sections, "problem", "settings");
        head.section("problem", 1, state -> matchProblem(problem, state));
        head.section("settings", 1, state -> settings.transfer(state, problem.dimension()));
    }

    /** When saving, each field comes back unchanged, and so matches. */
    private static void matchProblem(Definition problem, StateTransfer state) {
        String name = state.sync("name", problem.name);
        int dimension = state.sync("dimension", problem.dimension());
        if (!name.equals(problem.name) || dimension != problem.dimension()) {
            throw anotherProblem(
                    name + " with " + dimension + " variables, not " + problem.name + " with " + problem.dimension());
        }
        long[] variables = new long[3 * dimension];
        for (int d = 0; d < dimension; d++) {
            variables[3 * d] = Double.doubleToRawLongBits(problem.lower[d]);
            variables[3 * d + 1] = Double.doubleToRawLongBits(problem.upper[d]);
            variables[3 * d + 2] = problem.integer[d] ? 1 : 0;
        }
        state.sync("variables", variables);
        for (int d = 0; d < dimension; d++) {
            if (Double.longBitsToDouble(variables[3 * d]) != problem.lower[d]
                    || Double.longBitsToDouble(variables[3 * d + 1]) != problem.upper[d]
                    || (variables[3 * d + 2] != 0) != problem.integer[d]) {
                throw anotherProblem("variable " + d + " has other bounds or another type");
            }
        }
        Scoring scoring = problem.scoring;

        if (state.sync("sign", scoring.sign()) != scoring.sign()
                || state.sync("inequalities", scoring.inequalities()) != scoring.inequalities()
                || state.sync("equalities", scoring.equalities()) != scoring.equalities()
                || state.sync("tolerance", scoring.tolerance()) != scoring.tolerance()
                || state.sync("guarded", problem.guarded) != problem.guarded) {
            throw anotherProblem("its constraints or its direction differ");
        }
        String goals = IntStream.range(1, scoring.objectives())
                .mapToObj(k -> scoring.sign(k) > 0 ? "-" : "+")
                .collect(Collectors.joining());
        if (!state.sync("otherGoals", state.isSaving() ? goals : "").equals(goals)) {
            throw anotherProblem("its objectives differ");
        }
        double[] given = scoring.givenTolerances();
        state.sync("givenTolerances", given);
        if (!Arrays.equals(given, scoring.givenTolerances())) {
            throw anotherProblem("the tolerances of its equalities differ");
        }
        String fingerprint = problem.fingerprint.get();
        if (!state.sync("fingerprint", fingerprint).equals(fingerprint)) {
            throw anotherProblem("its functions or their data differ");
        }
    }

    private static CheckpointFault anotherProblem(String difference) {
        return new CheckpointFault("is for another problem: " + difference);
    }
}
