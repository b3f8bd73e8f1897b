/** Descents on dense second derivatives, which need few steps from a near start. */
@NullMarked
package io.qipso.internal.plus.newton;

import org.jspecify.annotations.NullMarked;
