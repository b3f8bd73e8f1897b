package io.qipso.cli.report;

import com.google.gson.Gson;
import com.google.gson.GsonBuilder;
import com.google.gson.JsonParseException;
import io.qipso.Problem;
import io.qipso.Result;
import io.qipso.cli.output.Numbers;
import io.qipso.cli.output.Resources;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** What a study keeps of one run. Its fields are the journal's format. */
public final class RunRecord {
    private static final Gson GSON =
            new GsonBuilder().serializeSpecialFloatingPointValues().create();

    public final String key;
    public final String problem;

    /** The release that made the run; 0.1.0 did not say. */
    public final @Nullable String release;

    public final String algorithm;
    public final long seed;
    public final boolean maximizing;
    public final double value;
    public final double violation;
    public final long evaluations;
    public final long iterations;
    public final String stopReason;
    public final double seconds;
    final Curve curve;

    public RunRecord(String key, Result result, Problem solved, Curve curve) {
        this.key = key;
        this.curve = curve;
        release = Resources.version();
        problem = solved.name();
        maximizing = solved.isMaximizing();
        algorithm = result.algorithm().id();
        seed = result.seed();
        value = result.value();
        violation = result.violation();
        evaluations = result.evaluations();
        iterations = result.iterations();
        stopReason = result.stopReason().id();
        seconds = Numbers.seconds(result.elapsed());
    }

    public boolean isFeasible() {
        return violation == 0;
    }

    /** Lower is better, and a run with no feasible value is worst. */
    public double cost() {
        return !isFeasible() || Double.isNaN(value) ? Double.POSITIVE_INFINITY : maximizing ? -value : value;
    }

    public String toLine() {
        return GSON.toJson(this);
    }

    /** Nothing if the line was cut short. */
    public static Optional<RunRecord> fromLine(String line) {
        try {
            return Optional.ofNullable(GSON.fromJson(line, RunRecord.class))
                    .filter(run -> run.key != null && run.curve != null);
        } catch (JsonParseException e) {
            return Optional.empty();
        }
    }
}
