/** The test for noise, and the search under it. */
@NullMarked
package io.qipso.internal.plus.noise;

import org.jspecify.annotations.NullMarked;
