/** Flags that several commands share. */
@NullMarked
package io.qipso.cli.options;

import org.jspecify.annotations.NullMarked;
