/** The HTML reports, and the records of runs that they draw. */
@NullMarked
package io.qipso.cli.report;

import org.jspecify.annotations.NullMarked;
