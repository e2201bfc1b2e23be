package example.rankings;

import io.aee.api.LocalKernel;
import io.aee.api.Mover;
import io.aee.api.Target;

/** Proposes to reverse a random stretch. Doing so again undoes it, so the proposal is symmetric. */
public final class Reverse implements LocalKernel<int[]> {
    @Override
    public String description() {
        return "Reverses a stretch of a permutation";
    }

    @Override
    public Class<int[]> stateType() {
        return int[].class;
    }

    @Override
    public Mover<int[]> newMover(Target<int[]> target) {
        return chain -> {
            int[] now = chain.current().state();
            int[] next = now.clone(); // A state is never changed: the history may hold it.
            int one = chain.random().nextInt(now.length);
            int other = chain.random().nextInt(now.length);
            for (int i = Math.min(one, other); i <= Math.max(one, other); i++) {
                next[i] = now[one + other - i];
            }
            chain.propose(chain.evaluate(next), 0);
        };
    }
}
