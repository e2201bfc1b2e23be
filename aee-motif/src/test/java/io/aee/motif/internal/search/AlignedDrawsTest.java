package io.aee.motif.internal.search;

import static org.assertj.core.api.Assertions.assertThat;

import io.aee.motif.internal.background.Background;
import io.aee.motif.internal.dna.Sequences;
import io.aee.motif.internal.model.Dna;
import io.aee.motif.internal.model.Models;
import io.aee.motif.internal.model.MotifModel;
import io.aee.motif.internal.model.Priors;
import io.aee.motif.internal.model.SiteModel;
import io.aee.motif.internal.model.Sites;
import java.util.List;
import org.junit.jupiter.api.Test;

class AlignedDrawsTest {
    private final Sequences sequences = Sequences.of("TTGATCTT" + "AAGATCAA".repeat(3));
    private final MotifModel model = new Models(
                    new Dna(sequences, Background.of(sequences, at -> 0.25), true), SiteModel.ANY, Priors.PAPER)
            .of(4, false);

    /** Three sites, the last on the other strand, all shifted along the motif and perhaps turned round. */
    private Sites draw(int shift, boolean turned) {
        return model.sites(
                Sites.code(2 + shift, turned), Sites.code(10 + shift, turned), Sites.code(18 - shift, !turned));
    }

    @Test
    void shiftedAndTurnedDrawsCountForTheSameSitesInTheCommonestPhase() {
        List<Sites> draws = List.of(
                draw(0, false), draw(0, true), draw(1, true), draw(-1, false), model.sites(Sites.code(26, false)));
        AlignedDraws aligned = new AlignedDraws(model, draw(1, false), draws);
        assertThat(aligned.holdReference()).isTrue();
        assertThat(aligned.probabilities().probableSites())
                .containsExactly(
                        new CalledSite(2, false, 0.8f),
                        new CalledSite(10, false, 0.8f),
                        new CalledSite(18, true, 0.8f));
        assertThat(aligned.probabilities().mean().counts().consensus()).isEqualTo("GATC");
    }
}
