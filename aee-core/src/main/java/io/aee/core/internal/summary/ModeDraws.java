package io.aee.core.internal.summary;

import com.google.common.base.Suppliers;
import io.aee.api.Period;
import io.aee.core.Estimate;
import io.aee.core.Result;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The kept draws of one mode, and their estimates. Those are worked out only when asked for: there may be a million.
 */
final class ModeDraws {
    /** Fewer draws say next to nothing of a mode's spread. */
    private static final int FEWEST = 10;

    /** Keeps the interval finite where all of a mode's draws seem to be another's. */
    private static final double LEAST_OWN = 0.01;

    /** The batches of each replicate: few, so that each is longer than the autocorrelation. */
    private static final int BATCHES = 8;

    private static final Estimate UNKNOWN = Intervals.around(Double.NaN, 0);

    private final Supplier<List<double[][]>> rows;
    private final double misplaced;
    private final Supplier<List<Result.ModeParameter>> parameters;

    private record ParameterInMode(
            String name, double peak, Estimate mean, double sd, double q05, double q50, double q95)
            implements Result.ModeParameter {}

    /**
     * Takes each replicate's rows, which must be new arrays each time, with the quantities, the peak and the share
     * misplaced.
     */
    ModeDraws(Supplier<List<double[][]>> rows, List<ParameterSummary> overall, List<Double> peak, double misplaced) {
        this.rows = rows;
        this.misplaced = misplaced;
        this.parameters = Suppliers.memoize(() -> {
            List<double[][]> visited =
                    rows.get().stream().filter(own -> own.length > 0).toList();
            return IntStream.range(0, overall.size())
                    .mapToObj(i -> summarise(overall.get(i), peak.get(i), column(visited, i), misplaced))
                    .toList();
        });
    }

    double misplaced() {
        return misplaced;
    }

    double[][] values() {
        return rows.get().stream().flatMap(Arrays::stream).toArray(double[][]::new);
    }

    List<Result.ModeParameter> parameters() {
        return parameters.get();
    }

    private static double[][] column(List<double[][]> replicates, int quantity) {
        return replicates.stream()
                .map(own -> Arrays.stream(own).mapToDouble(row -> row[quantity]).toArray())
                .toArray(double[][]::new);
    }

    private static Result.ModeParameter summarise(
            ParameterSummary quantity, double peak, double[][] draws, double misplaced) {
        double[] all = joined(draws);
        if (all.length < FEWEST) {
            return new ParameterInMode(quantity.name(), peak, UNKNOWN, Double.NaN, Double.NaN, Double.NaN, Double.NaN);
        }
        Optional<Period> period = quantity.period();
        Means.Mean moments = period.map(turn -> circular(all, turn)).orElseGet(() -> linear(all));
        double mean = moments.estimate().value();
        double[][] chains = period.map(turn -> ParameterSummary.unwrapped(draws, turn, mean))
                .orElse(draws);
        double half = Intervals.of(Arrays.stream(chains).map(ModeDraws::batches).toList())
                .halfWidth();
        // By the Cauchy-Schwarz inequality, no share of strangers among the draws shifts their mean by more.
        half += moments.sd() * Math.sqrt(misplaced / Math.max(1 - misplaced, LEAST_OWN));
        double[] quantiles = Convergence.quantiles(joined(chains), 0.05, 0.5, 0.95);
        return new ParameterInMode(
                quantity.name(),
                peak,
                Intervals.around(mean, half),
                moments.sd(),
                quantiles[0],
                quantiles[1],
                quantiles[2]);
    }

    private static Means.Mean linear(double[] values) {
        double mean = values[0]
                + Arrays.stream(values).map(value -> value - values[0]).sum() / values.length;
        double squares = Arrays.stream(values)
                .map(value -> (value - mean) * (value - mean))
                .sum();
        return new Means.Mean(Intervals.around(mean, 0), Math.sqrt(squares / (values.length - 1)));
    }

    private static Means.Mean circular(double[] values, Period period) {
        double unit = period.length() / (2 * Math.PI);
        double cosine =
                Arrays.stream(values).map(value -> Math.cos(value / unit)).sum() / values.length;
        double sine = Arrays.stream(values).map(value -> Math.sin(value / unit)).sum() / values.length;
        return new Means.Mean(
                Intervals.around(period.wrap(Math.atan2(sine, cosine) * unit), 0),
                Math.sqrt(-2 * Math.log(Math.min(1, Math.hypot(cosine, sine)))) * unit);
    }

    private static List<Intervals.Batch> batches(double[] chain) {
        int count = Math.min(BATCHES, chain.length);
        return IntStream.range(0, count)
                .mapToObj(batch ->
                        Arrays.copyOfRange(chain, batch * chain.length / count, (batch + 1) * chain.length / count))
                .map(part ->
                        new Intervals.Batch(part.length, linear(part).estimate().value()))
                .toList();
    }

    private static double[] joined(double[][] chains) {
        return Arrays.stream(chains).flatMapToDouble(Arrays::stream).toArray();
    }

    /** Two runs that gave the same draws have equal modes. */
    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof ModeDraws that && Arrays.deepEquals(values(), that.values());
    }

    @Override
    public int hashCode() {
        return Arrays.deepHashCode(values());
    }
}
