package example.rankings;

import io.aee.api.check.Checks;
import org.junit.jupiter.api.Test;

/** The checks of {@code aee check}, as unit tests. */
class RankingsTest {
    private final Rankings target = new Rankings(5, 1);

    @Test
    void theTargetIsSound() {
        Checks.target(target).assertPassed();
    }

    @Test
    void reversalsLeaveItInvariant() {
        Checks.kernel(new Reverse(), target).assertPassed();
    }

    @Test
    void theRingsAndTheSelectionKeepTheirContracts() {
        Checks.rings(new EvenRings()).assertPassed();
        Checks.selection(new FadingSelection()).assertPassed();
    }
}
