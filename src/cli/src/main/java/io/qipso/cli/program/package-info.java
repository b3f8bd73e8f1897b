/** Any program as the objective. */
@NullMarked
package io.qipso.cli.program;

import org.jspecify.annotations.NullMarked;
