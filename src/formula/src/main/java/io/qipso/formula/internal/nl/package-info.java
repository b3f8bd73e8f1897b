/** Reads AMPL's .nl files, after Gay's "Writing .nl Files". */
@NullMarked
package io.qipso.formula.internal.nl;

import org.jspecify.annotations.NullMarked;
