package io.aee.core.internal.summary;

/**
 * The standard normal quantile by Wichura's (1988) algorithm AS 241, for probabilities from 1e-11 to 1 − 1e-11. Commons
 * Math's takes longer to load than a short run takes to sample.
 */
final class NormalQuantile {
    private static final double[] CENTRE_NUMERATOR = {
        2509.0809287301227, 33430.57558358813, 67265.7709270087, 45921.95393154987,
        13731.69376550946, 1971.5909503065513, 133.14166789178438, 3.3871328727963665
    };
    private static final double[] CENTRE_DENOMINATOR = {
        5226.495278852854,
        28729.085735721943,
        39307.89580009271,
        21213.794301586597,
        5394.196021424751,
        687.1870074920579,
        42.31333070160091,
        1
    };
    private static final double[] TAIL_NUMERATOR = {
        0.0007745450142783414, 0.022723844989269184, 0.2417807251774506, 1.2704582524523684,
        3.6478483247632045, 5.769497221460691, 4.630337846156546, 1.4234371107496835
    };
    private static final double[] TAIL_DENOMINATOR = {
        1.0507500716444169e-09,
        0.0005475938084995345,
        0.015198666563616457,
        0.14810397642748008,
        0.6897673349851,
        1.6763848301838038,
        2.053191626637759,
        1
    };

    private NormalQuantile() {}

    static double at(double probability) {
        double offCentre = probability - 0.5;
        if (Math.abs(offCentre) <= 0.425) {
            return offCentre * ratio(CENTRE_NUMERATOR, CENTRE_DENOMINATOR, 0.180625 - offCentre * offCentre);
        }
        double depth = Math.sqrt(-Math.log(Math.min(probability, 1 - probability)));
        return Math.copySign(ratio(TAIL_NUMERATOR, TAIL_DENOMINATOR, depth - 1.6), offCentre);
    }

    private static double ratio(double[] numerator, double[] denominator, double x) {
        double above = 0;
        double below = 0;
        for (int i = 0; i < numerator.length; i++) {
            above = above * x + numerator[i];
            below = below * x + denominator[i];
        }
        return above / below;
    }
}
