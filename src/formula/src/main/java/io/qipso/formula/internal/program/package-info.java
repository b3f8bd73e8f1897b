/** From the graph to passes: loops over a small body, forward for values and backward for slopes. */
@NullMarked
package io.qipso.formula.internal.program;

import org.jspecify.annotations.NullMarked;
