package io.qipso.internal.checkpoint;

import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.NoSuchFileException;
import java.util.Objects;

/** Why a checkpoint cannot be used. The API adds the file's name. */
public final class CheckpointFault extends RuntimeException {
    private static final long serialVersionUID = 1;

    CheckpointFault(String reason) {
        super(reason);
    }

    CheckpointFault(String reason, IOException cause) {
        super(reason + ": " + explain(cause), cause);
    }

    private static String explain(IOException e) {
        if (e instanceof NoSuchFileException) {
            return "no such file or directory";
        }
        return e instanceof AccessDeniedException
                ? "permission denied"
                : Objects.toString(e.getMessage(), e.toString());
    }
}
