import io.aee.api.ContinuousTarget;
import io.aee.api.Domain;
import io.aee.api.Option;
import io.aee.api.Options;
import java.util.List;

/**
 * Where is the lighthouse? It flashes in random directions, so the places where its flashes meet a straight shore have
 * a Cauchy distribution, and a few of them leave several positions plausible.
 *
 * <p>Run: aee sample Lighthouse.java --data flashes.csv --set distance=0.5
 */
public class Lighthouse implements ContinuousTarget {
    /** The prior is uniform on a shore this long. */
    private static final double SHORE = 100;

    private double[] flashes = {};
    private double distance = 1;

    @Override
    public List<Option> options() {
        return List.of(new Option("distance", "1", "how far the lighthouse is from the shore"));
    }

    @Override
    public Lighthouse configure(Options options) {
        Lighthouse configured = new Lighthouse();
        configured.flashes = options.data().column();
        configured.distance = options.positive("distance");
        return configured;
    }

    @Override
    public int dimension() {
        return 1;
    }

    @Override
    public List<String> names() {
        return List.of("position");
    }

    @Override
    public Domain domain() {
        return Domain.box(1, -SHORE / 2, SHORE / 2);
    }

    @Override
    public double logDensity(double[] x) {
        double sum = -Math.log(SHORE);
        for (double flash : flashes) {
            double along = flash - x[0];
            sum += Math.log(distance / Math.PI / (distance * distance + along * along));
        }
        return sum;
    }
}
