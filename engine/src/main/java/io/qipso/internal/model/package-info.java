/** What a problem may offer beyond its values. The formula module implements this; it is no part of the API. */
@NullMarked
package io.qipso.internal.model;

import org.jspecify.annotations.NullMarked;
