/** The descent for costly or rounded functions: a trust region on a model of all the points that have been paid for. */
@NullMarked
package io.qipso.internal.plus.surrogate;

import org.jspecify.annotations.NullMarked;
