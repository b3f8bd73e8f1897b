/** Reading text as people save it, and saying what is wrong with it. */
@NullMarked
package io.qipso.formula.internal.text;

import org.jspecify.annotations.NullMarked;
