package io.aee.api.model;

import java.util.List;

/** All that follows from a model's declarations. */
record Definition(List<String> names, JointPrior prior, LogLikelihood likelihood, Outputs outputs) {}
