/** Checkpoint files: their formats, and how a run is put into one and taken out. */
@NullMarked
package io.qipso.internal.checkpoint;

import org.jspecify.annotations.NullMarked;
