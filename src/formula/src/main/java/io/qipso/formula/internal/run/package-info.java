/** Running programs, for one point or for a tile of them. */
@NullMarked
package io.qipso.formula.internal.run;

import org.jspecify.annotations.NullMarked;
