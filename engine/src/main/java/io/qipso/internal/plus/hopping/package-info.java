/** Methods that jump from a minimum and descend again, after Wales and Doye's basin hopping. */
@NullMarked
package io.qipso.internal.plus.hopping;

import org.jspecify.annotations.NullMarked;
