package io.aee.motif;

import io.aee.motif.internal.known.KnownMatch;

/**
 * A known motif that resembles another.
 *
 * @param id its identifier
 * @param name its factor's name
 * @param pValue the probability that an unrelated motif fits as well
 * @param qValue the false discovery rate of this match and all better ones
 * @param significant whether it is more than chance
 */
public record Match(String id, String name, double pValue, double qValue, boolean significant) {
    static Match of(KnownMatch match) {
        return new Match(match.known().id(), match.known().name(), match.pValue(), match.qValue(), match.significant());
    }
}
