package io.aee.mixture.internal.discrete;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.aee.api.Point;
import io.aee.kernels.internal.walk.StateSpace;
import java.util.Collections;
import java.util.List;
import org.junit.jupiter.api.Test;

class WeighedStrataTest {
    /** Returns the evidence from one stratum, whose visits and proposals each have one log importance weight. */
    private static double logEvidence(double atVisits, double atProposals) {
        Point<boolean[]> point = new Point<>(new boolean[1], 0, 0);
        Stratum<boolean[]> stratum = new Stratum<>(0, point);
        stratum.visits.addAll(Collections.nCopies(100, new Stratum.Visit<>(point, atVisits)));
        stratum.proposals.addAll(Collections.nCopies(100, atProposals));
        return new WeighedStrata<>(StateSpace.ofBits(1).layout, List.of(List.of(stratum)), 0).logEvidence;
    }

    @Test
    void aStratumGainsTheWeightThatItsProposalsShow() {
        // A chain that has not moved is worth one draw, against which one more visit weighs much.
        assertThat(logEvidence(20, 20)).isCloseTo(20, within(1.0));
        assertThat(logEvidence(-20, -20)).isCloseTo(-20, within(0.1));
    }

    @Test
    void aChainFarFromAllProposalsGainsItNone() {
        assertThat(logEvidence(100, -50)).isZero();
    }
}
