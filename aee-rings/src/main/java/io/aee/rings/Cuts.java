package io.aee.rings;

import java.util.Arrays;

/** Turns estimated quantiles into ring bounds. */
final class Cuts {
    private Cuts() {}

    /** Returns the quantiles in order, without ties and without any that would leave the lowest ring empty. */
    static double[] distinctAbove(double lowestEnergy, double[] quantiles) {
        double[] cuts = quantiles.clone();
        Arrays.sort(cuts);
        int kept = 0;
        double last = lowestEnergy;
        for (double cut : cuts) {
            if (cut > last) {
                cuts[kept++] = cut;
                last = cut;
            }
        }
        return Arrays.copyOf(cuts, kept);
    }
}
