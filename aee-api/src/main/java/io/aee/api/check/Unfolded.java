package io.aee.api.check;

import io.aee.api.Domain;

/** Places draws that are made in free coordinates, without the wrapping and reflection that would add to their density. */
final class Unfolded {
    private Unfolded() {}

    /** Returns the state with these free coordinates or, if they lie beyond a period or a range, one that no target allows. */
    static double[] place(Domain domain, double[] free) {
        double[] x = domain.fromFree(free);
        double[] back = domain.toFree(x);
        for (int i = 0; i < free.length; i++) {
            int coordinate = domain.coordinateOf(i);
            boolean wrapped = domain.period(coordinate).isPresent() && back[i] != free[i];
            if (wrapped || (domain.integers(coordinate).isPresent() && back[i] != Math.rint(free[i]))) {
                x[coordinate] = Double.NaN;
            }
        }
        return x;
    }
}
