/** Numbers, files and the progress bar. */
@NullMarked
package io.qipso.cli.output;

import org.jspecify.annotations.NullMarked;
