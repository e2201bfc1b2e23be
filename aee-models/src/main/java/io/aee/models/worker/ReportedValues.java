package io.aee.models.worker;

import java.util.Arrays;
import java.util.Collections;
import java.util.Deque;
import java.util.Map;
import java.util.Objects;
import java.util.WeakHashMap;
import java.util.concurrent.ConcurrentLinkedDeque;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * What a worker reports of each state. A state is wanted when its chain leaves it and again in every summary, but is
 * asked about once. A chain goes on to visit most of a batch, so the likely members of one are asked about together.
 */
final class ReportedValues {
    /** A state with a log density this far below a visited one's is not likely to be visited. */
    private static final double UNLIKELY = 15;

    private static final int BATCHES_KEPT = 16;

    private final Workers workers;
    private final int count;
    private final Map<double[], double[]> known = Collections.synchronizedMap(new WeakHashMap<>());
    private final Deque<Batch> batches = new ConcurrentLinkedDeque<>();

    @SuppressWarnings("ArrayRecordComponent") // Never compared.
    private record Batch(double[][] states, double[] logDensities) {}

    /** Asks these workers for so many values a state. */
    ReportedValues(Workers workers, int count) {
        this.workers = workers;
        this.count = count;
    }

    /** Notes a batch that has been evaluated. */
    void evaluated(double[][] states, double[] logDensities) {
        batches.addFirst(new Batch(states, logDensities));
        if (batches.size() > BATCHES_KEPT) {
            batches.pollLast();
        }
    }

    double[] of(double[] state) {
        double[] values = known.get(state);
        if (values != null) {
            return values;
        }
        double[][] asked =
                Stream.concat(Stream.<double[]>of(state), companions(state)).toArray(double[][]::new);
        double[] answers = workers.ask("values", asked, asked.length * count);
        for (int k = 0; k < asked.length; k++) {
            known.put(asked[k], Arrays.copyOfRange(answers, k * count, (k + 1) * count));
        }
        return Objects.requireNonNull(known.get(state));
    }

    private Stream<double[]> companions(double[] state) {
        for (Batch batch : batches) {
            int own = Arrays.asList(batch.states()).indexOf(state);
            if (own >= 0) {
                return IntStream.range(0, batch.states().length)
                        .filter(k -> k != own && batch.logDensities()[k] > batch.logDensities()[own] - UNLIKELY)
                        .mapToObj(k -> batch.states()[k])
                        .filter(other -> !known.containsKey(other));
            }
        }
        return Stream.empty();
    }
}
