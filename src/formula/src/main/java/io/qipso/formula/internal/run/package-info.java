/** Running instructions on the kernels. */
@NullMarked
package io.qipso.formula.internal.run;

import org.jspecify.annotations.NullMarked;
