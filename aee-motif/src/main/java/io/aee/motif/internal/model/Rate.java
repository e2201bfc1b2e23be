package io.aee.motif.internal.model;

/**
 * The weights of taking and of declining one trial: the paper's p₀ and 1 - p₀, or powers of them.
 *
 * @param take the weight of a site
 * @param decline the weight of none
 */
public record Rate(double take, double decline) {
    static Rate ofOdds(double take, double decline) {
        return new Rate(take / (take + decline), decline / (take + decline));
    }

    /** Returns both weights raised to a power. */
    public Rate power(double exponent) {
        return new Rate(Math.pow(take, exponent), Math.pow(decline, exponent));
    }
}
