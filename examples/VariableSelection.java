import io.aee.api.BinaryTarget;
import io.aee.api.Options;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Which of twelve collinear predictors belong in a linear regression. The coefficients have Zellner's g-prior with g = n
 * and are integrated out, and all subsets are equally likely. So each bit's mean is a predictor's inclusion probability,
 * and the evidence is the Bayes factor against the model without predictors.
 *
 * <p>Run: aee sample VariableSelection.java --data predictors.csv
 */
public class VariableSelection implements BinaryTarget {
    private static final List<String> PREDICTORS =
            IntStream.rangeClosed(1, 12).mapToObj(j -> "x" + j).toList();

    /** The sums of products of the centred columns, with the response last. */
    private double[][] products = {};

    private int rows;

    @Override
    public VariableSelection configure(Options options) {
        double[][] columns = options.data()
                .columns(Stream.concat(PREDICTORS.stream(), Stream.of("y")).toArray(String[]::new));
        VariableSelection configured = new VariableSelection();
        configured.rows = columns[0].length;
        configured.products = Arrays.stream(columns)
                .map(a -> Arrays.stream(columns).mapToDouble(b -> product(a, b)).toArray())
                .toArray(double[][]::new);
        return configured;
    }

    private static double product(double[] a, double[] b) {
        double mean = Arrays.stream(a).sum() / a.length;
        return IntStream.range(0, a.length)
                .mapToDouble(i -> (a[i] - mean) * b[i])
                .sum();
    }

    @Override
    public int size() {
        return PREDICTORS.size();
    }

    @Override
    public List<String> names() {
        return PREDICTORS;
    }

    @Override
    public double logDensity(boolean[] included) {
        int[] used = IntStream.rangeClosed(0, size())
                .filter(j -> j == size() || included[j])
                .toArray();
        // The last entry of the Cholesky factor is the root of the residual sum of squares.
        int last = used.length - 1;
        double[][] factor = new double[used.length][used.length];
        for (int i = 0; i <= last; i++) {
            for (int j = 0; j <= i; j++) {
                double rest = products[used[i]][used[j]];
                for (int k = 0; k < j; k++) {
                    rest -= factor[i][k] * factor[j][k];
                }
                factor[i][j] = i == j ? Math.sqrt(rest) : rest / factor[j][j];
            }
        }
        double unexplained = factor[last][last] * factor[last][last] / products[size()][size()];
        return (rows - 1 - last) / 2.0 * Math.log1p(rows)
                - (rows - 1) / 2.0 * Math.log1p(rows * unexplained)
                - size() * Math.log(2);
    }
}
