/** Several objectives: the points that no other dominates, and the search for them. */
@NullMarked
package io.qipso.internal.front;

import org.jspecify.annotations.NullMarked;
