package io.aee.core;

import io.aee.api.BadInputException;
import io.aee.api.Period;
import io.aee.api.Warning;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;

/** What a run found. Do not implement it or its nested types: they gain methods from release to release. */
public interface Result {
    /** Returns the seed. */
    long seed();

    /**
     * Returns every setting in force, given or chosen, under its name in {@code summary.json}. The values are strings,
     * numbers, booleans, and lists and maps of those.
     */
    Map<String, Object> settings();

    /** Returns the number of evaluations, warm-up included. */
    long evaluations();

    /** Returns whether the run reached its end. */
    boolean finished();

    /** Returns the verdict, which is true if no warning is severe. */
    default boolean reliable() {
        return warnings().stream().noneMatch(Warning::severe);
    }

    /** Returns the warnings, severe ones first. */
    List<Warning> warnings();

    /** Returns a summary of each quantity that the target reports. The numbers are NaN while there are no draws. */
    List<Parameter> parameters();

    /** Returns the summary of the quantity with this name. */
    default Parameter parameter(String name) {
        return named(name, parameters(), Parameter::name);
    }

    private static <T> T named(String name, List<T> parameters, Function<T, String> nameOf) {
        return parameters.stream()
                .filter(parameter -> nameOf.apply(parameter).equals(name))
                .findFirst()
                .orElseThrow(() -> BadInputException.unknown(
                        "parameter", name, parameters.stream().map(nameOf).toList()));
    }

    /** Returns log ∫ exp(logDensity), if the kernel mapped the modes or the ladder reaches the reference. */
    Optional<Estimate> logEvidence();

    /**
     * Returns the log evidence less the log volume of the bounds, if those were put on a target with no prior. That is the
     * number that nested sampling gives.
     *
     * @see io.aee.api.Target#flatPriorLogVolume
     */
    default Optional<Estimate> logEvidenceUnderUniformPrior() {
        return Optional.empty();
    }

    /** Returns the modes, heaviest first, with every relabelling; none if the kernel does not map them. */
    List<Mode> modes();

    /**
     * Returns the modes, heaviest first, with those that are relabellings of each other taken as one. Such a mode has the
     * weight of them all, and the draws of them all with the same labels.
     */
    default List<Mode> distinctModes() {
        return modes();
    }

    /** Returns how hard the run looked for modes, if its kernel maps them. */
    default Optional<Search> search() {
        return Optional.empty();
    }

    /** Returns the levels, coldest first. */
    List<Level> levels();

    /**
     * Returns the density of states and what follows from it. There is none with one level, with levels that overlap too
     * little, or where the default sampler had to choose a reference: give a continuous target bounds or a prior.
     */
    default Optional<Thermodynamics> thermodynamics() {
        return Optional.empty();
    }

    /** Returns the second opinions behind the verdict, under their names in {@code summary.json}'s {@code checks}. */
    default Map<String, Object> checks() {
        return Map.of();
    }

    /** Returns the number of further peaks that were found, but hold no measurable mass. */
    default int masslessPeaks() {
        return 0;
    }

    /** Returns each replicate's draws. All replicates have the same number. */
    List<Draws> draws();

    /** Returns the kept draws, one replicate after another, in a new array: a row for each, in the order of {@link #parameters}. */
    default double[][] values() {
        int quantities = parameters().size();
        return draws().stream()
                .flatMap(own -> IntStream.range(0, own.size())
                        .mapToObj(draw -> IntStream.range(0, quantities)
                                .mapToDouble(quantity -> own.value(draw, quantity))
                                .toArray()))
                .toArray(double[][]::new);
    }

    /** One reported quantity. For a periodic one the mean, deviation and quantiles are circular. */
    interface Parameter {
        /** Returns the name. */
        String name();

        /** Returns the mean of every draw after warm-up, kept or not. */
        Estimate mean();

        /** Returns the standard deviation. */
        double sd();

        /** Returns the 5% quantile of the kept draws. */
        double q05();

        /** Returns the median of the kept draws. */
        double q50();

        /** Returns the 95% quantile of the kept draws. */
        double q95();

        /** Returns the rank-normalised split R-hat of the kept draws; NaN for a constant. */
        double rhat();

        /** Returns the bulk effective sample size of the kept draws. */
        double essBulk();

        /** Returns the tail effective sample size of the kept draws. */
        double essTail();

        /** Returns the period, if the quantity has one. */
        Optional<Period> period();

        /**
         * Returns the probability of each value that was drawn, in the order of the values, if all are whole numbers.
         * There are none for any other quantity.
         */
        default List<Probability> probabilities() {
            return List.of();
        }
    }

    /**
     * One value of a discrete quantity.
     *
     * @param value the value
     * @param probability its probability
     */
    record Probability(int value, Estimate probability) {}

    /**
     * The ascents from independent starts. A basin that draws 3 / {@code ascents} of such starts was hit with a
     * probability of 95%.
     *
     * @param ascents how many were made
     * @param unseen an estimate of the share of further ones that would lead to a new mode
     * @param firstHits for each mode that they reached, in order, the number of the first that did, from 1
     */
    record Search(long ascents, double unseen, List<Long> firstHits) {}

    /** One mode. */
    interface Mode {
        /** Returns the reported quantities at its peak. A simulated one is NaN. */
        List<Double> location();

        /** Returns its share of the mass. */
        Estimate weight();

        /** Returns that share as each replicate has it. */
        List<Double> weightByReplicate();

        /** Returns the number of replicates that found it on their own. */
        int foundBy();

        /** Returns the number of modes that differ from it only in their labels, itself included. */
        default int relabellings() {
            return 1;
        }

        /** Returns the index in {@link Result#modes} of the relabelling that stands for them all, which may be itself. */
        default int relabelOf() {
            return -1;
        }

        /**
         * Returns about what share of its draws belongs to other modes, or has been given to others. The weight allows for
         * that, but its own estimates are rough unless this is small.
         */
        default double misplaced() {
            return 0;
        }

        /** Returns a summary of each quantity within this mode. */
        default List<ModeParameter> parameters() {
            return List.of();
        }

        /** Returns the summary within this mode of the quantity with this name. */
        default ModeParameter parameter(String name) {
            return named(name, parameters(), ModeParameter::name);
        }

        /** Returns the kept draws that lie in this mode, laid out as by {@link Result#values}. */
        default double[][] values() {
            return new double[0][];
        }
    }

    /** One quantity within one mode, from its kept draws. With fewer than ten of those, all but the peak is NaN. */
    interface ModeParameter {
        /** Returns the name. */
        String name();

        /** Returns the value at the mode's peak; NaN for a simulated quantity. */
        double peak();

        /** Returns the mean. */
        Estimate mean();

        /** Returns the standard deviation. */
        double sd();

        /** Returns the 5% quantile. */
        double q05();

        /** Returns the median. */
        double q50();

        /** Returns the 95% quantile. */
        double q95();
    }

    /** One level after warm-up, over all replicates. A rate with no attempts is NaN. */
    interface Level {
        /** Returns the temperature, which is infinite for a level that draws from the reference. */
        double temperature();

        /** Returns the kernel's name. */
        String kernel();

        /** Returns the number of iterations. */
        long iterations();

        /** Returns the number of evaluations. */
        long evaluations();

        /** Returns the share of the kernel's steps that moved. */
        double localAcceptance();

        /** Returns how often an equi-energy exchange was tried or, on a ladder with histories, a jump was due. */
        long jumpAttempts();

        /** Returns the share of those that were accepted. */
        double jumpAcceptance();

        /** Returns the share of swaps with the next colder level that were accepted. */
        default double swapAcceptance() {
            return Double.NaN;
        }

        /** Returns an evenly thinned sample of this level's finite energies. */
        double[] energies();

        /**
         * Returns how the first replicate cut this level's energies into rings, for jumps by the next colder level, as
         * time went on. The last entry is current. The cold level has none.
         */
        List<Rings> rings();
    }

    /**
     * Ring bounds at one time.
     *
     * @param iteration how many iterations the level had made
     * @param bounds the bounds, increasing
     */
    record Rings(long iteration, List<Double> bounds) {}

    /** The kept draws of one replicate: cold level, evenly thinned, no warm-up. */
    interface Draws {
        /** Returns the number of draws. */
        int size();

        /** Returns the number of iterations from one draw to the next. */
        long thinning();

        /** Returns a draw's log density. */
        double logDensity(int draw);

        /** Returns a draw's log density less that of the target's own prior, or NaN if the target has no such reference. */
        default double logLikelihood(int draw) {
            return Double.NaN;
        }

        /** Returns a draw's value of the quantity with this index in {@link Result#parameters}. */
        double value(int draw, int quantity);

        /** Returns the index in {@link Result#modes} of a draw's mode, or -1. */
        int mode(int draw);

        /** Returns the states themselves, which must not be changed. */
        <S> List<S> states(Class<S> type);
    }
}
