/** Which phase goes next, and on what terms. */
@NullMarked
package io.qipso.internal.plus.schedule;

import org.jspecify.annotations.NullMarked;
