/** Fits to data: finding one in a formula, and its statistics. */
@NullMarked
package io.qipso.formula.internal.fit;

import org.jspecify.annotations.NullMarked;
