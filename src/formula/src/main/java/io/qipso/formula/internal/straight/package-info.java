/** Code for one point with no loop or branch in it, which is interpreted at first and then generated. */
@NullMarked
package io.qipso.formula.internal.straight;

import org.jspecify.annotations.NullMarked;
