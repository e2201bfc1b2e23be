package io.aee.api.model;

import io.aee.api.BadInputException;
import io.aee.api.Domain;
import io.aee.api.Options;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import java.util.function.ToDoubleBiFunction;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Where a {@link DeclaredModel} declares its parameters and what else it reports.
 *
 * <p>A state holds the parameters in the order of their declaration. The elements of a vector {@code theta} are
 * reported as {@code theta.1}, {@code theta.2} and so on, and indexed from 0. A prior given as a function of the state
 * may read the parameters declared before it. No function may change the state that it is given.
 * If a bound depends on them, the domain is open on that side, and the density is zero beyond the bound.
 *
 * <p>Derived and simulated quantities are reported after the parameters. For a predictive p-value, simulate a data set
 * and return 1 if its statistic exceeds the observed one, or else 0: the mean is the p-value.
 *
 * <p>A prior of counts or categories makes a parameter discrete. Its value is then a whole number, held as a double.
 *
 * <p>A repeated name, an invalid prior or a size below 1 is refused with a {@link BadInputException}.
 */
public final class Declarations {
    private final Options options;
    private final Set<String> taken = new HashSet<>();
    private final List<String> parameterNames = new ArrayList<>();
    private final List<PriorFactor> factors = new ArrayList<>();
    private final List<String> extraNames = new ArrayList<>();
    private final List<ToDoubleBiFunction<double[], RandomGenerator>> extras = new ArrayList<>();
    private final PriorDraws probes = new PriorDraws();
    private boolean finished;

    /** The prior of each element of a vector. */
    @FunctionalInterface
    public interface ElementPrior {
        /** Returns the prior of the element with this index, given the earlier parameters of the state {@code x}. */
        Distribution at(double[] x, int index);
    }

    /** The simulation of each element of a vector. */
    @FunctionalInterface
    public interface ElementSimulation {
        /** Draws the element with this index, given the state {@code x}. */
        double draw(double[] x, int index, RandomGenerator random);
    }

    Declarations(Options options) {
        this.options = options;
    }

    /** Returns the user's options and data; for a model that was not configured, the defaults and no data. */
    public Options options() {
        return options;
    }

    /** Declares a parameter. */
    public Parameter scalar(String name, Distribution prior) {
        int offset = reserve(name, List.of(name));
        factors.add(new IndependentFactor(name, offset, 1, prior));
        return new Parameter(offset);
    }

    /** Declares a parameter whose prior depends on earlier ones. */
    public Parameter scalar(String name, Function<double[], Distribution> prior) {
        int offset = reserve(name, List.of(name));
        factors.add(new IndependentFactor(name, offset, 1, prior, probes.of(factors)));
        return new Parameter(offset);
    }

    /** Declares a vector whose elements are independent, with the same prior. */
    public VectorParameter vector(String name, int size, Distribution prior) {
        int offset = reserve(name, elements(name, size));
        factors.add(new IndependentFactor(name, offset, size, prior));
        return new VectorParameter(name, offset, size);
    }

    /** Declares a vector whose elements have the same prior, and are independent, given earlier parameters. */
    public VectorParameter vector(String name, int size, Function<double[], Distribution> prior) {
        int offset = reserve(name, elements(name, size));
        factors.add(new IndependentFactor(name, offset, size, prior, probes.of(factors)));
        return new VectorParameter(name, offset, size);
    }

    /** Declares a vector with a prior for each element, which may depend on earlier parameters. */
    public VectorParameter vector(String name, int size, ElementPrior prior) {
        int offset = parameterNames.size();
        List<String> names = elements(name, size);
        for (int i = 0; i < size; i++) {
            int index = i;
            scalar(names.get(i), x -> prior.at(x, index));
        }
        return new VectorParameter(name, offset, size);
    }

    /** Declares an increasing vector, whose prior is that of independent draws from a continuous one, sorted. */
    public VectorParameter ordered(String name, int size, Distribution prior) {
        int offset = reserve(name, elements(name, size));
        factors.add(new OrderedFactor(name, new IndependentFactor(name, offset, size, prior)));
        return new VectorParameter(name, offset, size);
    }

    /** Declares an increasing vector of sorted draws from a continuous prior that depends on earlier parameters. */
    public VectorParameter ordered(String name, int size, Function<double[], Distribution> prior) {
        int offset = reserve(name, elements(name, size));
        factors.add(new OrderedFactor(name, new IndependentFactor(name, offset, size, prior, probes.of(factors))));
        return new VectorParameter(name, offset, size);
    }

    /** Declares positive weights that add up to 1, one for each of the prior's concentrations. */
    public VectorParameter simplex(String name, Dirichlet prior) {
        return simplex(name, x -> prior);
    }

    /** Declares positive weights that add up to 1, whose prior depends on earlier parameters. */
    public VectorParameter simplex(String name, Function<double[], Dirichlet> prior) {
        PriorFactor factor = new SimplexFactor(name, parameterNames.size(), prior, probes.of(factors));
        int size = factor.domain().dimension();
        int offset = reserve(name, elements(name, size));
        factors.add(factor);
        return new VectorParameter(name, offset, size);
    }

    /** Reports a function of the parameters, and returns it for use in later priors and the likelihood. */
    public Quantity derived(String name, Quantity value) {
        simulated(name, new Outputs.Derived(value));
        return value;
    }

    /** Reports a vector function of the parameters, and returns it for use in later priors and the likelihood. */
    public VectorQuantity derived(String name, int size, VectorQuantity value) {
        List<String> names = elements(name, size);
        IntStream.range(0, size).forEach(index -> derived(names.get(index), x -> value.at(x, index)));
        return value;
    }

    /**
     * Reports a number simulated from the parameters, such as a statistic of replicated data. The generator is seeded
     * by the state, so a state always gives the same number.
     */
    public void simulated(String name, ToDoubleBiFunction<double[], RandomGenerator> simulation) {
        claim(name);
        extraNames.add(name);
        extras.add(simulation);
    }

    /** Reports a vector simulated from the parameters, such as replicated data for a predictive check. */
    public void simulated(String name, int size, ElementSimulation simulation) {
        List<String> names = elements(name, size);
        for (int i = 0; i < size; i++) {
            int index = i;
            simulated(names.get(i), (x, random) -> simulation.draw(x, index, random));
        }
    }

    /** Ends the declarations of the model with this name. */
    Definition finish(String model, LogLikelihood likelihood) {
        finished = true;
        if (factors.isEmpty()) {
            throw new BadInputException(model + " declares no parameter");
        }
        List<String> names =
                Stream.concat(parameterNames.stream(), extraNames.stream()).toList();
        JointPrior prior = new JointPrior(factors);
        PriorGradient gradient = likelihood instanceof DifferentiableLikelihood
                ? new PriorGradient(prior, factors, probes.of(factors))
                : null;
        return new Definition(names, prior, gradient, likelihood, new Outputs(extras));
    }

    /** Gives a parameter's coordinates their place in the state, and returns where it begins. */
    private int reserve(String parameter, List<String> names) {
        int offset = parameterNames.size();
        if (offset + names.size() > Domain.MAX_DIMENSION) {
            throw new BadInputException(parameter + " brings the dimension to " + (offset + names.size())
                    + ", but the most is " + Domain.MAX_DIMENSION);
        }
        names.forEach(this::claim);
        parameterNames.addAll(names);
        return offset;
    }

    /** Claims the name of a vector, and returns those of its elements. */
    private List<String> elements(String name, int size) {
        claim(name);
        if (size < 1) {
            throw new BadInputException(name + " must have at least one element, not " + size);
        }
        return IntStream.rangeClosed(1, size).mapToObj(i -> name + "." + i).toList();
    }

    private void claim(String name) {
        if (finished) {
            throw new BadInputException(name + " is declared too late: declare it before returning the log likelihood");
        }
        if (name.isBlank()) {
            throw new BadInputException("a declaration needs a name that is not blank");
        }
        if (!taken.add(name)) {
            throw new BadInputException("the name " + name + " is declared twice");
        }
    }
}
