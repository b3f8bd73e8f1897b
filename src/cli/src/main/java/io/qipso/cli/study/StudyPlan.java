package io.qipso.cli.study;

import com.google.gson.Gson;
import com.google.gson.GsonBuilder;
import com.google.gson.JsonObject;
import io.qipso.Algorithm;
import io.qipso.Problem;
import io.qipso.cli.ProblemSpec;
import io.qipso.cli.RunSpec;
import io.qipso.cli.options.Catalog;
import io.qipso.cli.options.ProblemOptions;
import io.qipso.cli.options.SearchOptions;
import io.qipso.formula.Formula;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** The flags that say which runs a study has. */
public final class StudyPlan {
    private static final int MAX_RUNS = 200_000;

    @Parameters(paramLabel = "PROBLEM", description = "Names or formula files.", hidden = true)
    List<String> listed = new ArrayList<>();

    @Option(names = "--problems", split = ",", paramLabel = "PROBLEM", description = "Names or formula files.")
    List<String> names = new ArrayList<>();

    @Option(
            names = "--dimensions",
            split = ",",
            paramLabel = "N",
            description = "For the built-in functions. Default: 30.")
    List<Integer> dimensions = new ArrayList<>();

    @Option(
            names = "--algorithms",
            split = ",",
            paramLabel = "NAME",
            description = "The first is the baseline. Default: all four.")
    List<Algorithm> algorithms = new ArrayList<>();

    @Option(names = "--seeds", paramLabel = "N", description = "Runs in each cell. Default: 30.")
    @Nullable
    Integer seeds;

    @Option(names = "--first-seed", paramLabel = "S", description = "Default: 1.")
    long firstSeed = 1;

    @Option(
            names = "--evaluations-per-variable",
            paramLabel = "N",
            description = "A budget that grows with the problem.")
    @Nullable
    Integer perVariable;

    @Option(
            names = "--paper",
            description = "The paper's Tables I to VI: its 18 problems, at 30, 50 and 100 variables.")
    boolean paper;

    @Option(names = "--quick", description = "The paper's problems in about a minute: 30 variables and 20 seeds.")
    boolean quick;

    @Mixin
    SearchOptions search = new SearchOptions();

    @Mixin
    public ProblemOptions problems = new ProblemOptions();

    /** The runs, by problem, then by algorithm, then by seed. Bad settings show here, before any is started. */
    public List<RunSpec> runs() {
        int count = seeds != null ? seeds : quick ? 20 : 30;
        List<Algorithm> chosen = algorithms.isEmpty()
                ? List.of(Algorithm.values())
                : algorithms.stream().distinct().toList();
        List<ProblemSpec> specs = problemSpecs();
        long total = (long) count * chosen.size() * specs.size();
        if (count < 1 || total > MAX_RUNS) {
            throw new IllegalArgumentException(
                    count < 1
                            ? "--seeds must be at least 1, got " + count
                            : "the study has " + total + " runs, and the limit is " + MAX_RUNS);
        }
        if (perVariable != null && (perVariable < 1 || search.evaluations != null)) {
            throw new IllegalArgumentException(
                    "--evaluations-per-variable must be at least 1 and excludes --evaluations, got " + perVariable);
        }
        List<RunSpec> runs = new ArrayList<>();
        for (ProblemSpec spec : specs) {
            Problem problem = spec.build();

            long evaluations = perVariable == null ? 0 : (long) perVariable * spec.dimension();
            for (Algorithm algorithm : chosen) {
                String setup =
                        digest(spec, Revisions.of(algorithm, spec.formula() != null && problem.equalityCount() > 0));
                for (int i = 0; i < count; i++) {
                    runs.add(new RunSpec(spec, algorithm, firstSeed + i, evaluations, search, setup));
                }
                runs.get(runs.size() - 1).builder(problem).build().close();
            }
        }
        return runs;
    }

    private List<ProblemSpec> problemSpecs() {
        List<String> given = Stream.concat(listed.stream(), names.stream()).toList();
        List<String> wanted = given.isEmpty() && (paper || quick) ? Catalog.paperProblems() : given;
        if (wanted.isEmpty()) {
            throw new IllegalArgumentException("a study needs --problems, --paper or --quick");
        }
        problems.requireUse(wanted);
        List<Integer> sizes = !dimensions.isEmpty()
                ? dimensions
                : paper && !quick ? List.of(30, 50, 100) : List.of(ProblemOptions.DEFAULT_DIMENSION);
        // Keyed, since a problem of fixed size comes up again for each dimension.
        Map<String, ProblemSpec> specs = new LinkedHashMap<>();
        for (int size : sizes) {
            for (String name : wanted) {
                ProblemSpec spec = ProblemOptions.isBuiltIn(name)
                        ? problems.builtIn(name, size)
                        : ProblemSpec.of(
                                withOneObjective(problems.formula(name, false)), problems.formulas.equalityTolerance);
                specs.putIfAbsent(digest(spec, ""), spec);
            }
        }
        return List.copyOf(specs.values());
    }

    /** Covers all that a result depends on but the algorithm, the seed and the budget per variable. */
    private String digest(ProblemSpec spec, String revision) {
        Gson gson = new GsonBuilder().serializeSpecialFloatingPointValues().create();
        JsonObject options = gson.toJsonTree(search).getAsJsonObject();
        options.remove("kernels");
        String setup = revision + gson.toJson(spec) + options;
        return UUID.nameUUIDFromBytes(setup.getBytes(StandardCharsets.UTF_8)).toString();
    }

    private static Formula withOneObjective(Formula formula) {
        if (formula.problem().goals().size() > 1) {
            throw new IllegalArgumentException(formula.problem().name()
                    + " has several objectives, but a study compares single values; use qipso run");
        }
        return formula;
    }
}
