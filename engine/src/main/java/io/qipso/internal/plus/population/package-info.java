/** Methods that search with many points at once: the swarm, differential evolution and the evolution strategy. */
@NullMarked
package io.qipso.internal.plus.population;

import org.jspecify.annotations.NullMarked;
