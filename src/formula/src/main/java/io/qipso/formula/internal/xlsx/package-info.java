/** Reads a workbook's sheet (ECMA-376) as CSV text. */
@NullMarked
package io.qipso.formula.internal.xlsx;

import org.jspecify.annotations.NullMarked;
