package io.aee.motif.internal.search;

/**
 * A site that is likelier than not, or one of the likeliest of a weak candidate.
 *
 * @param start its first position
 * @param reverse whether it lies on the reverse strand
 * @param probability the posterior probability of a site here, give or take a quarter of its width
 */
public record CalledSite(int start, boolean reverse, double probability) {}
