package io.aee.api.model;

import io.aee.api.Domain;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.random.RandomGenerator;

/** Weights with a Dirichlet prior. */
final class SimplexFactor implements PriorFactor {
    private final String name;
    private final int offset;
    private final Function<double[], Dirichlet> prior;
    private final Domain domain;

    /** Learns the number of weights from the prior at the {@code probes}. */
    SimplexFactor(String name, int offset, Function<double[], Dirichlet> prior, List<double[]> probes) {
        this.name = name;
        this.offset = offset;
        this.prior = prior;
        List<Dirichlet> priors = PriorFactor.priorsAt(name, prior, probes);
        this.domain = Domain.simplex(priors.get(0).size());
        List<Dirichlet> valid = priors.stream().filter(this::usable).toList();
        Invalid first = priors.get(0).invalid();
        if (valid.isEmpty() && first != null) {
            throw PriorFactor.refusal(name, first.cause());
        }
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
        return prior.apply(x).logDensity(x, offset);
    }

    @Override
    public void addSlopes(double[] x, double[] gradient) {
        prior.apply(x).addSlopes(x, offset, gradient);
    }

    @Override
    public double[] draw(double[] x, RandomGenerator random) {
        Dirichlet given = prior.apply(x);
        if (usable(given)) {
            return given.draw(random);
        }
        double[] none = new double[given.size()];
        Arrays.fill(none, Double.NaN);
        return none;
    }

    private boolean usable(Dirichlet given) {
        if (given.size() != domain.dimension()) {
            throw PriorFactor.refusal(name, "the number of weights cannot depend on other parameters");
        }
        Invalid invalid = given.invalid();
        if (invalid != null) {
            PriorFactor.requireRounding(name, invalid);
        }
        return invalid == null;
    }
}
