package io.aee.api.check;

import static io.aee.api.check.Models.onlyFailure;

import io.aee.api.Codec;
import io.aee.api.RingBounds;
import io.aee.api.RingStrategy;
import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.Arrays;
import java.util.function.UnaryOperator;
import org.junit.jupiter.api.Test;

class RingChecksTest {
    /** Cuts at a function of the last two energies, and saves them if asked to. */
    private record Recent(boolean saves, UnaryOperator<double[]> cuts) implements RingStrategy {
        @Override
        public RingBounds newBounds(int rings) {
            return new RingBounds() {
                private double[] last = new double[2];

                @Override
                public void observe(double energy) {
                    last = new double[] {last[1], energy};
                }

                @Override
                public double[] bounds() {
                    return cuts.apply(last);
                }

                @Override
                public void save(DataOutput out) throws IOException {
                    Codec.DOUBLES.write(saves ? last : new double[2], out);
                }

                @Override
                public void restore(DataInput in) throws IOException {
                    last = Codec.DOUBLES.read(in);
                }
            };
        }
    }

    @Test
    void rightPluginsPass() {
        Checks.rings(new Recent(true, last -> new double[] {Math.floor(last[0])}))
                .assertPassed();
        Checks.selection((energy, low, high) -> energy >= low && energy < high ? 1 : 0)
                .assertPassed();
    }

    @Test
    void findsBoundsThatTieWanderOrAreNotSaved() {
        onlyFailure(
                Checks.rings(
                        new Recent(true, last -> Arrays.stream(last).sorted().toArray())),
                "order");
        onlyFailure(Checks.rings(new Recent(true, last -> new double[] {last[0]})), "adaptation");
        onlyFailure(Checks.rings(new Recent(false, last -> new double[] {Math.floor(last[0])})), "saving");
    }

    @Test
    void findsAMembershipThatLeavesOutTheLowerBoundOrRisesAgain() {
        onlyFailure(Checks.selection((energy, low, high) -> energy > low && energy < high ? 1 : 0), "membership");
        onlyFailure(
                Checks.selection(
                        (energy, low, high) -> energy >= low && energy < high ? 1 : Math.abs(Math.sin(energy))),
                "membership");
    }
}
