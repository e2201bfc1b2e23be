package io.aee.core.internal.summary;

import java.util.Arrays;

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
        double[] cos = new double[size / 2];
        double[] sin = new double[size / 2];
        for (int i = 0; i < size / 2; i++) {
            cos[i] = Math.cos(2 * Math.PI * i / size);
            sin[i] = Math.sin(2 * Math.PI * i / size);
        }
        double[] power = new double[size];
        for (int chain = 0; chain < chains.length; chain += 2) {
            double[] re = Arrays.copyOf(chains[chain], size);
            double[] im = Arrays.copyOf(chains[chain + 1], size);
            fourier(re, im, cos, sin);
            for (int i = 0; i < size; i++) {
                power[reversed(i, size)] += re[i] * re[i] + im[i] * im[i];
            }
        }
        // The power is real, so the real part of its transform is that of its inverse transform.
        fourier(power, new double[size], cos, sin);
        for (; known < sums.length; known++) {
            sums[known] = power[reversed(known, size)] / size;
        }
    }

    /** Transforms in place by decimation in frequency, which leaves each term at its index with the bits reversed. */
    private static void fourier(double[] re, double[] im, double[] cos, double[] sin) {
        for (int span = re.length / 2, stride = 1; span > 0; span /= 2, stride *= 2) {
            for (int block = 0; block < re.length; block += 2 * span) {
                for (int k = 0; k < span; k++) {
                    int a = block + k;
                    double reGap = re[a] - re[a + span];
                    double imGap = im[a] - im[a + span];
                    re[a] += re[a + span];
                    im[a] += im[a + span];
                    re[a + span] = reGap * cos[k * stride] + imGap * sin[k * stride];
                    im[a + span] = imGap * cos[k * stride] - reGap * sin[k * stride];
                }
            }
        }
    }

    private static int reversed(int index, int size) {
        return Integer.reverse(index) >>> (Integer.numberOfLeadingZeros(size) + 1);
    }
}
