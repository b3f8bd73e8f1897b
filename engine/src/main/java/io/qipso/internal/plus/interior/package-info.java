/** The descent for large constrained problems and for kinks: an interior-point method on sparse second derivatives. */
@NullMarked
package io.qipso.internal.plus.interior;

import org.jspecify.annotations.NullMarked;
