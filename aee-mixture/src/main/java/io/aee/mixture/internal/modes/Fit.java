package io.aee.mixture.internal.modes;

import io.aee.api.Codec;
import io.aee.api.Domain;
import io.aee.kernels.internal.Axes;
import io.aee.kernels.internal.gradient.NonCentring;
import io.aee.mixture.internal.mixture.Component;
import io.aee.mixture.internal.mixture.Ellipsoid;
import io.aee.mixture.internal.mixture.Mixture;
import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * An approximation of the target: a product of mixtures, each over some of the coordinates. Most targets have a single
 * factor. Immutable.
 *
 * <p>It lives in the free coordinates of its <em>chart</em>, which is the target's domain without the bounds of the
 * <em>linear</em> coordinates. A draw beyond such a bound is rejected.
 */
final class Fit {
    final Domain domain;
    final BitSet linear;
    final Domain chart;
    final List<Mixture> factors;

    /**
     * The coordinates for trajectories, if a funnel makes them better than any component's. They are the domain's, not
     * the chart's.
     */
    final @Nullable NonCentring nonCentring;

    Fit(Domain domain, BitSet linear, List<Mixture> factors) {
        this(domain, linear, factors, null);
    }

    private Fit(Domain domain, BitSet linear, List<Mixture> factors, @Nullable NonCentring nonCentring) {
        this.nonCentring = nonCentring;
        this.domain = domain;
        this.linear = linear;
        this.chart = domain.withoutBounds(linear::get);
        this.factors = factors;
    }

    Fit with(List<Mixture> newFactors) {
        return new Fit(domain, linear, newFactors, nonCentring);
    }

    Fit with(@Nullable NonCentring newNonCentring) {
        return new Fit(domain, linear, factors, newNonCentring);
    }

    /** Returns the same components, each with a function of its weight. */
    Fit reweighted(DoubleUnaryOperator weight) {
        return with(factors.stream().map(factor -> factor.reweighted(weight)).toList());
    }

    /** Returns this fit in another chart, to first order around each component's centre. */
    Fit in(BitSet newLinear) {
        if (newLinear.equals(linear)) {
            return this;
        }
        Domain other = domain.withoutBounds(newLinear::get);
        List<Mixture> moved = new ArrayList<>();
        for (Mixture factor : factors) {
            List<Component> components = new ArrayList<>();
            factor.components()
                    .forEach(component -> in(newLinear, other, component).ifPresent(components::add));
            if (components.isEmpty()) {
                return this;
            }
            moved.add(new Mixture(components));
        }
        return new Fit(domain, newLinear, moved);
    }

    private Optional<Component> in(BitSet newLinear, Domain other, Component component) {
        Ellipsoid shape = component.shape();
        Axes axes = shape.axes();
        double[] here = new double[domain.freeDimension()];
        axes.embed(shape.centre(), here);
        double[] state = chart.fromFree(here);
        double[] centre = axes.project(other.toFree(state)).clone();
        double[] slopes = new double[centre.length];
        for (int i = 0; i < slopes.length; i++) {
            int coordinate = domain.coordinateOf(axes.indices()[i]);
            // Only the coordinate in question differs between these two domains, so their Jacobians give its slope.
            double logSlope = linear.get(coordinate) == newLinear.get(coordinate)
                    ? 0
                    : chart.withoutBounds(c -> c != coordinate).logJacobian(state)
                            - other.withoutBounds(c -> c != coordinate).logJacobian(state);
            slopes[i] = Math.exp(logSlope);
            centre[i] = Double.isFinite(axes.period(i)) ? shape.centre()[i] : centre[i];
        }
        boolean valid = Arrays.stream(centre).allMatch(Double::isFinite)
                && Arrays.stream(slopes).allMatch(slope -> slope > 0 && Double.isFinite(slope));
        return valid
                ? Optional.of(
                        new Component(shape.moved(centre, i -> slopes[i]), component.freedom(), component.weight()))
                : Optional.empty();
    }

    void write(DataOutput out) throws IOException {
        Codec.INTS.write(linear.stream().toArray(), out);
        out.writeInt(factors.size());
        for (Mixture factor : factors) {
            Codec.INTS.write(factor.axes().indices(), out);
            factor.write(out);
        }
        out.writeBoolean(nonCentring != null);
        if (nonCentring != null) {
            nonCentring.write(out);
        }
    }

    static Fit read(Domain domain, DataInput in) throws IOException {
        BitSet linear = new BitSet();
        Arrays.stream(Codec.INTS.read(in)).forEach(linear::set);
        List<Mixture> factors = new ArrayList<>();
        for (int left = in.readInt(); left > 0; left--) {
            factors.add(Mixture.read(new Axes(domain, Codec.INTS.read(in)), in));
        }
        return new Fit(domain, linear, factors, in.readBoolean() ? NonCentring.read(in) : null);
    }
}
