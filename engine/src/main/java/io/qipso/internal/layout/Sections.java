package io.qipso.internal.layout;

import java.util.function.Consumer;

/** The named, versioned parts of a checkpoint that is being saved or restored. */
public interface Sections {
    /** Returns false, and leaves the fields alone, if the file being read lacks this version of the section. */
    boolean section(String name, int version, Consumer<StateTransfer> fields);
}
