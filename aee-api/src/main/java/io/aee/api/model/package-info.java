/**
 * Models written as priors and a log likelihood. Extend {@link io.aee.api.model.DeclaredModel}, and take priors and log
 * densities from {@link io.aee.api.model.Distributions}.
 */
@NullMarked
package io.aee.api.model;

import org.jspecify.annotations.NullMarked;
