/** The built-in ring strategies, which cut the energy axis, and selection functions, which say who may jump where. */
@NullMarked
package io.aee.rings;

import org.jspecify.annotations.NullMarked;
