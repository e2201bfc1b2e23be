package io.aee.api.check;

import io.aee.api.Chain;
import io.aee.api.Mover;
import io.aee.api.Point;
import io.aee.api.Target;
import java.util.Arrays;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * A Gibbs step within a list of discrete states: from one of them it draws among all of them, and elsewhere it stays. That
 * is exact however much of the level the list lacks, and needs to know nothing of the type of state.
 */
final class KnownStates<S> implements Mover<S> {
    private final Map<Object, Point<S>> known = new LinkedHashMap<>();
    private final List<Point<S>> points;
    private final double[] cumulative;

    /** Lists the states that two of these chains both came to, which a state with a real part never is. */
    KnownStates(Target<S> target, List<List<Point<S>>> chains, double beta) {
        Set<Object> once = new HashSet<>();
        for (List<Point<S>> chain : chains) {
            Map<Object, Point<S>> own = new LinkedHashMap<>();
            chain.forEach(point -> own.put(States.key(target, point.state()), point));
            own.forEach((key, point) -> {
                if (!once.add(key)) {
                    known.put(key, point);
                }
            });
        }
        this.points = List.copyOf(known.values());
        double[] logs =
                points.stream().mapToDouble(point -> point.logDensity(beta)).toArray();
        double highest = Arrays.stream(logs).max().orElse(0);
        this.cumulative =
                Arrays.stream(logs).map(log -> Math.exp(log - highest)).toArray();
        for (int i = 1; i < cumulative.length; i++) {
            cumulative[i] += cumulative[i - 1];
        }
    }

    @Override
    public void step(Chain<S> chain) {
        if (!known.isEmpty()
                && known.containsKey(States.key(chain.target(), chain.current().state()))) {
            int at = Arrays.binarySearch(cumulative, chain.random().nextDouble(cumulative[cumulative.length - 1]));
            chain.moveTo(points.get(at < 0 ? -at - 1 : at));
        }
    }
}
