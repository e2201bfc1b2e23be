package io.aee.api.internal;

import java.util.Map;

/**
 * The basin of attraction of one mode, where {@link Atlas#modeOf} only approximates it.
 *
 * @param shares for each index that {@link Atlas#modeOf} returns, the share of those draws that counts for this mode
 * @param doubt half the 95% interval that the error of those shares gives the mode's weight
 * @param relabelOf the index of the first mode of which this is a relabelling, or else its own. They weigh the same
 */
public record BasinShares(Map<Integer, Double> shares, double doubt, int relabelOf) {}
