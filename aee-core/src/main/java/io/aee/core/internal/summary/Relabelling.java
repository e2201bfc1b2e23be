package io.aee.core.internal.summary;

import io.aee.api.Target;
import io.aee.api.internal.Atlas;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Collections;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.UnaryOperator;

/**
 * Takes the states of modes that are relabellings of each other to one of those modes: the one whose quantities come
 * first in lexicographic order, so that a mixture's components are sorted by their first parameter.
 */
final class Relabelling<S> {
    /** The ways to the modes that the atlas's swaps reach from the first. */
    private final Map<Integer, Route<S>> routes = new LinkedHashMap<>();

    private final int shown;

    /** Swaps that take the first mode to another, the same in reverse, and the image of the first one's peak. */
    private record Route<S>(UnaryOperator<S> there, UnaryOperator<S> back, S peak) {
        Route<S> then(UnaryOperator<S> swap) {
            return new Route<>(
                    state -> swap.apply(there.apply(state)), state -> back.apply(swap.apply(state)), swap.apply(peak));
        }
    }

    /** Links the modes with these indices in the atlas, breadth first. */
    Relabelling(Target<S> target, Atlas<S> atlas, Set<Integer> members) {
        Atlas<S> view = atlas.forReplicate(0);
        List<UnaryOperator<S>> swaps = atlas.labelSwaps(target);
        int first = Collections.min(members);
        routes.put(
                first,
                new Route<>(
                        state -> state, state -> state, atlas.modes().get(first).peak()));
        Deque<Integer> open = new ArrayDeque<>(List.of(first));
        while (!open.isEmpty() && routes.size() < members.size()) {
            int from = open.remove();
            for (UnaryOperator<S> swap : swaps) {
                Route<S> route = route(from).then(swap);
                int to = modeOf(target, view, route.peak());
                // A swap need not hold around every mode. One that does leads back.
                if (members.contains(to)
                        && !routes.containsKey(to)
                        && modeOf(target, view, swap.apply(atlas.modes().get(to).peak())) == from) {
                    routes.put(to, route);
                    open.add(to);
                }
            }
        }
        // The images of one peak tie exactly where they should, which the modes' own peaks do not.
        this.shown = Collections.min(
                routes.keySet(),
                (a, b) -> Arrays.compare(target.values(route(a).peak()).clone(), target.values(route(b).peak())));
    }

    private static <S> int modeOf(Target<S> target, Atlas<S> atlas, S state) {
        return target.allows(state) ? atlas.modeOf(state) : -1;
    }

    private Route<S> route(int mode) {
        return Objects.requireNonNull(routes.get(mode));
    }

    /** Returns the index in the atlas of the mode that the others are taken to. */
    int shown() {
        return shown;
    }

    /** Returns a state of one of the modes with the labels of the one shown, if there is a way from that mode. */
    Optional<S> apply(int mode, S state) {
        return Optional.ofNullable(routes.get(mode))
                .map(route -> route(shown).there().apply(route.back().apply(state)));
    }
}
