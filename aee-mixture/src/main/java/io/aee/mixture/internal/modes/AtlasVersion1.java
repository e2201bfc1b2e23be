package io.aee.mixture.internal.modes;

import io.aee.api.Codec;
import io.aee.api.Domain;
import io.aee.kernels.internal.Axes;
import io.aee.mixture.internal.mixture.CategoricalSampler;
import io.aee.mixture.internal.mixture.Component;
import io.aee.mixture.internal.mixture.Ellipsoid;
import io.aee.mixture.internal.mixture.Mixture;
import io.aee.mixture.internal.search.EvaluatedPoint;
import io.aee.mixture.internal.search.Symmetries;
import java.io.DataInput;
import java.io.IOException;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/**
 * Reads an atlas of version 1, which had one fit for all replicates and gave each component to one mode. The modes keep
 * their order and the fit its density, since a saved run's accumulators and importance weights depend on both.
 */
final class AtlasVersion1 {
    /** Stands for a Gaussian component, which version 1 wrote as no degrees of freedom. */
    private static final double GAUSSIAN = 1e7;

    /** The share of its proposals that version 1 spread evenly over the modes. */
    private static final double EVEN_SHARE = 0.01;

    /** Version 1 had no defensive component, so this one has next to no weight. */
    private static final double DEFENSIVE = 1e-9;

    @SuppressWarnings("ArrayRecordComponent") // Never compared, and nobody changes the arrays.
    private record SavedMode(
            double[] peak,
            List<Component> components,
            double logMass,
            double acceptance,
            int foundBy,
            double foundAt) {}

    private AtlasVersion1() {}

    static ModeAtlas read(Domain domain, int factors, DataInput in) throws IOException {
        List<Mixture> mixtures = new ArrayList<>();
        List<FactorModes> modes = new ArrayList<>();
        double acceptance = 1;
        for (int f = 0; f < factors; f++) {
            Axes axes = new Axes(domain, Codec.INTS.read(in));
            List<SavedMode> saved = new ArrayList<>();
            for (int left = in.readInt(); left > 0; left--) {
                saved.add(readMode(axes, in));
            }
            double[] shares = CategoricalSampler.shares(
                    saved.stream().mapToDouble(SavedMode::logMass).toArray());
            List<Component> components = new ArrayList<>();
            List<FactorModes.Basin> entries = new ArrayList<>();
            IntStream.Builder labels = IntStream.builder();
            double mean = 0;
            for (int k = 0; k < shares.length; k++) {
                SavedMode mode = saved.get(k);
                double unit = ((1 - EVEN_SHARE) * shares[k] + EVEN_SHARE / shares.length)
                        / mode.components().stream()
                                .mapToDouble(Component::weight)
                                .sum();
                for (Component component : mode.components()) {
                    components.add(component.weighing(unit * component.weight()));
                    labels.add(k);
                }
                entries.add(new FactorModes.Basin(
                        mode.peak(), shares[k], mode.foundBy(), mode.foundAt(), Map.of(k, 1.0), 0));
                mean += shares[k] * mode.acceptance();
            }
            acceptance = Math.min(acceptance, mean);
            mixtures.add(new Mixture(components, DEFENSIVE));
            modes.add(new FactorModes(entries, List.of(labels.build().toArray())));
        }
        EvaluatedPoint highest = EvaluatedPoint.read(in);
        SearchRecord search =
                new SearchRecord(highest, in.readInt(), SearchRecord.readAscents(highest, in), false, in.readUTF());
        in.readInt(); // How often it had been redrawn.
        return new ModeAtlas(
                List.of(new Fit(domain, new BitSet(), mixtures)),
                search,
                Progress.NONE.after(acceptance, 0, 0),
                new Symmetries(),
                List.of(),
                modes,
                new int[0]);
    }

    private static SavedMode readMode(Axes axes, DataInput in) throws IOException {
        double[] peak = Codec.DOUBLES.read(in);
        List<Component> components = new ArrayList<>();
        for (int left = in.readInt(); left > 0; left--) {
            Ellipsoid shape = Ellipsoid.read(axes, in);
            int freedom = in.readInt();
            components.add(new Component(shape, freedom == 0 ? GAUSSIAN : freedom, in.readDouble()));
        }
        Codec.DOUBLES.read(in); // The biases and, below, the progress served only the fitting.
        double logMass = in.readDouble();
        double acceptance = in.readDouble();
        in.readDouble();
        return new SavedMode(peak, components, logMass, acceptance, in.readInt(), in.readDouble());
    }
}
