/** Brings a model from outside the program: data files, one-file sources, plugin paths and workers. */
@NullMarked
package io.aee.models;

import org.jspecify.annotations.NullMarked;
