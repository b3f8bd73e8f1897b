/** What a run may claim of its result, decided apart from the methods that found it. */
@NullMarked
package io.qipso.internal.proof;

import org.jspecify.annotations.NullMarked;
