/** Loads users' code: plugin JARs and folders, and models in a single source file. */
@NullMarked
package io.aee.models.internal.loading;

import org.jspecify.annotations.NullMarked;
