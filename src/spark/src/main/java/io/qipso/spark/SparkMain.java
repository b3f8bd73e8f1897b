package io.qipso.spark;

import io.qipso.Optimizer;
import io.qipso.Result;
import io.qipso.cli.Main;
import io.qipso.cli.ProblemSpec;
import io.qipso.cli.RunCommand;
import io.qipso.cli.RunSpec;
import io.qipso.cli.StudyCommand;
import io.qipso.cli.options.HelpOptions;
import java.util.List;
import java.util.function.Consumer;
import org.apache.spark.SparkConf;
import org.apache.spark.SparkContext;
import org.apache.spark.api.java.JavaSparkContext;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

/** The entry point for {@code spark-submit}: {@code run} and {@code study}, with the flags of the command line. */
@Command(
        name = "qipso-spark",
        description = "Runs qipso on Spark's executors.",
        subcommands = {SparkMain.Run.class, SparkMain.Study.class},
        versionProvider = Main.Version.class,
        scope = CommandLine.ScopeType.INHERIT,
        sortOptions = false)
public final class SparkMain {
    /** Runs are collected in waves, so that the journal keeps up. Each gives every core this many. */
    private static final int RUNS_PER_CORE_IN_A_WAVE = 16;

    @Mixin
    HelpOptions help = new HelpOptions();

    private SparkMain() {}

    /** Runs the command, and exits with a status other than 0 if it fails. */
    public static void main(String[] arguments) {
        int status = Main.configure(new CommandLine(new SparkMain())).execute(arguments);
        // A cluster manager may take even an exit with 0 for a crash.
        if (status != 0) {
            System.exit(status);
        }
    }

    private static JavaSparkContext connect() {
        return JavaSparkContext.fromSparkContext(SparkContext.getOrCreate(
                new SparkConf().setIfMissing("spark.app.name", "qipso").setIfMissing("spark.master", "local[*]")));
    }

    @Command(name = "run", description = "Solves one problem, evaluating each batch on the executors.")
    static final class Run extends RunCommand {
        @Override
        protected boolean evaluatesElsewhere() {
            return true;
        }

        @Override
        protected int cores() {
            return connect().defaultParallelism();
        }

        @Override
        protected Result drive(Optimizer optimizer, ProblemSpec spec) {
            try (JavaSparkContext spark = connect()) {
                return SparkRun.run(spark, optimizer, spec::build);
            }
        }
    }

    @Command(name = "study", description = "Spreads a study's runs over the executors.")
    static final class Study extends StudyCommand {
        @Override
        protected void execute(List<RunSpec> runs, Consumer<String> done) {
            try (JavaSparkContext spark = connect()) {
                for (int from = 0; from < runs.size(); ) {
                    int to = Math.min(runs.size(), from + RUNS_PER_CORE_IN_A_WAVE * spark.defaultParallelism());
                    spark.parallelize(
                                    runs.subList(from, to).stream()
                                            .map(Parcel::pack)
                                            .toList(),
                                    to - from)
                            .map(run -> Parcel.unpack(run, RunSpec.class).execute())
                            .collect()
                            .forEach(done);
                    from = to;
                }
            }
        }
    }
}
