package io.aee.motif;

/**
 * A site, in the coordinates of a BED file.
 *
 * @param sequence its sequence or chromosome
 * @param start its first position, from 0
 * @param end the position after its last
 * @param strand {@code +} or {@code -}
 * @param probability the posterior probability of a site here
 */
public record Site(String sequence, long start, long end, char strand, double probability) {}
