/** From statements to a graph of operations, and from that to instructions. */
@NullMarked
package io.qipso.formula.internal.compile;

import org.jspecify.annotations.NullMarked;
