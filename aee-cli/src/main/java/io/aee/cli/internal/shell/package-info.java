/** What all commands share: how arguments are parsed, how failures are told, and the exit statuses. */
@NullMarked
package io.aee.cli.internal.shell;

import org.jspecify.annotations.NullMarked;
