package io.aee.core.internal.summary;

import com.google.common.base.Suppliers;
import io.aee.api.BadInputException;
import io.aee.api.Point;
import io.aee.api.Reference;
import io.aee.api.Target;
import io.aee.core.Estimate;
import io.aee.core.Result;
import io.aee.core.Thermodynamics;
import io.aee.core.internal.state.RandomStream;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.IntToDoubleFunction;
import java.util.function.Supplier;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;

/**
 * The canonical ensemble at any temperature, by reweighting the {@link Multistate} estimate of the density of states.
 */
final class Ensembles implements Thermodynamics {
    /** The table has at least this many temperatures between two levels, and as many for each doubling. */
    private static final int STEPS = 4;

    /** Towards an infinite temperature, the table goes on to this many times the hottest finite one. */
    private static final double BEYOND = 4;

    /** A band of the density of states joins so many bins that each level fills about 16, unless they are too many. */
    private static final int BINS_A_BAND = EnergyBins.BINS_A_LEVEL / 16;

    private static final int MOST_BANDS = 250;

    /** The reference's draws at which a flat one must have one density. */
    private static final int PROBES = 16;

    private final Multistate masses;
    private final List<EnergyBins.Bin> bins;
    private final double[] temperatures;
    private final OptionalDouble flat;
    private final double doubt;

    /** The sum that Z is measured against: of all the reference's mass, or else Z(1). */
    private final Sum unit;

    /** The logarithm of a sum over the bins, and each one's share of it. */
    private static final class Sum {
        final double log;
        final double[] shares;

        Sum(int bins, IntToDoubleFunction logTerm) {
            double[] terms = new double[bins];
            double largest = Double.NEGATIVE_INFINITY;
            for (int j = 0; j < bins; j++) {
                terms[j] = logTerm.applyAsDouble(j);
                largest = Math.max(largest, terms[j]);
            }
            double total = 0;
            for (int j = 0; j < bins; j++) {
                terms[j] = Math.exp(terms[j] - largest);
                total += terms[j];
            }
            for (int j = 0; j < bins; j++) {
                terms[j] /= total;
            }
            this.log = largest + Math.log(total);
            this.shares = terms;
        }
    }

    private Ensembles(Multistate masses, double[] temperatures, OptionalDouble flat, double doubt) {
        this.masses = masses;
        this.bins = masses.bins().all();
        this.temperatures = temperatures;
        this.flat = flat;
        this.doubt = doubt;
        this.unit = normalised() ? new Sum(bins.size(), masses::logMass) : boltzmann(1);
    }

    /** Returns what works the ensembles out when first asked, since most results are made only for their verdict. */
    static <S> Supplier<Optional<Thermodynamics>> later(
            Target<S> target, List<Point<S>> coldDraws, List<Result.Level> levels, Evidence evidence) {
        if (evidence.thinLadder) {
            return Optional::empty;
        }
        double[] temperatures =
                levels.stream().mapToDouble(Result.Level::temperature).toArray();
        OptionalDouble flat = flatLogDensity(target, coldDraws);
        double doubt = evidence.doubt();
        Supplier<Optional<Multistate>> masses = evidence.masses;
        return Suppliers.memoize(() ->
                masses.get().filter(Multistate::overlaps).map(all -> new Ensembles(all, temperatures, flat, doubt)));
    }

    /** Returns the reference's log density if that is one number, which is 0 without a reference. */
    private static <S> OptionalDouble flatLogDensity(Target<S> target, List<Point<S>> coldDraws) {
        double first = coldDraws.get(0).logReference();
        Optional<Reference<S>> reference = target.reference();
        RandomGenerator random = new RandomStream(0);
        boolean flat = coldDraws.stream().allMatch(draw -> draw.logReference() == first)
                && reference.stream()
                        .allMatch(own -> IntStream.range(0, PROBES)
                                .allMatch(probe -> own.logDensity(own.draw(random)) == first));
        return flat ? OptionalDouble.of(first) : OptionalDouble.empty();
    }

    @Override
    public boolean overPrior() {
        return flat.isEmpty();
    }

    @Override
    public boolean normalised() {
        return Double.isInfinite(hottest());
    }

    private double hottest() {
        return temperatures[temperatures.length - 1];
    }

    private Sum boltzmann(double beta) {
        return new Sum(
                bins.size(),
                j -> Double.isFinite(masses.height(j))
                        ? masses.logMass(j) + beta * masses.height(j)
                        : Double.NEGATIVE_INFINITY);
    }

    /** Returns the physicist's energy for one of the levels'. */
    private double physical(double energy) {
        return -(energy + flat.orElse(0));
    }

    /** Returns the log of a sum over the states, given that over the bins' masses. */
    private Estimate measured(Sum sum) {
        double[] derivatives = new double[bins.size()];
        Arrays.setAll(derivatives, j -> sum.shares[j] - unit.shares[j]);
        double scale = normalised() ? -flat.orElse(0) : physical(masses.top());
        Estimate own = masses.estimate(sum.log - unit.log + scale, derivatives);
        return Intervals.around(own.value(), own.halfWidth() + doubt);
    }

    @Override
    public State at(double temperature) {
        if (!(temperature >= 1 && temperature <= hottest())) {
            throw new BadInputException(
                    "the ladder covers the temperatures from 1 to " + hottest() + ", but not " + temperature);
        }
        double beta = 1 / temperature;
        Sum z = boltzmann(beta);
        double mean = 0;
        for (int j = 0; j < bins.size(); j++) {
            mean += z.shares[j] > 0 ? z.shares[j] * masses.height(j) : 0;
        }
        double[] byMean = new double[bins.size()];
        double[] byCapacity = new double[bins.size()];
        double capacity = 0;
        for (int j = 0; j < bins.size(); j++) {
            if (z.shares[j] > 0) {
                double deviation = masses.height(j) - mean;
                double square = deviation * deviation + bins.get(j).variance();
                byMean[j] = -z.shares[j] * deviation;
                byCapacity[j] = beta == 0 ? 0 : z.shares[j] * beta * beta * square;
                capacity += byCapacity[j];
            }
        }
        for (int j = 0; j < bins.size(); j++) {
            byCapacity[j] -= z.shares[j] * capacity;
        }
        Estimate spread = masses.estimate(capacity, byCapacity);
        return new State(
                temperature,
                measured(z).plus(-beta * physical(masses.top())),
                masses.estimate(physical(masses.top() + mean), byMean),
                new Estimate(capacity, Math.max(0, spread.low()), spread.high()));
    }

    @Override
    public List<State> table() {
        List<State> states = new ArrayList<>(List.of(at(1)));
        BigDecimal temperature = BigDecimal.ONE;
        for (int k = 1; k < temperatures.length; k++) {
            double end = Double.isFinite(temperatures[k]) ? temperatures[k] : BEYOND * temperatures[k - 1];
            while (end > temperatures[k - 1]) {
                BigDecimal step = round(Math.min(end - temperatures[k - 1], temperature.doubleValue()) / STEPS);
                BigDecimal next = temperature
                        .divideToIntegralValue(step)
                        .add(BigDecimal.ONE)
                        .multiply(step);
                if (next.doubleValue() > end) {
                    break;
                }
                temperature = next;
                states.add(at(temperature.doubleValue()));
            }
        }
        return states;
    }

    /** Returns the largest of 1, 2 and 5 times a power of ten that is at most this. */
    private static BigDecimal round(double most) {
        int exponent = (int) Math.floor(Math.log10(most));
        double leading = most / Math.pow(10, exponent);
        return BigDecimal.valueOf(leading >= 5 ? 5 : leading >= 2 ? 2 : 1, -exponent);
    }

    @Override
    public List<Band> densityOfStates() {
        int lowest = Double.isFinite(bins.get(0).low()) ? 0 : 1;
        int size = masses.bins().discrete() ? 1 : Math.max(BINS_A_BAND, bins.size() / MOST_BANDS);
        List<Band> bands = new ArrayList<>();
        for (int to = bins.size(); to > lowest; ) {
            // The last band takes in what would not fill another.
            int from = to - 2 * size < lowest ? lowest : to - size;
            bands.add(band(from, to, lowest));
            to = from;
        }
        return bands;
    }

    private Band band(int from, int to, int lowest) {
        Estimate logMass =
                measured(new Sum(bins.size(), j -> j >= from && j < to ? masses.logMass(j) : Double.NEGATIVE_INFINITY));
        if (masses.bins().discrete()) {
            return new Band(physical(bins.get(from).mean()), 0, logMass);
        }
        double low = from == lowest ? bins.get(from).low() : border(from);
        double high = to == bins.size() ? masses.top() : border(to);
        return new Band(physical((low + high) / 2), high - low, logMass.plus(high > low ? -Math.log(high - low) : 0));
    }

    private double border(int above) {
        return (bins.get(above - 1).high() + bins.get(above).low()) / 2;
    }
}
