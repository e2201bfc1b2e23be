package io.aee.kernels.internal.modes;

import io.aee.api.Codec;
import io.aee.kernels.internal.mixture.Axes;
import io.aee.kernels.internal.mixture.Ellipsoid;
import io.aee.kernels.internal.mixture.Mixture;
import io.aee.kernels.internal.mixture.Piece;
import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;

/** One mode of a {@link Factor}: where it peaks, what it weighs, and the pieces that mimic it. Immutable. */
final class Basin {
    /** The peak on the user's scale, in free coordinates. */
    final double[] peak;
    /** Gaussians, and last the Student piece that envelops them. */
    final List<Piece> pieces;

    final Mixture mixture;
    final double logMass;
    /** How often a draw from the pieces was accepted within this mode; 0 until that is known. */
    final double acceptance;

    final int foundBy;
    /** How far through its search the first scout found it, from 0 to 1. */
    final double foundAt;

    Basin(double[] peak, List<Piece> pieces, double logMass, double acceptance, int foundBy, double foundAt) {
        this.peak = peak;
        this.pieces = pieces;
        this.mixture = new Mixture(pieces);
        this.logMass = logMass;
        this.acceptance = acceptance;
        this.foundBy = foundBy;
        this.foundAt = foundAt;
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
        out.writeDouble(logMass);
        out.writeDouble(acceptance);
        out.writeInt(foundBy);
        out.writeDouble(foundAt);
    }

    static Basin read(Axes axes, DataInput in) throws IOException {
        double[] peak = Codec.DOUBLES.read(in);
        List<Piece> pieces = new ArrayList<>();
        for (int left = in.readInt(); left > 0; left--) {
            pieces.add(Piece.read(axes, in));
        }
        return new Basin(peak, pieces, in.readDouble(), in.readDouble(), in.readInt(), in.readDouble());
    }
}
