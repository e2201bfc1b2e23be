package io.aee.api.check;

import io.aee.api.Point;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** Draws from the list of all the states that have been seen, for a discrete level whose mass lies on few enough. */
final class EnumeratedDraws<S> implements ExactDraws<S> {
    private final TrialChain<S> chain;
    private final Map<Object, Point<S>> known = new LinkedHashMap<>();

    /** Draws from the level of a chain, by way of that chain's random numbers. */
    EnumeratedDraws(TrialChain<S> chain) {
        this.chain = chain;
    }

    @Override
    public double beta() {
        return chain.beta();
    }

    @Override
    public Optional<List<Point<S>>> draw(int count) {
        List<Point<S>> points = List.copyOf(known.values());
        double[] cumulative =
                points.stream().mapToDouble(point -> point.logDensity(beta())).toArray();
        double highest = Arrays.stream(cumulative).max().orElseThrow();
        Arrays.setAll(cumulative, i -> Math.exp(cumulative[i] - highest) + (i == 0 ? 0 : cumulative[i - 1]));
        return Optional.of(chain.random()
                .doubles(count, 0, cumulative[cumulative.length - 1])
                .mapToInt(u -> Arrays.binarySearch(cumulative, u))
                .mapToObj(at -> points.get(at < 0 ? -at - 1 : at))
                .toList());
    }

    @Override
    public int learn(List<Point<S>> points) {
        List<Point<S>> unseen = points.stream()
                .filter(point -> !known.containsKey(States.key(chain.target(), point.state())))
                .toList();
        unseen.forEach(point -> known.put(States.key(chain.target(), point.state()), point));
        return unseen.size();
    }
}
