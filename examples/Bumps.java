import io.aee.api.ContinuousTarget;

/** Two normal bumps, far apart: 30% of the mass at (-4, -4) and 70% at (4, 4). Run: aee sample Bumps.java */
public class Bumps implements ContinuousTarget {
    @Override
    public int dimension() {
        return 2;
    }

    @Override
    public double logDensity(double[] x) {
        double left = Math.log(0.3) + logBump(x, -4);
        double right = Math.log(0.7) + logBump(x, 4);
        // log(exp(left) + exp(right)), in a form that does not underflow far from the bumps.
        return Math.max(left, right) + Math.log1p(Math.exp(-Math.abs(left - right)));
    }

    private static double logBump(double[] x, double centre) {
        double dx = x[0] - centre;
        double dy = x[1] - centre;
        return -(dx * dx + dy * dy) / 2 - Math.log(2 * Math.PI);
    }
}
