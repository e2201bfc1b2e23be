package io.aee.bench.posteriors;

import java.util.random.RandomGenerator;

/** Which of a discrete mode's coordinates depart from its pattern. Each does so at the same rate, but not independently. */
record Departures(Kind kind, double rate, double dependence) {
    enum Kind {
        INDEPENDENT,
        /** In runs: each coordinate copies the one before it, or else is drawn afresh. */
        RUNS,
        /** In pairs, like two predictors that can stand in for each other. */
        PAIRS,
        /** At a rate that has a beta distribution, which gives the mode a long tail. */
        SHARED
    }

    static Departures random(RandomGenerator random) {
        Kind kind = Kind.values()[random.nextInt(Kind.values().length)];
        return new Departures(kind, 0.02 * Math.pow(10, random.nextDouble()), random.nextDouble(0.3, 0.9));
    }

    /** Returns the probability that a coordinate departs, given those before it, of which so many have. */
    private double chance(boolean[] away, int index, int before) {
        boolean follows = index > 0 && (kind == Kind.RUNS || (kind == Kind.PAIRS && index % 2 == 1));
        if (follows) {
            return (1 - dependence) * rate + (away[index - 1] ? dependence : 0);
        }
        double concentration = 10 / dependence;
        return kind == Kind.SHARED ? (concentration * rate + before) / (concentration + index) : rate;
    }

    boolean[] draw(int size, RandomGenerator random) {
        boolean[] away = new boolean[size];
        for (int i = 0, before = 0; i < size; i++) {
            away[i] = random.nextDouble() < chance(away, i, before);
            before += away[i] ? 1 : 0;
        }
        return away;
    }

    /** Returns the probability, which for up to a hundred coordinates cannot underflow. */
    double probability(boolean[] away) {
        double product = 1;
        for (int i = 0, before = 0; i < away.length; i++) {
            double chance = chance(away, i, before);
            product *= away[i] ? chance : 1 - chance;
            before += away[i] ? 1 : 0;
        }
        return product;
    }
}
