package io.aee.kernels.internal.local;

import io.aee.api.Chain;
import io.aee.api.Domain;
import io.aee.api.Point;
import java.util.random.RandomGenerator;
import org.jspecify.annotations.Nullable;

/** The slice sampler of Neal (2003), with stepping out and shrinkage, along an axis of the shape that is picked at random. */
public final class SliceMover extends ContinuousMover {
    /** The width of the first bracket, in standard deviations, that needs the fewest evaluations on a Gaussian. */
    private static final double BEST_WIDTH = 4;

    /** A bracket grows to at most this many widths, which bounds the work on an improper level. */
    private static final int MAX_WIDTHS = 64;

    /** Each rejection about halves the bracket; after this many the slice is taken to be the point itself. */
    private static final int MAX_REJECTIONS = 100;

    /** The width is right when a step is as likely to call for a wider bracket as for a narrower one. */
    private static final double BALANCE = 0.5;

    /** Starts untuned. The width is tuned until half of all steps step out more often than they shrink. */
    public SliceMover(Domain domain, ShapeChoice shape) {
        super(domain, shape, BEST_WIDTH, BALANCE);
    }

    @Override
    boolean move(Chain<double[]> chain) {
        if (free.length == 0) {
            chain.evaluate(chain.current().state());
            return false;
        }
        RandomGenerator random = chain.random();
        double[] axis = proposal.shape().axis(random.nextInt(free.length));
        double floor = space.logDensity(chain.current(), chain.beta()) - random.nextExponential();
        double low = -random.nextDouble();
        double high = low + 1;
        int stepsDown = random.nextInt(MAX_WIDTHS);
        int stepsUp = MAX_WIDTHS - 1 - stepsDown;
        int expansions = 0;
        for (; stepsDown > 0 && inSlice(chain, axis, low, floor) != null; stepsDown--, expansions++) {
            low--;
        }
        for (; stepsUp > 0 && inSlice(chain, axis, high, floor) != null; stepsUp--, expansions++) {
            high++;
        }
        for (int rejections = 0; rejections < MAX_REJECTIONS; rejections++) {
            double offset = low + (high - low) * random.nextDouble();
            Point<double[]> next = inSlice(chain, axis, offset, floor);
            if (next != null) {
                chain.moveTo(next);
                return expansions > rejections || (expansions == rejections && random.nextBoolean());
            } else if (offset < 0) {
                low = offset;
            } else {
                high = offset;
            }
        }
        return false;
    }

    /** Returns the point that lies this many widths along the axis, if it is in the slice. */
    private @Nullable Point<double[]> inSlice(Chain<double[]> chain, double[] axis, double offset, double floor) {
        double[] next = new double[free.length];
        for (int i = 0; i < next.length; i++) {
            next[i] = free[i] + offset * proposal.size(i) * axis[i];
        }
        Point<double[]> point = space.evaluate(chain, next);
        return point != null
                        && point.logTarget() > Double.NEGATIVE_INFINITY
                        && space.logDensity(point, chain.beta()) >= floor
                ? point
                : null;
    }
}
