package io.aee.core.internal.summary;

import java.util.Arrays;
import org.apache.commons.math3.transform.DftNormalization;
import org.apache.commons.math3.transform.FastFourierTransformer;
import org.apache.commons.math3.transform.TransformType;

/** The mean autocovariance of an even number of centred chains, computed no further than it is asked for. */
final class Autocovariance {
    /** This many lags, one at a time, cost about as much as all of them by Fourier transform. */
    private static final int DIRECT_LAGS = 48;

    private final double[][] chains;
    private final double[] sums;
    private int known;

    Autocovariance(double[][] chains) {
        this.chains = chains;
        this.sums = new double[chains[0].length];
    }

    double at(int lag) {
        if (lag >= known && lag >= DIRECT_LAGS) {
            transform();
        }
        for (; known <= lag; known++) {
            for (double[] chain : chains) {
                sums[known] += laggedProducts(chain, known);
            }
        }
        return sums[lag] / chains.length / sums.length;
    }

    /** Returns Σ x[i] x[i + lag], in two sums so that an addition need not wait for the last. */
    static double laggedProducts(double[] x, int lag) {
        double even = 0;
        double odd = 0;
        int i = lag;
        for (; i + 1 < x.length; i += 2) {
            even += x[i] * x[i - lag];
            odd += x[i + 1] * x[i + 1 - lag];
        }
        return even + odd + (i < x.length ? x[i] * x[i - lag] : 0);
    }

    /** Takes the chains in twos, as the parts of a complex series: its real autocovariance is the sum of theirs. */
    private void transform() {
        int size = Integer.highestOneBit(2 * sums.length - 1) * 2;
        double[] power = new double[size];
        for (int chain = 0; chain < chains.length; chain += 2) {
            double[] re = Arrays.copyOf(chains[chain], size);
            double[] im = Arrays.copyOf(chains[chain + 1], size);
            fourier(re, im, TransformType.FORWARD);
            for (int i = 0; i < size; i++) {
                power[i] += re[i] * re[i] + im[i] * im[i];
            }
        }
        fourier(power, new double[size], TransformType.INVERSE);
        for (; known < sums.length; known++) {
            sums[known] = power[known];
        }
    }

    private static void fourier(double[] re, double[] im, TransformType type) {
        FastFourierTransformer.transformInPlace(new double[][] {re, im}, DftNormalization.STANDARD, type);
    }
}
