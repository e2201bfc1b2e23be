package io.aee.core;

/** The paper's method and its three baselines, all of them settings of one engine. */
public enum Method {
    /** Equi-energy jumps within rings that adapt. */
    AEE,
    /** Equi-energy jumps within fixed rings. */
    EE,
    /** Interacting MCMC: jumps to any state of the hotter level, without selection. */
    IMCMC,
    /** One level and no jumps: the local kernel alone. */
    MH
}
