package io.aee.core;

import io.aee.api.BadInputException;
import java.util.List;

/**
 * The density of states, and what follows from it at any temperature on the ladder (Kou, Zhou and Wong 2006), from the
 * energies of all levels. Do not implement it: it gains methods from release to release.
 *
 * <p>Energy has the physicist's sign here, the opposite of {@link Result.Level#energies}: E = −log density, and Z(T) is the
 * sum or integral of exp(−E/T). For a target {@linkplain #overPrior with a prior}, E = −log likelihood, and Z(T) is the
 * prior's mean of exp(−E/T). Either way the target is at T = 1, and Boltzmann's constant is 1.
 */
public interface Thermodynamics {
    /**
     * Returns the state at a temperature. At an infinite one, Z counts the states of finite energy.
     *
     * @throws BadInputException if it is below 1 or above the hottest level's
     */
    State at(double temperature);

    /** Returns the states at round temperatures from 1 up, several between any two levels. */
    List<State> table();

    /** Returns the density of states at the energies that the levels visited, lowest first. */
    List<Band> densityOfStates();

    /** Returns whether states are weighed by a reference that is not flat. */
    boolean overPrior();

    /** Returns whether the ladder reaches the reference. If not, Z and the density of states are divided by Z(1). */
    boolean normalised();

    /**
     * The canonical ensemble at one temperature.
     *
     * @param temperature T
     * @param logZ the logarithm of the partition function
     * @param meanEnergy the mean of E
     * @param heatCapacity the variance of E, over T²
     */
    record State(double temperature, Estimate logZ, Estimate meanEnergy, Estimate heatCapacity) {}

    /**
     * One value of the density of states.
     *
     * @param energy an energy, or the centre of a band of them
     * @param width the band's width; 0 for a single energy, as when the target has few
     * @param logG the logarithm of the number of states, their volume or their prior mass: at a single energy, or per unit
     *     of energy in a band
     */
    record Band(double energy, double width, Estimate logG) {}
}
