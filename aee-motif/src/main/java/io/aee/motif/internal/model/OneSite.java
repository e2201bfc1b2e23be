package io.aee.motif.internal.model;

import io.aee.motif.internal.dna.Sequences;
import java.util.Arrays;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;

/** Zero or one site in each sequence. A sequence is one trial, and its windows share it out. */
public final class OneSite implements Layout {
    /** The length of a proximal promoter, in which most known sites lie. */
    static final int PROXIMAL_BASES = 250;

    /** A window there is this many times as likely as one further upstream, if they differ at all. */
    private static final int PROXIMAL_WEIGHT = 8;

    private final Sequences sequences;
    private final int width;
    private final int nearWeight;

    /** For each sequence, the summed weight of its windows. */
    private final int[] windows;

    private final int[] firstRun;
    private final int longest;
    private final int trials;

    /** Creates the layout, in which all windows are alike unless it is {@code proximal}. */
    public OneSite(Sequences sequences, int width, boolean proximal) {
        this.sequences = sequences;
        this.width = width;
        this.nearWeight = proximal ? PROXIMAL_WEIGHT : 1;
        this.windows = new int[sequences.count()];
        this.firstRun = new int[sequences.count() + 1];
        int run = 0;
        for (int sequence = 0; sequence < windows.length; sequence++) {
            while (run < sequences.runs() && sequences.runStart(run) < sequences.start(sequence + 1)) {
                int end = sequences.runEnd(run) - width + 1;
                windows[sequence] += Math.max(0, end - sequences.runStart(run))
                        + (nearWeight - 1) * Math.max(0, end - Math.max(sequences.runStart(run), nearFrom(sequence)));
                run++;
            }
            firstRun[sequence + 1] = run;
        }
        this.trials = (int) Arrays.stream(windows).filter(count -> count > 0).count();
        this.longest =
                IntStream.range(0, windows.length).map(sequences::length).max().orElse(0);
    }

    private int nearFrom(int sequence) {
        return sequences.start(sequence + 1) - PROXIMAL_BASES;
    }

    @Override
    public int width() {
        return width;
    }

    @Override
    public int trials() {
        return trials;
    }

    @Override
    public int trialsUsed(int start) {
        return 1;
    }

    @Override
    public int usualTrialsUsed() {
        return 1;
    }

    @Override
    public double placement(int start) {
        int sequence = sequences.sequenceAt(start);
        return (start >= nearFrom(sequence) ? nearWeight : 1.0) / windows[sequence];
    }

    @Override
    public int nextStart(int start) {
        return sequences.start(sequences.sequenceAt(start) + 1);
    }

    @Override
    public int[] draw(Odds odds, Rate rate, RandomGenerator random) {
        IntStream.Builder codes = IntStream.builder();
        double[] scratch = new double[longest];
        for (int sequence = 0; sequence < windows.length; sequence++) {
            if (windows[sequence] > 0) {
                double each = rate.take() / windows[sequence];
                double left = random.nextDouble() * (scan(sequence, odds, scratch) + rate.decline() / each);
                for (int at = 0; at < sequences.length(sequence) && left >= 0; at++) {
                    left -= scratch[at];
                    if (left < 0) {
                        codes.add(odds.drawCode(sequences.start(sequence) + at, random));
                    }
                }
            }
        }
        return codes.build().toArray();
    }

    @Override
    public double expect(Odds odds, Rate rate, Visitor visitor) {
        double[] scratch = new double[longest];
        double logWeight = 0;
        for (int sequence = 0; sequence < windows.length; sequence++) {
            if (windows[sequence] > 0) {
                double each = rate.take() / windows[sequence];
                double total = each * scan(sequence, odds, scratch) + rate.decline();
                logWeight += Math.log(total);
                for (int at = 0; at < sequences.length(sequence); at++) {
                    double probability = scratch[at] * (each / total);
                    if (probability > NEGLIGIBLE) {
                        visitor.site(sequences.start(sequence) + at, probability);
                    }
                }
            }
        }
        return logWeight;
    }

    /** Writes the weighted odds at each base of a sequence, zero where no site fits, and returns their sum. */
    private double scan(int sequence, Odds odds, double[] out) {
        int length = sequences.length(sequence);
        Arrays.fill(out, 0, length, 0);
        for (int run = firstRun[sequence]; run < firstRun[sequence + 1]; run++) {
            int from = sequences.runStart(run);
            odds.fill(
                    from, Math.max(0, sequences.runEnd(run) - from - width + 1), out, from - sequences.start(sequence));
        }
        double sum = 0;
        int near = nearFrom(sequence) - sequences.start(sequence);
        for (int at = 0; at < length; at++) {
            out[at] *= at >= near ? nearWeight : 1;
            sum += out[at];
        }
        return sum;
    }
}
