package io.qipso.cli.output;

import io.qipso.Result;
import io.qipso.StopReason;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The answer to an .nl file, after Gay's "Hooking Your Solver to AMPL". */
public final class SolFile {
    private static final int HEADER_BYTES = 4096;

    /** The hundreds are AMPL's: solved, infeasible, unbounded, at a limit, and failed. */
    private enum Verdict {
        OPTIMAL(0, "optimal, as proved"),
        CONVERGED(1, "locally optimal; no better point was found, which proves nothing"),
        FEASIBLE(2, "feasible, and the best point found; it is not shown to be a minimum"),
        INFEASIBLE(200, "infeasible, as proved"),
        UNBOUNDED(300, "unbounded"),
        LIMIT(400, "stopped early at a feasible point"),
        NOTHING_FEASIBLE(470, "no feasible point was found, though one may exist"),
        FAILURE(500, "failed");

        final int code;
        final String words;

        Verdict(int code, String words) {
            this.code = code;
            this.words = words;
        }
    }

    private final Path file;

    /** The count of the client's options and their values, which it wants back; and the counts of variables, constraints and objectives. */
    private final List<String> options;

    private final List<String> counts;

    public SolFile(Path model, Path file) throws IOException {
        this.file = file;
        List<String> lines;
        try (InputStream in = Files.newInputStream(model)) {
            lines = new String(in.readNBytes(HEADER_BYTES), StandardCharsets.ISO_8859_1)
                    .lines()
                    .limit(2)
                    .map(line -> line.replaceFirst("#.*", "").strip())
                    .toList();
        } catch (IOException e) {
            throw new IOException("cannot read " + model, e);
        }
        if (lines.size() < 2
                || !lines.get(0).matches("[gb][-+.\\deE\\s]*")
                || !lines.get(1).matches("(\\d{1,9}\\s+){2,7}\\d{1,9}")) {
            throw new IOException(model + " does not start as an .nl file does");
        }
        options = List.of(lines.get(0).substring(1).strip().split("\\s+", -1));
        counts = List.of(lines.get(1).split("\\s+", -1));
    }

    public void requireOneObjective() {
        if (Integer.parseInt(counts.get(2)) > 1) {
            throw new IllegalArgumentException(
                    "the model has several objectives, and a .sol file holds one point; drop all but one, or use qipso run for their front");
        }
    }

    public void writeFailure(String cause) throws IOException {
        write(Verdict.FAILURE, cause, new double[0], new double[0]);
    }

    public void write(Answer answer) throws IOException {
        Result result = answer.result;
        double[] prices = result.shadowPrices().orElse(new double[0]);
        int rows = Integer.parseInt(counts.get(1));
        double[] duals = new double[result.shadowPrices().isPresent() ? rows : 0];
        for (int j = 0; j < prices.length; j++) {
            duals[Objects.requireNonNull(answer.formula).constraintRows().get(j)] += prices[j];
        }
        write(
                verdict(result),
                "objective " + result.value() + " after " + result.evaluations() + " evaluations ("
                        + result.stopReason().id() + ")",
                duals,
                result.evaluations() == 0 ? new double[0] : result.position());
    }

    private static Verdict verdict(Result result) {
        StopReason reason = result.stopReason();
        if (reason == StopReason.INFEASIBLE || reason == StopReason.UNBOUNDED) {
            return reason == StopReason.INFEASIBLE ? Verdict.INFEASIBLE : Verdict.UNBOUNDED;
        } else if (!result.isFeasible() || !Double.isFinite(result.value())) {
            return Verdict.NOTHING_FEASIBLE;
        } else if (reason == StopReason.OPTIMAL || reason == StopReason.EXHAUSTED) {
            return Verdict.OPTIMAL;
        } else if (reason == StopReason.CANCELLED || reason == StopReason.STUCK) {
            return Verdict.LIMIT;
        } else if (reason == StopReason.CONVERGED || result.shadowPrices().isPresent()) {
            return Verdict.CONVERGED;
        }
        return reason == StopReason.DEADLINE || reason == StopReason.EVALUATIONS ? Verdict.LIMIT : Verdict.FEASIBLE;
    }

    private void write(Verdict verdict, String detail, double[] duals, double[] values) throws IOException {
        int given = options.get(0).matches("\\d") ? Math.min(Integer.parseInt(options.get(0)), options.size() - 1) : 0;
        // If the second option is 3, a tolerance follows. It counts as two, and comes after the sizes.
        boolean hasTolerance = given >= 2 && options.get(2).equals("3") && options.size() > given + 1;
        String text = Stream.of(
                        Stream.of(
                                "qipso " + Resources.version() + ": " + verdict.words,
                                detail.replaceAll("\\s+", " "),
                                ""),
                        given == 0
                                ? Stream.of("Options", 3, 1, 1, 0)
                                : Stream.of("Options", given + (hasTolerance ? 2 : 0)),
                        options.stream().skip(1).limit(given),
                        Stream.of(counts.get(1), duals.length, counts.get(0), values.length),
                        options.stream().skip(given + 1L).limit(hasTolerance ? 1 : 0),
                        Arrays.stream(duals).boxed(),
                        Arrays.stream(values).boxed(),
                        Stream.of("objno 0 " + verdict.code))
                .flatMap(lines -> lines.map(line -> line + "\n"))
                .collect(Collectors.joining());
        OutputFiles.replace(file, writer -> writer.write(text));
    }
}
