package example.rankings;

import io.aee.api.Reference;
import java.util.random.RandomGenerator;

/** The uniform distribution on permutations. */
record Shuffle(int items) implements Reference<int[]> {
    @Override
    public int[] draw(RandomGenerator random) {
        int[] ranking = new int[items];
        for (int i = 0; i < items; i++) {
            int place = random.nextInt(i + 1);
            ranking[i] = ranking[place];
            ranking[place] = i;
        }
        return ranking;
    }

    @Override
    public double logDensity(int[] ranking) {
        double logProbability = 0;
        for (int i = 2; i <= items; i++) {
            logProbability -= Math.log(i);
        }
        return logProbability;
    }
}
