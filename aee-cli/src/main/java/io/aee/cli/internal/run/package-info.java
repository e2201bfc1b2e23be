/** What the commands that sample share: their options, the record of what was asked, and running in a folder. */
@NullMarked
package io.aee.cli.internal.run;

import org.jspecify.annotations.NullMarked;
