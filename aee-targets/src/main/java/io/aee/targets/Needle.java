package io.aee.targets;

/** 0.3 N(−3, 0.25 I) + 0.7 N(3, I) in ten dimensions, started in the narrow mode, which heating makes vanish. */
public final class Needle extends GaussianPair {
    /** Creates the target. */
    public Needle() {
        super(SphericalMixture.pair(10, 3, 0.3, 0.5, 1));
    }

    @Override
    public String description() {
        return "A narrow and a wide Gaussian in ten dimensions, whose weights tempering alone gets wrong";
    }
}
