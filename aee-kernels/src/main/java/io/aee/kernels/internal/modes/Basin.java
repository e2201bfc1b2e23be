package io.aee.kernels.internal.modes;

import io.aee.api.Codec;
import io.aee.kernels.internal.Matrices;
import io.aee.kernels.internal.mixture.Axes;
import io.aee.kernels.internal.mixture.Ellipsoid;
import io.aee.kernels.internal.mixture.Mixture;
import io.aee.kernels.internal.mixture.MixtureFit;
import io.aee.kernels.internal.mixture.Nearness;
import io.aee.kernels.internal.mixture.Piece;
import io.aee.kernels.internal.search.Hill;
import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** One mode of a {@link Factor}: where it peaks, what it weighs, and the pieces that mimic it. Immutable. */
final class Basin {
    /** The share of each piece's weight that follows the walkers' visits and not its mass, to cover the rim. */
    private static final double RIM_SHARE = 0.3;

    /** No piece is boosted as if it had less mass than this. */
    private static final double LEAST_MASS = 1e-4;

    /** The acceptance that a Gaussian mode reaches, whose Student piece wastes a few draws. */
    static final double PERFECT = 0.88;

    /** A basin counts as settled after three fits that gain nothing, and later if some did gain. */
    private static final double FIRST_PROGRESS = 0.2;

    private static final double LEAST_PROGRESS = 0.04;

    /** The peak on the user's scale, in free coordinates. */
    final double[] peak;
    /** Gaussians, and last the Student piece that envelops them. */
    final List<Piece> pieces;

    /** For each piece, how much more often than its mass warrants a {@link Walker} visits it. */
    private final double[] boosts;

    final Mixture mixture;
    final Nearness nearness;
    final double logMass;
    /** How often a draw from the pieces was accepted within this mode; 0 until that is known. */
    final double acceptance;

    /** What recent fits gained in mean log density, the latest counting most. */
    private final double progress;

    final int foundBy;
    /** How far through its search the first scout found it, from 0 to 1. */
    final double foundAt;

    Basin(
            double[] peak,
            List<Piece> pieces,
            double[] boosts,
            double logMass,
            double acceptance,
            double progress,
            int foundBy,
            double foundAt) {
        this.peak = peak;
        this.pieces = pieces;
        this.boosts = boosts;
        this.mixture = new Mixture(pieces);
        this.nearness = new Nearness(pieces, 1);
        this.logMass = logMass;
        this.acceptance = acceptance;
        this.progress = progress;
        this.foundBy = foundBy;
        this.foundAt = foundAt;
    }

    /** Makes a basin that no walker has seen yet. */
    static Basin first(double[] peak, List<Ellipsoid> shapes, Hill hill) {
        List<Piece> pieces = MixtureFit.first(shapes);
        return new Basin(
                peak,
                pieces,
                pieces.stream().mapToDouble(piece -> 1).toArray(),
                hill.logMass(),
                0,
                FIRST_PROGRESS,
                hill.foundBy(),
                hill.foundAt());
    }

    /** Returns this basin with what its walkers have measured. */
    Basin measured(double newLogMass, double newAcceptance) {
        return new Basin(peak, pieces, boosts, newLogMass, newAcceptance, progress, foundBy, foundAt);
    }

    /**
     * Returns this basin with pieces fitted to its walkers' draws. Each piece is boosted by the inverse root of its
     * mass, so the next draws reach further into the ends of a curved mode, where a plain fit would leave traps.
     */
    Basin refitted(List<double[]> draws, double independent, int mostPieces) {
        MixtureFit.Fit fit = MixtureFit.improve(pieces, draws, independent, mostPieces);
        List<Piece> fitted = fit.pieces();
        double[] masses = MixtureFit.weigh(
                fitted,
                draws,
                draws.stream().mapToDouble(draw -> 1 / boost(draw)).toArray());
        List<Piece> weighed = IntStream.range(0, masses.length)
                .mapToObj(j -> fitted.get(j)
                        .weighing((1 - RIM_SHARE) * masses[j]
                                + RIM_SHARE * fitted.get(j).weight()))
                .toList();
        double[] newBoosts = Arrays.stream(masses)
                .map(mass -> 1 / Math.sqrt(mass + LEAST_MASS))
                .toArray();
        return new Basin(
                peak,
                MixtureFit.withTail(weighed),
                newBoosts,
                logMass,
                acceptance,
                (progress + Math.min(1, fit.gain())) / 2,
                foundBy,
                foundAt);
    }

    /** Returns whether the pieces mimic the mode so well that there is nothing more to learn. */
    boolean perfect() {
        return acceptance >= PERFECT;
    }

    boolean settled() {
        return perfect() || progress < LEAST_PROGRESS;
    }

    /** Returns the factor by which the walkers' density exceeds the target's at a point. */
    double boost(double[] point) {
        return Matrices.dot(boosts, mixture.responsibilities(point));
    }

    Ellipsoid envelope() {
        return pieces.get(pieces.size() - 1).shape();
    }

    double totalWeight() {
        return pieces.stream().mapToDouble(Piece::weight).sum();
    }

    /** Returns the log of the mass at another temperature, up to a constant that all basins share. */
    double logMassAt(double beta) {
        double logVolume = pieces.stream()
                        .mapToDouble(piece -> piece.weight() * piece.shape().logVolume())
                        .sum()
                / totalWeight();
        return beta * logMass + (1 - beta) * logVolume;
    }

    void write(DataOutput out) throws IOException {
        Codec.DOUBLES.write(peak, out);
        out.writeInt(pieces.size());
        for (Piece piece : pieces) {
            piece.write(out);
        }
        Codec.DOUBLES.write(boosts, out);
        out.writeDouble(logMass);
        out.writeDouble(acceptance);
        out.writeDouble(progress);
        out.writeInt(foundBy);
        out.writeDouble(foundAt);
    }

    static Basin read(Axes axes, DataInput in) throws IOException {
        double[] peak = Codec.DOUBLES.read(in);
        List<Piece> pieces = new ArrayList<>();
        for (int left = in.readInt(); left > 0; left--) {
            pieces.add(Piece.read(axes, in));
        }
        return new Basin(
                peak,
                pieces,
                Codec.DOUBLES.read(in),
                in.readDouble(),
                in.readDouble(),
                in.readDouble(),
                in.readInt(),
                in.readDouble());
    }
}
