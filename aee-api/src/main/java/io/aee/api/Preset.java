package io.aee.api;

/** How far a run goes beyond the published algorithm. */
public enum Preset {
    /** The warm-up chooses whatever the user did not, and kernels use all they have. */
    AUTO,
    /** The algorithm as published, with nothing added. */
    PAPER
}
