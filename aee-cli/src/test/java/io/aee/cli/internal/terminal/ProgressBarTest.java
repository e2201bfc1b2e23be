package io.aee.cli.internal.terminal;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.PrintWriter;
import java.io.StringWriter;
import org.junit.jupiter.api.Test;

class ProgressBarTest {
    private final StringWriter err = new StringWriter();
    private long nanos;

    /** Shows an hour's job of 36,000 steps. */
    private String show(ProgressBar.Style style) {
        ProgressBar bar = new ProgressBar(new PrintWriter(err), style, () -> nanos);
        bar.start(new ProgressBar.Position(0, "warm-up", 0));
        for (int step = 1; step <= 36_000; step++) {
            nanos += 100_000_000;
            ProgressBar.Position position = new ProgressBar.Position(step / 36_000.0, "sampling", 1000L * step);
            bar.update(() -> position);
        }
        bar.finish(36_000_000);
        return err.toString();
    }

    @Test
    void aTerminalGetsOneLineThatFitsEightyColumns() {
        String shown = show(ProgressBar.Style.TERMINAL);
        assertThat(shown).contains("\r[##########----------] 50% sampling, 18,000,000 evals, 30:00, 30:00 left");
        assertThat(shown.chars().filter(c -> c == '\n')).hasSize(1);
        assertThat(shown.lines()).allMatch(line -> line.length() < 80);
    }

    @Test
    void aLogGetsAFewWholeLines() {
        assertThat(show(ProgressBar.Style.LOG).lines())
                .hasSizeBetween(10, 25)
                .last()
                .asString()
                .contains("100% done");
    }

    @Test
    void quietShowsNothing() {
        assertThat(show(ProgressBar.Style.QUIET)).isEmpty();
    }
}
