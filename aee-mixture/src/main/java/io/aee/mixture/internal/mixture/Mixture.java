package io.aee.mixture.internal.mixture;

import io.aee.kernels.internal.Axes;
import io.aee.kernels.internal.Matrices;
import io.aee.kernels.internal.walk.CoordinateLayout;
import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.random.RandomGenerator;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A weighted sum of components, and a wide defensive one (Hesterberg 1995) that keeps the density positive everywhere.
 * Immutable.
 *
 * <p>The components are cut off far out, so that an evaluation pays only for those near its point, and on a circle half
 * a turn from their centres. A draw that falls beyond is null, and the density lacks just that mass, so
 * Metropolis-Hastings ratios and importance weights stay exact.
 */
public final class Mixture {
    /** The defensive component's usual weight. */
    public static final double DEFENSIVE = 0.01;

    /** Its tails are the heaviest that still have a variance. */
    private static final double DEFENSIVE_FREEDOM = 3;

    /** It is this many times as wide as all the others together. */
    private static final double DEFENSIVE_WIDTH = 1.5;

    /**
     * On a circle its width is at most one part in so many of the period, so that most of its draws fall within half a
     * turn.
     */
    private static final int PARTS_OF_A_PERIOD = 4;

    /** It draws about this many labels uniformly, and where there are few spreads the second share over each. */
    private static final double STRAY_LABELS = 4;

    private static final double MOST_STRAY = 0.5;

    private static final int[] NO_LABELS = {};

    private final List<Component> list;
    private final Component[] components;
    private final Component defensive;
    private final double defensiveLogPeak;
    private final double[] logPeaks;
    private final double[] reaches;
    private final CategoricalSampler byWeight;
    private final BoxTree tree;
    private final LabelTerms labelTerms;

    /** Makes a mixture with the usual defensive component. */
    public Mixture(List<Component> components) {
        this(components, DEFENSIVE);
    }

    /** Makes a mixture in which the defensive component has this weight. */
    public Mixture(List<Component> given, double defensiveWeight) {
        this(normalised(given), around(normalised(given), defensiveWeight), null);
    }

    /** Makes a mixture with a given defensive component. */
    public Mixture(List<Component> given, Component defensive) {
        this(normalised(given), defensive, null);
    }

    /** Takes what does not depend on the weights from {@code like}, if that is given. */
    private Mixture(List<Component> normalised, Component defensive, @Nullable Mixture like) {
        this.list = normalised;
        this.components = list.toArray(Component[]::new);
        this.defensive = defensive;
        this.defensiveLogPeak = Math.log(defensive.weight()) + defensive.logPeak();
        this.logPeaks = list.stream()
                .mapToDouble(component -> Math.log((1 - defensive.weight()) * component.weight()) + component.logPeak())
                .toArray();
        this.reaches = like != null
                ? like.reaches
                : list.stream().mapToDouble(Component::reach).toArray();
        this.byWeight = new CategoricalSampler(
                list.stream().mapToDouble(Component::weight).toArray());
        this.tree = like != null ? like.tree : index();
        this.labelTerms = new LabelTerms(
                Stream.concat(list.stream(), Stream.of(defensive))
                        .map(Component::labels)
                        .toList(),
                defensive.labels().likeliest());
    }

    private BoxTree index() {
        Axes axes = axes();
        double[][] halves = new double[components.length][axes.size()];
        for (int j = 0; j < halves.length; j++) {
            for (int i = 0; i < axes.size(); i++) {
                halves[j][i] = Double.isFinite(axes.period(i))
                        ? Double.POSITIVE_INFINITY
                        : Math.sqrt(reaches[j]) * components[j].shape().spread(i);
            }
        }
        return new BoxTree(
                list.stream().map(component -> component.shape().centre()).toArray(double[][]::new), halves);
    }

    private static List<Component> normalised(List<Component> components) {
        double total = components.stream().mapToDouble(Component::weight).sum();
        return components.stream()
                .map(component -> component.weighing(component.weight() / total))
                .toList();
    }

    private static Component around(List<Component> components, double weight) {
        Ellipsoid heaviest = Collections.max(components, Comparator.comparingDouble(Component::weight))
                .shape();
        Axes axes = heaviest.axes();
        double[] centre = heaviest.centre().clone();
        for (Component component : components) {
            Matrices.addScaled(
                    centre, component.weight(), axes.offset(component.shape().centre(), heaviest.centre()));
        }
        double[] widths = new double[centre.length];
        for (Component component : components) {
            double[] offset = axes.offset(component.shape().centre(), centre);
            for (int i = 0; i < widths.length; i++) {
                double spread = component.shape().spread(i);
                widths[i] += component.weight() * (offset[i] * offset[i] + spread * spread);
            }
        }
        Arrays.setAll(
                widths, i -> Math.min(axes.period(i) / PARTS_OF_A_PERIOD, DEFENSIVE_WIDTH * Math.sqrt(widths[i])));
        CoordinateLayout layout = components.get(0).labels().layout;
        double[] cells = new double[layout.cellCount()];
        components.forEach(own -> Matrices.addScaled(cells, Math.sqrt(own.weight()), own.labels().probabilities));
        double total =
                components.stream().mapToDouble(own -> Math.sqrt(own.weight())).sum();
        return new Component(Ellipsoid.axisAligned(axes, centre, widths), DEFENSIVE_FREEDOM, weight)
                .labelled(LabelTables.of(
                        layout, cell -> cells[cell] / total, Math.min(MOST_STRAY, STRAY_LABELS / layout.labels())));
    }

    /** Returns the coordinates that it lives in. */
    public Axes axes() {
        return defensive.shape().axes();
    }

    /** Returns the components but for the defensive one, with weights that add up to 1. */
    public List<Component> components() {
        return list;
    }

    /** Returns the component with an index, or the defensive one for the index that follows the others. */
    public Component component(int index) {
        return index < components.length ? components[index] : defensive;
    }

    /** Returns the weights of all components, with the defensive one's last. */
    public double[] weights() {
        return DoubleStream.concat(
                        list.stream().mapToDouble(own -> (1 - defensive.weight()) * own.weight()),
                        DoubleStream.of(defensive.weight()))
                .toArray();
    }

    /** Returns the mixture of the same components, each with a function of its weight. */
    public Mixture reweighted(DoubleUnaryOperator weight) {
        return new Mixture(
                normalised(list.stream()
                        .map(own -> own.weighing(weight.applyAsDouble(own.weight())))
                        .toList()),
                defensive,
                this);
    }

    /** Returns, at an evaluated point, the density of another {@linkplain #reweighted weighting} over this one's. */
    public double ratio(Mixture other, Responsibilities at) {
        double ratio = at.defensiveShare;
        for (int k = 0; k < at.count; k++) {
            ratio += at.shares[k] * other.components[at.components[k]].weight() / components[at.components[k]].weight();
        }
        return ratio;
    }

    /** Returns room for {@link #evaluate}. */
    public Responsibilities newResponsibilities() {
        return new Responsibilities(components.length, axes().size());
    }

    /** Works out the density and the responsibilities at a point, and returns the log density. */
    public double evaluate(double[] point, Responsibilities into) {
        return evaluate(NO_LABELS, point, into);
    }

    /** The same for a state with labels. */
    public double evaluate(int[] labels, double[] point, Responsibilities into) {
        labelTerms.fill(labels, into.labelTerms);
        double wide = defensiveLogPeak
                + into.labelTerms[components.length]
                + defensive.logKernel(point, Double.POSITIVE_INFINITY, into.scratch);
        double highest = Double.NEGATIVE_INFINITY;
        int count = 0;
        into.top = -1;
        for (int j : tree.around(point)) {
            double term = logPeaks[j] + into.labelTerms[j] + components[j].logKernel(point, reaches[j], into.scratch);
            if (term > Double.NEGATIVE_INFINITY) {
                if (term > highest) {
                    highest = term;
                    into.top = j;
                }
                into.components[count] = j;
                into.shares[count++] = term;
            }
        }
        highest = Math.max(highest, wide);
        double wideShare = Math.exp(wide - highest);
        double sum = wideShare;
        for (int k = 0; k < count; k++) {
            into.shares[k] = into.shares[k] == highest ? 1 : Math.exp(into.shares[k] - highest);
            sum += into.shares[k];
        }
        for (int k = 0; k < count; k++) {
            into.shares[k] /= sum;
        }
        into.count = count;
        into.defensiveShare = wideShare / sum;
        into.logDensity = highest == Double.NEGATIVE_INFINITY ? highest : highest + Math.log(sum);
        return into.logDensity;
    }

    /** Returns the component of the greatest share at an evaluated point or, if none reaches it, the nearest. */
    public int top(double[] point, Responsibilities at) {
        double least = Double.POSITIVE_INFINITY;
        if (at.top < 0) {
            at.top = 0;
            for (int j = 0; j < components.length; j++) {
                double distance = components[j].shape().distance(point, least, at.scratch) - 2 * at.labelTerms[j];
                if (distance < least) {
                    least = distance;
                    at.top = j;
                }
            }
        }
        return at.top;
    }

    /** Draws the index of a component by its weight. */
    public int drawComponent(RandomGenerator random) {
        return byWeight.draw(random);
    }

    /** Returns an independent draw, or null. */
    public double @Nullable [] draw(RandomGenerator random) {
        return draw(drawAny(random), random);
    }

    /** Draws the {@linkplain #component index} of any component, the defensive one too. */
    public int drawAny(RandomGenerator random) {
        return random.nextDouble() < defensive.weight() ? components.length : byWeight.draw(random);
    }

    /** Returns the numbers of a draw from one {@linkplain #component component}, or null. */
    public double @Nullable [] draw(int index, RandomGenerator random) {
        return component(index).draw(index < reaches.length ? reaches[index] : Double.POSITIVE_INFINITY, random);
    }

    /**
     * Returns the other points of a lattice through an evaluated one. A point's coordinates on the lattice are its
     * component's place among the weights and its {@linkplain Component#normalsOf normal variates}. Each is a draw of
     * the mixture, or null, if the given point is one.
     */
    public List<double @Nullable []> companions(
            double[] point, Responsibilities at, Lattice lattice, RandomGenerator random) {
        int own = at.draw(random);
        double wide = defensive.weight();
        double[] places =
                lattice.next(own < 0 ? wide * random.nextDouble() : wide + (1 - wide) * byWeight.placeOf(own, random));
        double[] normals = (own < 0 ? defensive : components[own]).normalsOf(point, random);
        double[] forScales = lattice.nextNormal(normals[point.length]);
        double[][] offsets = new double[places.length][point.length];
        for (int i = 0; i < point.length; i++) {
            double[] column = lattice.nextNormal(normals[i]);
            for (int k = 0; k < column.length; k++) {
                offsets[k][i] = column[k];
            }
        }
        List<double @Nullable []> points = new ArrayList<>(places.length);
        for (int k = 0; k < places.length; k++) {
            int j = places[k] < wide ? -1 : byWeight.indexAt((places[k] - wide) / (1 - wide));
            points.add(
                    j < 0
                            ? defensive.drawFrom(offsets[k], forScales[k], Double.POSITIVE_INFINITY, random)
                            : components[j].drawFrom(offsets[k], forScales[k], reaches[j], random));
        }
        return points;
    }

    /** Returns a point near an evaluated one, or null, by a pCN step that is reversible under the whole mixture. */
    public double @Nullable [] pcnStep(double[] point, Responsibilities at, double stepSize, RandomGenerator random) {
        int j = at.draw(random);
        return j < 0
                ? defensive.pcnStep(point, stepSize, Double.POSITIVE_INFINITY, random)
                : components[j].pcnStep(point, stepSize, reaches[j], random);
    }

    /** Writes this mixture. */
    public void write(DataOutput out) throws IOException {
        defensive.write(out);
        out.writeInt(components.length);
        for (Component component : components) {
            component.write(out);
        }
    }

    /** Reads what {@link #write} wrote. */
    public static Mixture read(Axes axes, DataInput in) throws IOException {
        return read(axes, CoordinateLayout.EMPTY, in);
    }

    /** The same for a mixture of discrete or mixed states. */
    public static Mixture read(Axes axes, CoordinateLayout layout, DataInput in) throws IOException {
        Component defensive = Component.read(axes, layout, in);
        List<Component> components = new ArrayList<>();
        for (int left = in.readInt(); left > 0; left--) {
            components.add(Component.read(axes, layout, in));
        }
        return new Mixture(List.copyOf(components), defensive, null);
    }
}
