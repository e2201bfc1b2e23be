package io.aee.mixture.internal.modes;

import io.aee.api.Codec;
import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Predicate;

/**
 * The modes of one factor, and which of them each component's draws belong to.
 *
 * @param modes the modes
 * @param labels for each half of the replicates and each of its components, the mode that most of its draws ascend to
 */
record FactorModes(List<Basin> modes, List<int[]> labels) {
    /**
     * One mode.
     *
     * @param peak where it peaks on the user's scale, in the domain's free coordinates
     * @param weight the fit's estimate of its weight
     * @param foundBy how many replicates found it
     * @param foundAt how far through its search the first did, from 0 to 1
     * @param shares for each label, the share of the draws with that label that ascend to this mode
     * @param doubt half the 95% interval that the error of those shares gives its weight
     */
    @SuppressWarnings("ArrayRecordComponent") // Never compared, and nobody changes the arrays.
    record Basin(
            double[] peak, double weight, int foundBy, double foundAt, Map<Integer, Double> shares, double doubt) {}

    /** Returns the share of the mass in the modes that pass a test. */
    double share(Predicate<Basin> test) {
        return modes.stream().filter(test).mapToDouble(Basin::weight).sum();
    }

    void write(DataOutput out) throws IOException {
        out.writeInt(modes.size());
        for (Basin mode : modes) {
            Codec.DOUBLES.write(mode.peak(), out);
            out.writeDouble(mode.weight());
            out.writeInt(mode.foundBy());
            out.writeDouble(mode.foundAt());
            out.writeDouble(mode.doubt());
            out.writeInt(mode.shares().size());
            for (Map.Entry<Integer, Double> share : mode.shares().entrySet()) {
                out.writeInt(share.getKey());
                out.writeDouble(share.getValue());
            }
        }
        for (int[] half : labels) {
            Codec.INTS.write(half, out);
        }
    }

    static FactorModes read(int halves, DataInput in) throws IOException {
        List<Basin> modes = new ArrayList<>();
        for (int left = in.readInt(); left > 0; left--) {
            double[] peak = Codec.DOUBLES.read(in);
            double weight = in.readDouble();
            int foundBy = in.readInt();
            double foundAt = in.readDouble();
            double doubt = in.readDouble();
            Map<Integer, Double> shares = new TreeMap<>();
            for (int count = in.readInt(); count > 0; count--) {
                shares.put(in.readInt(), in.readDouble());
            }
            modes.add(new Basin(peak, weight, foundBy, foundAt, shares, doubt));
        }
        List<int[]> labels = new ArrayList<>();
        for (int half = 0; half < halves; half++) {
            labels.add(Codec.INTS.read(in));
        }
        return new FactorModes(modes, labels);
    }
}
