/** What aee's own modules share. It is no API. */
@NullMarked
package io.aee.api.internal;

import org.jspecify.annotations.NullMarked;
