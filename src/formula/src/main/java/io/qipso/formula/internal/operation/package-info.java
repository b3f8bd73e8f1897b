/** What each operation of a formula is. All that evaluates, differentiates or reasons about one reads it here. */
@NullMarked
package io.qipso.formula.internal.operation;

import org.jspecify.annotations.NullMarked;
