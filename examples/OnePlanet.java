import static io.aee.api.model.Distributions.logUniform;
import static io.aee.api.model.Distributions.normal;
import static io.aee.api.model.Distributions.rayleigh;
import static io.aee.api.model.Distributions.uniform;
import static io.aee.api.model.Distributions.uniformAngle;

import io.aee.api.model.Declarations;
import io.aee.api.model.DeclaredModel;
import io.aee.api.model.LogLikelihood;

/**
 * A planet on a circular orbit, from its star's radial velocities in m/s. Few epochs leave several periods, in days,
 * plausible.
 *
 * <p>Run: aee sample OnePlanet.java --data velocities.csv
 */
public class OnePlanet extends DeclaredModel {
    @Override
    protected LogLikelihood declare(Declarations model) {
        double[][] data = model.options().data().columns("time", "velocity", "error");
        double[] time = data[0], velocity = data[1], error = data[2];
        var offset = model.scalar("offset", normal(0, 10));
        var jitter = model.scalar("jitter", uniform(0, 10));
        var period = model.scalar("period", logUniform(1.25, 10_000));
        var amplitude = model.scalar("amplitude", rayleigh(10));
        var phase = model.scalar("phase", uniformAngle());
        return x -> {
            double sum = 0, frequency = 2 * Math.PI / period.at(x), extra = jitter.at(x);
            for (int i = 0; i < time.length; i++) {
                double mean = offset.at(x) + amplitude.at(x) * Math.cos(frequency * time[i] + phase.at(x));
                sum += normal(mean, Math.sqrt(error[i] * error[i] + extra * extra))
                        .logDensity(velocity[i]);
            }
            return sum;
        };
    }
}
