package io.aee.api.model;

import io.aee.api.Domain;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.function.Function;
import java.util.random.RandomGenerator;
import org.jspecify.annotations.Nullable;

/** Coordinates that have the same prior, and are independent given the earlier ones. */
final class IndependentFactor implements PriorFactor {
    private final String name;
    private final int offset;
    private final int size;
    private final Function<double[], Distribution> prior;
    private final Support support;
    private final Domain domain;

    /** The prior if it depends on nothing, which saves a call that the compiler cannot inline. */
    private final @Nullable Distribution fixed;

    IndependentFactor(String name, int offset, int size, Distribution prior) {
        this(name, offset, size, x -> prior, List.of(prior), prior);
    }

    /** Learns the support from the prior at the {@code probes}. A bound that varies among them is left to the density. */
    IndependentFactor(
            String name, int offset, int size, Function<double[], Distribution> prior, List<double[]> probes) {
        this(name, offset, size, prior, PriorFactor.priorsAt(name, prior, probes), null);
    }

    private IndependentFactor(
            String name,
            int offset,
            int size,
            Function<double[], Distribution> prior,
            List<Distribution> seen,
            @Nullable Distribution fixed) {
        this.fixed = fixed;
        this.name = name;
        this.offset = offset;
        this.size = size;
        this.prior = prior;
        this.support = commonSupport(name, seen);
        this.domain = support.domain(size);
    }

    Support support() {
        return support;
    }

    @Override
    public boolean isFixed() {
        return fixed != null;
    }

    @Override
    public int offset() {
        return offset;
    }

    @Override
    public Domain domain() {
        return domain;
    }

    @Override
    public double logDensity(double[] x) {
        // The paths stay apart, so that the compiler need not allocate a dependent prior.
        if (fixed == null) {
            return prior.apply(x).sumOfLogDensities(x, offset, offset + size);
        }
        return size == 1 ? fixed.logDensity(x[offset]) : fixed.sumOfLogDensities(x, offset, offset + size);
    }

    @Override
    public void addSlopes(double[] x, double[] gradient) {
        Distribution given = prior.apply(x);
        for (int i = offset; i < offset + size; i++) {
            gradient[i] += given.slope(x[i]);
        }
    }

    @Override
    public double[] draw(double[] x, RandomGenerator random) {
        Distribution given = prior.apply(x);
        double[] values = new double[size];
        Invalid invalid = given.invalid();
        if (invalid != null) {
            PriorFactor.requireRounding(name, invalid);
            Arrays.fill(values, Double.NaN);
        } else if (support.covers(given.support())) {
            Arrays.setAll(values, i -> given.draw(random));
        } else {
            throw PriorFactor.refusal(name, "a bound must vary with the earlier parameters everywhere or nowhere");
        }
        return values;
    }

    private static Support commonSupport(String name, List<Distribution> priors) {
        Support common = null;
        for (Distribution prior : priors) {
            Invalid invalid = prior.invalid();
            if (invalid != null) {
                PriorFactor.requireRounding(name, invalid);
                continue;
            }
            Support support = prior.support();
            if (common != null && common.kind() != support.kind()) {
                throw PriorFactor.refusal(
                        name,
                        "whether it is a real number, an angle, an integer or a category cannot depend on other"
                                + " parameters");
            }
            if (common != null && !common.openedFor(support).covers(support)) {
                String what = support.kind() == Support.Kind.CIRCLE ? "period of an angle" : "number of categories";
                throw PriorFactor.refusal(name, "the " + what + " cannot depend on other parameters");
            }
            common = common == null ? support : common.openedFor(support);
        }
        if (common == null) {
            throw PriorFactor.refusal(
                    name, Objects.requireNonNull(priors.get(0).invalid()).cause());
        }
        return common;
    }
}
