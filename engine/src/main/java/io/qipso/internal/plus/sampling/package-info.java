/** Methods that sample the box or its axes for a place to descend from. */
@NullMarked
package io.qipso.internal.plus.sampling;

import org.jspecify.annotations.NullMarked;
