/** From text to statements. */
@NullMarked
package io.qipso.formula.internal.syntax;

import org.jspecify.annotations.NullMarked;
