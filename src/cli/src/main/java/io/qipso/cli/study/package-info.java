/** A study's plan, journal and tables. */
@NullMarked
package io.qipso.cli.study;

import org.jspecify.annotations.NullMarked;
