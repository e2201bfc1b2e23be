package io.aee.core;

import io.aee.api.BadInputException;
import io.aee.api.Preset;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** What the user asks of a run. Whatever is left unset is chosen by the preset or the warm-up. Immutable. */
public final class Settings {
    /** The greatest number of levels. */
    public static final int MAX_LEVELS = 200;

    /** The greatest number of rings. */
    public static final int MAX_RINGS = 1000;

    /** The greatest number of replicates, and of threads. */
    public static final int MAX_REPLICATES = 1024;

    private final Builder values;

    private Settings(Builder values) {
        this.values = values;
    }

    /** Returns a builder with the defaults. */
    public static Builder builder() {
        return new Builder();
    }

    /** Returns a builder with these settings. */
    public Builder toBuilder() {
        return new Builder(values);
    }

    /** Returns the seed from which every random stream is derived. */
    public long seed() {
        return values.seed;
    }

    /** Returns the number of threads, on which no result depends. */
    public int threads() {
        return values.threads;
    }

    /** Returns the number of independent copies of the ladder. */
    public int replicates() {
        return values.replicates;
    }

    /** Returns the preset. */
    public Preset preset() {
        return values.preset;
    }

    /** Returns the method. */
    public Method method() {
        return values.method;
    }

    /** Returns the whole budget of evaluations, if set. */
    public Optional<Long> evaluations() {
        return Optional.ofNullable(values.evaluations);
    }

    /** Returns the budget in iterations, if set. */
    public Optional<Long> iterations() {
        return Optional.ofNullable(values.iterations);
    }

    /** Returns the number of levels, if set. */
    public Optional<Integer> levels() {
        return Optional.ofNullable(values.levels);
    }

    /** Returns the temperatures from 1 upwards; empty if they are not set. */
    public List<Double> temperatures() {
        return values.temperatures;
    }

    /** Returns the paper's ε, if set. */
    public Optional<Double> jumpProbability() {
        return Optional.ofNullable(values.jumpProbability);
    }

    /** Returns the number of rings, if set. */
    public Optional<Integer> ringCount() {
        return Optional.ofNullable(values.ringCount);
    }

    /** Returns the most states that one history holds, if set. */
    public Optional<Integer> historyCap() {
        return Optional.ofNullable(values.historyCap);
    }

    /** Returns the iterations in a block, if set. */
    public Optional<Integer> blockSize() {
        return Optional.ofNullable(values.blockSize);
    }

    /** Returns the number of draws to keep from each replicate, if set. */
    public Optional<Integer> draws() {
        return Optional.ofNullable(values.draws);
    }

    /** Returns the share of the budget that goes to warm-up, if set. */
    public Optional<Double> warmUp() {
        return Optional.ofNullable(values.warmUp);
    }

    /** Returns the precision at which to stop, if set. */
    public Optional<Double> precision() {
        return Optional.ofNullable(values.precision);
    }

    /** Returns the least number of independent ascents in the search for modes, if set. */
    public Optional<Long> ascents() {
        return Optional.ofNullable(values.ascents);
    }

    /** Returns the time after which to stop, if set. */
    public Optional<Duration> maxTime() {
        return Optional.ofNullable(values.maxTime);
    }

    /** Collects settings. A value out of range is refused with a {@link BadInputException}. */
    public static final class Builder {
        private long seed = 1;
        private int threads = Math.min(MAX_REPLICATES, Runtime.getRuntime().availableProcessors());
        private int replicates = 4;
        private Preset preset = Preset.AUTO;
        private Method method = Method.AEE;
        private List<Double> temperatures = List.of();
        private @Nullable Long evaluations;
        private @Nullable Long iterations;
        private @Nullable Integer levels;
        private @Nullable Double jumpProbability;
        private @Nullable Integer ringCount;
        private @Nullable Integer historyCap;
        private @Nullable Integer blockSize;
        private @Nullable Integer draws;
        private @Nullable Double warmUp;
        private @Nullable Double precision;
        private @Nullable Long ascents;
        private @Nullable Duration maxTime;

        private Builder() {}

        private Builder(Builder other) {
            seed = other.seed;
            threads = other.threads;
            replicates = other.replicates;
            preset = other.preset;
            method = other.method;
            temperatures = other.temperatures;
            evaluations = other.evaluations;
            iterations = other.iterations;
            levels = other.levels;
            jumpProbability = other.jumpProbability;
            ringCount = other.ringCount;
            historyCap = other.historyCap;
            blockSize = other.blockSize;
            draws = other.draws;
            warmUp = other.warmUp;
            precision = other.precision;
            ascents = other.ascents;
            maxTime = other.maxTime;
        }

        /** Sets the seed; 1 by default. */
        public Builder seed(long seed) {
            this.seed = seed;
            return this;
        }

        /** Sets the number of threads; all cores by default. */
        public Builder threads(int threads) {
            this.threads = (int) ranged("threads", threads, 1, MAX_REPLICATES);
            return this;
        }

        /** Sets the number of independent copies of the ladder; 4 by default. */
        public Builder replicates(int replicates) {
            this.replicates = (int) ranged("replicates", replicates, 1, MAX_REPLICATES);
            return this;
        }

        /** Sets the preset; {@link Preset#AUTO} by default. */
        public Builder preset(Preset preset) {
            this.preset = preset;
            return this;
        }

        /** Sets the method; {@link Method#AEE} by default. */
        public Builder method(Method method) {
            this.method = method;
            return this;
        }

        /** Sets the whole budget: all levels, replicates and warm-up. Without any budget, a run goes on until it is reliable and precise. */
        public Builder evaluations(long evaluations) {
            this.evaluations = ranged("evaluations", evaluations, 100, 1_000_000_000_000_000L);
            return this;
        }

        /** Sets the budget as the paper does instead: in iterations of the cold level, warm-up included. */
        public Builder iterations(long iterations) {
            this.iterations = ranged("iterations", iterations, 10, 1_000_000_000_000L);
            return this;
        }

        /** Sets the number of levels. */
        public Builder levels(int levels) {
            this.levels = (int) ranged("levels", levels, 1, MAX_LEVELS);
            return this;
        }

        /**
         * Sets the temperatures, rising from 1 or falling to it. If the target has a reference the hottest may be
         * infinite, which draws from the reference.
         */
        public Builder temperatures(double... temperatures) {
            ranged("the number of temperatures", temperatures.length, 1, MAX_LEVELS);
            List<Double> rising =
                    new ArrayList<>(Arrays.stream(temperatures).boxed().toList());
            if (temperatures[0] != 1) {
                Collections.reverse(rising);
            }
            if (rising.get(0) != 1
                    || !IntStream.range(1, rising.size()).allMatch(k -> rising.get(k) > rising.get(k - 1))) {
                throw new BadInputException("temperatures must rise strictly from 1, as in 1,9,60, unlike "
                        + Arrays.toString(temperatures));
            }
            this.temperatures = List.copyOf(rising);
            return this;
        }

        /** Sets the probability that an iteration tries an equi-energy jump: the paper's ε. */
        public Builder jumpProbability(double probability) {
            if (!(probability >= 0 && probability <= 1)) {
                throw new BadInputException("the jump probability must be from 0 to 1, not " + probability);
            }
            this.jumpProbability = probability;
            return this;
        }

        /** Sets the number of rings. */
        public Builder ringCount(int rings) {
            this.ringCount = (int) ranged("the ring count", rings, 1, MAX_RINGS);
            return this;
        }

        /** Sets the most states that a level's history holds. A full history drops every other state. */
        public Builder historyCap(int states) {
            this.historyCap = (int) ranged("the history cap", states, 16, 100_000_000);
            return this;
        }

        /** Sets the iterations in a block, between which histories grow. 1 is the paper's lock-step. */
        public Builder blockSize(int iterations) {
            this.blockSize = (int) ranged("the block size", iterations, 1, 1_000_000);
            return this;
        }

        /** Sets how many draws each replicate keeps: if it has them, at least this many and fewer than twice as many. */
        public Builder draws(int draws) {
            this.draws = (int) ranged("draws", draws, 10, 10_000_000);
            return this;
        }

        /** Sets the share of the budget that goes to warm-up. */
        public Builder warmUp(double share) {
            if (!(share >= 0 && share <= 0.9)) {
                throw new BadInputException("the warm-up's share must be from 0 to 0.9, not " + share);
            }
            this.warmUp = share;
            return this;
        }

        /** Runs until every mean's 95% interval reaches no further than this many posterior standard deviations. */
        public Builder precision(double standardDeviations) {
            if (!(standardDeviations > 0 && Double.isFinite(standardDeviations))) {
                throw new BadInputException("the precision must be above 0, not " + standardDeviations);
            }
            this.precision = standardDeviations;
            return this;
        }

        /** Has the search for modes make at least this many ascents from independent starts, if the budget allows. */
        public Builder ascents(long ascents) {
            this.ascents = ranged("ascents", ascents, 1, 1_000_000_000L);
            return this;
        }

        /** Stops after this time at the latest. The draws then depend on the machine's speed. */
        public Builder maxTime(Duration time) {
            if (time.isNegative() || time.isZero()) {
                throw new BadInputException("the time limit must be above 0");
            }
            this.maxTime = time;
            return this;
        }

        /** Returns the settings, if they agree with each other. */
        public Settings build() {
            if (levels != null && !temperatures.isEmpty() && levels != temperatures.size()) {
                throw new BadInputException(levels + " levels do not match " + temperatures.size() + " temperatures");
            }
            if (method == Method.MH && ((levels != null && levels > 1) || temperatures.size() > 1)) {
                throw new BadInputException("the method mh has a single level: leave out the levels and temperatures");
            }
            if (evaluations != null && iterations != null) {
                throw new BadInputException("give the budget in evaluations or in iterations, not both");
            }
            return new Settings(new Builder(this));
        }

        private static long ranged(String what, long value, long min, long max) {
            if (value < min || value > max) {
                throw new BadInputException(what + " must be from " + min + " to " + max + ", not " + value);
            }
            return value;
        }
    }
}
