/** For programs that load and run other people's plugins. A plugin itself needs nothing from here. */
@NullMarked
package io.aee.api.host;

import org.jspecify.annotations.NullMarked;
