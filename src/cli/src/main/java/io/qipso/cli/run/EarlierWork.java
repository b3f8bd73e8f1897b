package io.qipso.cli.run;

import io.qipso.CheckpointException;
import io.qipso.KernelMode;
import io.qipso.Optimizer;
import io.qipso.Problem;
import io.qipso.Result;
import io.qipso.cli.output.OutputFiles;
import java.io.IOException;
import java.io.InputStream;
import java.io.PrintWriter;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** Keeps a checkpoint that a new run is about to replace, unless it is a finished run of the same problem. */
public final class EarlierWork {
    private static final byte[] MAGIC = "QIPSOCKP".getBytes(StandardCharsets.US_ASCII);

    private EarlierWork() {}

    public static void setAside(Path checkpoint, @Nullable Path history, Problem problem, PrintWriter err)
            throws IOException {
        if (!Files.exists(checkpoint) || (Files.isRegularFile(checkpoint) && Files.size(checkpoint) == 0)) {
            return;
        }
        if (!isCheckpoint(checkpoint)) {
            throw new IllegalArgumentException(
                    "checkpoint " + checkpoint + " would replace a file that is not a checkpoint");
        }
        String held = "an unfinished run";
        String command = "repeat its command";
        try (Optimizer earlier = Optimizer.builder(problem)
                .resumeFrom(checkpoint)
                .kernels(KernelMode.SCALAR)
                .build()) {
            if (earlier.isFinished()) {
                return;
            }
        } catch (CheckpointException e) {
            held = "other work";
            command = "run the problem that it was made for";
        }
        Path copy = OutputFiles.keepCopy(checkpoint);
        String rows = history != null && Files.isRegularFile(history)
                ? " --history " + quoted(OutputFiles.keepCopy(history))
                : "";
        err.println("qipso: " + checkpoint + " held " + held + ", which is now " + copy + "; to continue it, " + command
                + " with --resume " + quoted(copy) + rows);
    }

    /**
     * Goes back to where this command began, since its values cannot be trusted. {@code resumed} is the checkpoint that
     * it began from, if any. Returns the result as it stood then.
     */
    public static Result rollBack(
            Optimizer spoiled, byte @Nullable [] resumed, @Nullable Path checkpoint, PrintWriter err)
            throws IOException {
        Optimizer before = spoiled;
        if (resumed == null) {
            spoiled.reset(spoiled.result().seed());
        } else {
            Path copy = Files.write(Files.createTempFile("qipso-", ".checkpoint"), resumed);
            try {
                before = Optimizer.builder(spoiled.problem()).resumeFrom(copy).build();
            } finally {
                Files.delete(copy);
            }
        }
        err.println("qipso: the values of this command are dropped, since it is not known when they fell out of step");
        if (checkpoint != null) {
            Path copy = OutputFiles.keepCopy(checkpoint);
            before.saveCheckpoint(checkpoint);
            err.println("qipso: " + checkpoint + " is back where the command began; if the line was only a farewell, "
                    + copy + " has the values");
        }
        before.cancel();
        before.askTell().ask();
        return before.result();
    }

    private static boolean isCheckpoint(Path file) throws IOException {
        if (!Files.isRegularFile(file)) {
            return false;
        }
        try (InputStream in = Files.newInputStream(file)) {
            return Arrays.equals(in.readNBytes(MAGIC.length), MAGIC);
        }
    }

    /** Safe to paste into a shell. */
    private static String quoted(Path file) {
        String name = file.toString();
        return name.matches("[\\w./-]+") ? name : "'" + name.replace("'", "'\\''") + "'";
    }
}
