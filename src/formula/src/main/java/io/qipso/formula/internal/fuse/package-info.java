/** Passes as generated vector kernels. What is generated depends on a pass's shape alone, never on names, text or data. */
@NullMarked
package io.qipso.formula.internal.fuse;

import org.jspecify.annotations.NullMarked;
