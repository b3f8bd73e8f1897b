/** Methods that follow slopes to the nearest minimum. */
@NullMarked
package io.qipso.internal.plus.descent;

import org.jspecify.annotations.NullMarked;
