/** A formula unrolled for one point, for what needs its sparsity. */
@NullMarked
package io.qipso.formula.internal.tape;

import org.jspecify.annotations.NullMarked;
