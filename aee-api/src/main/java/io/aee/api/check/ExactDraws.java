package io.aee.api.check;

import io.aee.api.Point;
import java.util.List;
import java.util.Optional;

/** A source of independent draws from one level. They are exact over all of the level that it knows of. */
interface ExactDraws<S> {
    /** Returns the level's inverse temperature. */
    double beta();

    /** Returns this many draws, unless that takes too long. */
    Optional<List<Point<S>>> draw(int count);

    /** Takes in points that a kernel has reached, and returns how many lie where too few draws would have fallen. */
    int learn(List<Point<S>> points);
}
