package io.aee.core.internal.summary;

import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Random;

/** Fixed chains. {@link Random} is used because its sequence is the same on every JDK. */
final class ConvergenceCases {
    private ConvergenceCases() {}

    static Map<String, double[][]> all() {
        Map<String, double[][]> cases = new LinkedHashMap<>();
        cases.put("independent", autoregressive(4, 1000, 0));
        cases.put("correlated", autoregressive(4, 1000, 0.8));
        cases.put("slow", autoregressive(4, 2048, 0.995));
        cases.put("odd-length", autoregressive(3, 333, 0.5));
        cases.put("one-chain", autoregressive(1, 501, 0.6));
        cases.put("antithetic", autoregressive(4, 500, -0.4));
        cases.put("very-antithetic", autoregressive(4, 500, -0.95));
        cases.put("alternating", changed(autoregressive(2, 100, 0), (chain, draw, x) -> draw % 2 + x / 1000));
        cases.put("ties", changed(autoregressive(4, 401, 0.7), (chain, draw, x) -> Math.rint(x)));
        cases.put("binary", changed(autoregressive(4, 400, 0.7), (chain, draw, x) -> x > 0.5 ? 1 : 0));
        cases.put("apart", changed(autoregressive(4, 600, 0.3), (chain, draw, x) -> chain == 0 ? x + 10 : x));
        cases.put("unequal-spread", changed(autoregressive(4, 600, 0.3), (chain, draw, x) -> x * (1 + chain)));
        cases.put("drifting", changed(autoregressive(2, 600, 0), (chain, draw, x) -> x + draw / 100.0));
        cases.put("one-stuck", changed(autoregressive(4, 300, 0.3), (chain, draw, x) -> chain == 2 ? 0.1 : x));
        cases.put("all-stuck", changed(autoregressive(4, 300, 0), (chain, draw, x) -> 0.1 * chain * chain));
        cases.put("constant", changed(autoregressive(4, 50, 0), (chain, draw, x) -> 0.1));
        cases.put("heavy-tails", changed(autoregressive(4, 500, 0.5), (chain, draw, x) -> 1 / x));
        cases.put("far-from-zero", changed(autoregressive(4, 500, 0.5), (chain, draw, x) -> x - 1e6));
        cases.put("infinite", withOne(Double.POSITIVE_INFINITY));
        cases.put("not-a-number", withOne(Double.NaN));
        for (int length : new int[] {1, 4, 5, 6, 7, 12, 13, 16}) {
            cases.put("length-" + length, autoregressive(4, length, 0.5));
        }
        return cases;
    }

    static double[][] autoregressive(int chains, int length, double correlation) {
        Random random = new Random(31L * chains + length);
        double[][] draws = new double[chains][length];
        for (double[] chain : draws) {
            double x = random.nextGaussian();
            for (int i = 0; i < length; i++) {
                x = correlation * x + random.nextGaussian();
                chain[i] = x;
            }
        }
        return draws;
    }

    private static double[][] withOne(double value) {
        return changed(autoregressive(2, 100, 0), (chain, draw, x) -> chain == 1 && draw == 7 ? value : x);
    }

    private static double[][] changed(double[][] draws, Change change) {
        for (int chain = 0; chain < draws.length; chain++) {
            for (int draw = 0; draw < draws[chain].length; draw++) {
                draws[chain][draw] = change.apply(chain, draw, draws[chain][draw]);
            }
        }
        return draws;
    }

    private interface Change {
        double apply(int chain, int draw, double x);
    }
}
