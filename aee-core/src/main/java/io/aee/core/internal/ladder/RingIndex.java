package io.aee.core.internal.ladder;

import io.aee.api.Point;
import io.aee.api.SelectionFunction;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.random.RandomGenerator;

/**
 * A history's points filed under fixed ring bounds. Each ring keeps the running sum of its members' h, so that drawing
 * a point or computing a normalising sum looks only at the rings near one energy, never through the history.
 */
final class RingIndex<S> {
    private final double[] bounds;
    private final SelectionFunction selection;
    private final List<Ring<S>> rings = new ArrayList<>();
    private int occupied;

    RingIndex(double[] bounds, SelectionFunction selection) {
        this.bounds = bounds;
        this.selection = selection;
        for (int ring = 0; ring <= bounds.length; ring++) {
            rings.add(new Ring<>());
        }
    }

    /** Returns the index of the ring that holds an energy. */
    static int home(double[] bounds, double energy) {
        int low = 0;
        for (int span = bounds.length + 1; span > 1; span -= span / 2) {
            low += bounds[low + span / 2 - 1] <= energy ? span / 2 : 0;
        }
        return low;
    }

    double[] bounds() {
        return bounds;
    }

    boolean allOccupied() {
        return occupied == rings.size();
    }

    void add(Point<S> point) {
        double energy = point.energy();
        int home = home(bounds, energy);
        occupied += rings.get(home).occupied ? 0 : 1;
        rings.get(home).occupied = true;
        for (int ring = lowest(energy, home), last = highest(energy, home); ring <= last; ring++) {
            rings.get(ring).add(point, ring == home ? 1 : membership(energy, ring));
        }
    }

    /** Returns Σ g(x, z) over the history's points z, for an x of this energy. */
    double mass(double energy) {
        int home = home(bounds, energy);
        double mass = 0;
        for (int ring = lowest(energy, home), last = highest(energy, home); ring <= last; ring++) {
            mass += membership(energy, ring) * rings.get(ring).total;
        }
        return mass;
    }

    /** Draws a point y with probability proportional to g(x, y): first a ring, then one of its members. */
    Point<S> draw(double energy, RandomGenerator random) {
        int home = home(bounds, energy);
        int ring = lowest(energy, home);
        int last = highest(energy, home);
        double left = ring == last ? 0 : random.nextDouble() * mass(energy);
        for (; ring < last; ring++) {
            left -= membership(energy, ring) * rings.get(ring).total;
            if (left < 0) {
                break;
            }
        }
        return rings.get(ring).draw(random);
    }

    private int lowest(double energy, int home) {
        int ring = home;
        while (ring > 0 && membership(energy, ring - 1) > 0) {
            ring--;
        }
        return ring;
    }

    private int highest(double energy, int home) {
        int ring = home;
        while (ring < bounds.length && membership(energy, ring + 1) > 0) {
            ring++;
        }
        return ring;
    }

    private double membership(double energy, int ring) {
        return membership(selection, bounds, energy, ring);
    }

    /** Returns a copy of a strategy's bounds, unless they break its contract. */
    static double[] checked(double[] bounds) {
        for (int i = 0; i < bounds.length; i++) {
            if (!Double.isFinite(bounds[i]) || (i > 0 && bounds[i] <= bounds[i - 1])) {
                throw new IllegalStateException(
                        "ring bounds must be finite and increasing: " + Arrays.toString(bounds));
            }
        }
        return bounds.clone();
    }

    static double membership(SelectionFunction selection, double[] bounds, double energy, int ring) {
        return selection.membership(
                energy,
                ring == 0 ? Double.NEGATIVE_INFINITY : bounds[ring - 1],
                ring == bounds.length ? Double.POSITIVE_INFINITY : bounds[ring]);
    }

    private static final class Ring<S> {
        private final List<Point<S>> members = new ArrayList<>();
        private double[] runningSums = new double[16];
        private double total;
        private boolean occupied;

        void add(Point<S> point, double membership) {
            if (members.size() == runningSums.length) {
                runningSums = Arrays.copyOf(runningSums, 2 * runningSums.length);
            }
            total += membership;
            runningSums[members.size()] = total;
            members.add(point);
        }

        Point<S> draw(RandomGenerator random) {
            if (total == members.size()) {
                return members.get(random.nextInt(members.size()));
            }
            int found = Arrays.binarySearch(runningSums, 0, members.size(), random.nextDouble() * total);
            return members.get(Math.min(members.size() - 1, found >= 0 ? found + 1 : -found - 1));
        }
    }
}
