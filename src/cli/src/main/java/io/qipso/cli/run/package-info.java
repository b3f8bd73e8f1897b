/** What goes on beside a single run, and its printed result. */
@NullMarked
package io.qipso.cli.run;

import org.jspecify.annotations.NullMarked;
