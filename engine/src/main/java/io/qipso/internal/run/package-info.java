/** The run loop, which every driver shares, with its threads, clock and stop rules. */
@NullMarked
package io.qipso.internal.run;

import org.jspecify.annotations.NullMarked;
