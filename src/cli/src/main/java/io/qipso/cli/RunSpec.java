package io.qipso.cli;

import io.qipso.Algorithm;
import io.qipso.Optimizer;
import io.qipso.OptimizerBuilder;
import io.qipso.Problem;
import io.qipso.Result;
import io.qipso.cli.options.SearchOptions;
import io.qipso.cli.report.Curve;
import io.qipso.cli.report.RunRecord;
import java.io.Serializable;

/** One run of a study, which can be carried out in this JVM or another. */
public final class RunSpec implements Serializable {
    private static final long serialVersionUID = 1;

    public final ProblemSpec problem;
    public final Algorithm algorithm;
    private final long seed;
    private final long evaluations;
    private final SearchOptions search;
    private final String key;

    /** {@code setup} identifies the problem and the options; {@code evaluations} is 0 to leave the budget to those. */
    public RunSpec(
            ProblemSpec problem, Algorithm algorithm, long seed, long evaluations, SearchOptions search, String setup) {
        this.problem = problem;
        this.algorithm = algorithm;
        this.seed = seed;
        this.evaluations = evaluations;
        this.search = search;
        key = setup + "/" + algorithm.id() + "/" + seed + "/" + evaluations;
    }

    /** Equal for runs that give the same result, so that a journal can tell which are done. */
    public String key() {
        return key;
    }

    public OptimizerBuilder builder(Problem built) {
        OptimizerBuilder builder = Optimizer.builder(built).algorithm(algorithm).seed(seed);
        search.applyTo(builder);
        return evaluations == 0 ? builder : builder.maxEvaluations(evaluations);
    }

    /** Carries out the run, and returns its record as a line of the journal. */
    public String execute() {
        // Each seed gets a shift and a rotation of its own.
        Problem built = problem.variant(seed - 1).build();
        Curve curve = new Curve();
        Optimizer optimizer = builder(built).listener(curve).build();
        Result result = optimizer.run();
        return new RunRecord(key, result, built, curve.complete(optimizer.progress())).toLine();
    }

    /** Roughly how long it takes, in no unit. */
    double cost() {
        return (double) problem.dimension() * (search.evaluations == null ? problem.dimension() : 1);
    }
}
