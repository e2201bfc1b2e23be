import static io.aee.api.model.Distributions.discreteUniform;
import static io.aee.api.model.Distributions.gamma;
import static io.aee.api.model.Distributions.poisson;

import io.aee.api.model.Declarations;
import io.aee.api.model.DeclaredModel;
import io.aee.api.model.Distribution;
import io.aee.api.model.LogLikelihood;
import java.util.Arrays;

/**
 * Yearly counts whose rate changes once. The first year with the new rate is an integer parameter.
 *
 * <p>Run: aee sample ChangePoint.java --data counts.csv
 */
public class ChangePoint extends DeclaredModel {
    @Override
    protected LogLikelihood declare(Declarations model) {
        double[][] data = model.options().data().columns("year", "count");
        double[] year = data[0], count = data[1];
        var years = Arrays.stream(year).summaryStatistics();
        var change = model.scalar("change", discreteUniform(years.getMin() + 1, years.getMax()));
        var before = model.scalar("before", gamma(2, 0.5));
        var after = model.scalar("after", gamma(2, 0.5));
        return x -> {
            Distribution early = poisson(before.at(x)), late = poisson(after.at(x));
            double sum = 0;
            for (int i = 0; i < year.length; i++) {
                sum += (year[i] < change.at(x) ? early : late).logDensity(count[i]);
            }
            return sum;
        };
    }
}
