package io.aee.api.internal;

import io.aee.api.Codec;
import io.aee.api.Evaluator;
import io.aee.api.Point;
import java.util.List;
import java.util.Optional;

/**
 * Mode finding and proposal adaptation: the part of a kernel that learns a target's modes during warm-up. First each
 * replicate's {@link Scout} searches alone. Their finds are then pooled in one fitted approximation, the {@link Atlas},
 * which is refitted a few times, and fixed when the warm-up ends.
 *
 * @param <S> the type of state
 */
public interface Surveyor<S> {
    /** Returns a new scout, for one replicate. */
    Scout<S> newScout();

    /** Returns whether the search should go on: by default, while any scout says so. */
    default boolean stillFinding(List<Scout<S>> scouts) {
        return scouts.stream().anyMatch(Scout::stillFinding);
    }

    /** Returns the count of the scouts' independent ascents, if they keep one. */
    default Optional<SearchCount> count(List<Scout<S>> scouts) {
        return Optional.empty();
    }

    /** Returns the share of a fixed budget at which the search must end, unless it is in doubt. */
    default double latestEnd() {
        return 0.5;
    }

    /** Returns whether ending the search now would leave the run unreliable. That earns it a greater share still. */
    default boolean inDoubt(List<Scout<S>> scouts) {
        return false;
    }

    /** Pools the searches of this surveyor's scouts, within {@code budget} evaluations; empty if they found nothing. */
    Optional<Atlas<S>> chart(List<Scout<S>> scouts, Evaluator<S> evaluator, long budget);

    /** Returns whether the scouts know of modes that matter and that this atlas, which is not concluded, lacks. */
    default boolean lacksModes(Atlas<S> atlas, List<Scout<S>> scouts) {
        return false;
    }

    /** Returns that atlas with what the scouts have found since, within {@code budget} evaluations. */
    default Atlas<S> update(Atlas<S> atlas, List<Scout<S>> scouts, Evaluator<S> evaluator, long budget) {
        return atlas;
    }

    /** Hands each scout its replicate's draws of the target, in order, for the next redrawing of this atlas. */
    default void learn(Atlas<S> atlas, List<Scout<S>> scouts, List<List<Point<S>>> draws) {}

    /** Returns a better atlas from what the scouts have learnt of this one. The evaluator is not for evaluations. */
    Atlas<S> redraw(Atlas<S> atlas, List<Scout<S>> scouts, Evaluator<S> evaluator);

    /** Returns the atlas that sampling will use, after the last redrawing and within {@code budget} evaluations. */
    default Atlas<S> conclude(Atlas<S> atlas, List<Scout<S>> scouts, Evaluator<S> evaluator, long budget) {
        return atlas;
    }

    /** Returns the way that this surveyor's atlases are saved. */
    Codec<Atlas<S>> codec();
}
