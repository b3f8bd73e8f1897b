/** Tables of data, as people save them. */
@NullMarked
package io.qipso.formula.internal.data;

import org.jspecify.annotations.NullMarked;
