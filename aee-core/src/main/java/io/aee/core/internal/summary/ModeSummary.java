package io.aee.core.internal.summary;

import io.aee.core.Estimate;
import io.aee.core.Result;
import java.util.List;

/** What is told of one mode, or of all its relabellings together. */
record ModeSummary(
        List<Double> location,
        Estimate weight,
        List<Double> weightByReplicate,
        int foundBy,
        int relabellings,
        int relabelOf,
        ModeDraws draws)
        implements Result.Mode {
    @Override
    public List<Result.ModeParameter> parameters() {
        return draws.parameters();
    }

    @Override
    public double misplaced() {
        return draws.misplaced();
    }

    @Override
    public double[][] values() {
        return draws.values();
    }

    @Override
    public String toString() {
        return "Mode[weight=" + weight + ", relabellings=" + relabellings + ", location=" + location + "]";
    }
}
