/** What a phase is: the terms that it gets, the bench that it works on, and the outcome that it hands back. */
@NullMarked
package io.qipso.internal.plus.phase;

import org.jspecify.annotations.NullMarked;
