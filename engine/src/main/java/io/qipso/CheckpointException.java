package io.qipso;

import io.qipso.internal.checkpoint.CheckpointFault;
import java.nio.file.Path;

/** A checkpoint could not be written or resumed. The message names the file and the cause, and the file is unchanged. */
public final class CheckpointException extends RuntimeException {
    private static final long serialVersionUID = 1;

    CheckpointException(Path file, CheckpointFault fault) {
        super("checkpoint " + file + " " + fault.getMessage(), fault.getCause());
    }
}
