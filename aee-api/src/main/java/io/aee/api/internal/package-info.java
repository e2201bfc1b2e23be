/** What this module's packages share. It is no API. */
@NullMarked
package io.aee.api.internal;

import org.jspecify.annotations.NullMarked;
