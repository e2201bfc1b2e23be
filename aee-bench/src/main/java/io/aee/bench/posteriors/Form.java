package io.aee.bench.posteriors;

import java.util.Arrays;
import java.util.random.RandomGenerator;
import org.apache.commons.math3.special.Gamma;

/** A normalised distribution of mean zero and about unit scale, which one mode of a random target is an image of. */
interface Form {
    double logDensity(double[] z);

    double[] draw(int size, RandomGenerator random);

    /** The kinds of mode. */
    enum Kind {
        BENT,
        PINCHED,
        LONG_TAILED,
        NESTED,
        FLAT_TOPPED,
        CUT;

        /** Returns a form of this kind, of random severity. A cut mode is a Gaussian until the target cuts it. */
        Form form(RandomGenerator random) {
            return switch (this) {
                case BENT -> new Bent(random.nextDouble(0.5, 2));
                case PINCHED -> new Pinched(random.nextDouble(0.3, 1), random.nextInt(1, 9));
                case LONG_TAILED -> new LongTailed(random.nextInt(4, 9));
                case NESTED -> new Nested(random.nextDouble(0.2, 0.8), Math.pow(10, -random.nextDouble(0.5, 1.5)));
                case FLAT_TOPPED -> new FlatTopped(random.nextInt(2, 6) * 2);
                case CUT -> new Bent(0);
            };
        }
    }

    private static double logNormal(double squares, int count, double sd) {
        return -squares / (2 * sd * sd) - count * (Math.log(sd) + 0.5 * Math.log(2 * Math.PI));
    }

    private static double squares(double[] z, int from, int to) {
        double sum = 0;
        for (int i = from; i < to; i++) {
            sum += z[i] * z[i];
        }
        return sum;
    }

    private static double[] normals(int size, double sd, RandomGenerator random) {
        double[] z = new double[size];
        Arrays.setAll(z, i -> sd * random.nextGaussian());
        return z;
    }

    /** A parabola: the second coordinate follows the square of the first. */
    record Bent(double bend) implements Form {
        @Override
        public double logDensity(double[] z) {
            double off = z[1] - bend * (z[0] * z[0] - 1);
            return logNormal(z[0] * z[0] + off * off + squares(z, 2, z.length), z.length, 1);
        }

        @Override
        public double[] draw(int size, RandomGenerator random) {
            double[] z = normals(size, 1, random);
            z[1] += bend * (z[0] * z[0] - 1);
            return z;
        }
    }

    /** A funnel: the log of the scale of up to {@code count} coordinates follows the first. */
    record Pinched(double slope, int count) implements Form {
        @Override
        public double logDensity(double[] z) {
            int end = Math.min(z.length, 1 + count);
            double logScale = Math.max(-300, slope * z[0]);
            return logNormal(
                            z[0] * z[0] + squares(z, 1, end) * Math.exp(-2 * logScale) + squares(z, end, z.length),
                            z.length,
                            1)
                    - (end - 1) * logScale;
        }

        @Override
        public double[] draw(int size, RandomGenerator random) {
            double[] z = normals(size, 1, random);
            for (int i = 1; i < Math.min(size, 1 + count); i++) {
                z[i] *= Math.exp(slope * z[0]);
            }
            return z;
        }
    }

    /** Independent Student coordinates, whose tails reach out along the axes and so fit no ellipsoid. */
    record LongTailed(int freedom, double logConstant) implements Form {
        LongTailed(int freedom) {
            this(
                    freedom,
                    Gamma.logGamma((freedom + 1) / 2.0)
                            - Gamma.logGamma(freedom / 2.0)
                            - 0.5 * Math.log(freedom * Math.PI));
        }

        @Override
        public double logDensity(double[] z) {
            double product = 1;
            for (double value : z) {
                product *= 1 + value * value / freedom;
            }
            return z.length * logConstant - (freedom + 1) / 2.0 * Math.log(product);
        }

        @Override
        public double[] draw(int size, RandomGenerator random) {
            double[] z = normals(size, 1, random);
            Arrays.setAll(z, i -> z[i] * Math.sqrt(freedom / squares(normals(freedom, 1, random), 0, freedom)));
            return z;
        }
    }

    /** A spike of this weight and width on a slab. */
    record Nested(double weight, double width) implements Form {
        @Override
        public double logDensity(double[] z) {
            double squares = squares(z, 0, z.length);
            return RandomTarget.logSum(
                    Math.log(weight) + logNormal(squares, z.length, width),
                    Math.log(1 - weight) + logNormal(squares, z.length, 1));
        }

        @Override
        public double[] draw(int size, RandomGenerator random) {
            return normals(size, random.nextDouble() < weight ? width : 1, random);
        }
    }

    /** A box with rounded edges: each coordinate's log density is -(z / 2) to an even power. */
    record FlatTopped(int power, double logConstant) implements Form {
        FlatTopped(int power) {
            this(power, -Math.log(4) - Gamma.logGamma(1 + 1.0 / power));
        }

        private double fall(double value) {
            double fall = 1;
            for (int k = 0; k < power / 2; k++) {
                fall *= value * value / 4;
            }
            return fall;
        }

        @Override
        public double logDensity(double[] z) {
            double sum = z.length * logConstant;
            for (double value : z) {
                sum -= fall(value);
            }
            return sum;
        }

        @Override
        public double[] draw(int size, RandomGenerator random) {
            double[] z = new double[size];
            for (int i = 0; i < size; i++) {
                // Beyond 5 lies less than 1e-16 of the mass.
                do {
                    z[i] = random.nextDouble(-5, 5);
                } while (fall(z[i]) > random.nextExponential());
            }
            return z;
        }
    }
}
