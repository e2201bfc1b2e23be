/** Turns command-line flags into a model: a target, with the kernel, rings and selection that sample it. */
@NullMarked
package io.aee.cli.internal.model;

import org.jspecify.annotations.NullMarked;
