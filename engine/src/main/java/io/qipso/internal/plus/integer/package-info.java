/** Discrete moves. */
@NullMarked
package io.qipso.internal.plus.integer;

import org.jspecify.annotations.NullMarked;
