package io.aee.core.internal.ladder;

import io.aee.api.BadInputException;
import io.aee.api.Codec;
import io.aee.api.LocalKernel;
import io.aee.api.Point;
import io.aee.api.Preset;
import io.aee.api.Reference;
import io.aee.api.RingStrategy;
import io.aee.api.SelectionFunction;
import io.aee.api.Target;
import io.aee.api.internal.Atlas;
import io.aee.api.internal.MappingKernel;
import io.aee.api.internal.Reparameterised;
import io.aee.api.internal.Structured;
import io.aee.api.internal.Surveyor;
import io.aee.core.internal.parallel.Dispatcher;
import io.aee.core.internal.sharing.SharedMemory;
import io.aee.core.internal.state.Wire;
import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleFunction;
import java.util.function.Supplier;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The plugins of a run, fitted to each other. */
public final class Parts<S> {
    /** A message shows at most so many quantities, to stay readable. */
    private static final int MOST_DESCRIBED = 20;

    private final ThreadLocal<ThreadTarget<S>> models;
    private final Supplier<Target<S>> targets;
    private final DoubleFunction<LocalKernel<S>> kernels;
    private final RingStrategy rings;
    private final SelectionFunction selection;
    private final Optional<Surveyor<S>> surveyor;
    private final Codec<Point<S>> points;
    private final Dispatcher<S> dispatcher;
    private final boolean kernelsVary;

    /** What a declared model's coordinates were made from, or null if states are on the user's scale. */
    private final double @Nullable [] coordinates;

    /** A target with its reference, as one thread has them. */
    record ThreadTarget<S>(Target<S> target, @Nullable Reference<S> reference, ToDoubleFunction<S> logDensity) {
        ThreadTarget(Target<S> target) {
            this(target, target.reference().orElse(null), target::logDensity);
        }
    }

    /**
     * Takes the calling thread's target, a source of targets for other threads, and the kernel by temperature, with whether
     * that may differ between temperatures.
     */
    public Parts(
            Target<S> target,
            Supplier<Target<S>> targets,
            DoubleFunction<LocalKernel<S>> kernels,
            RingStrategy rings,
            SelectionFunction selection,
            boolean kernelsVary) {
        this(target, targets, kernels, rings, selection, kernelsVary, null);
    }

    private Parts(
            Target<S> target,
            Supplier<Target<S>> targets,
            DoubleFunction<LocalKernel<S>> kernels,
            RingStrategy rings,
            SelectionFunction selection,
            boolean kernelsVary,
            double @Nullable [] coordinates) {
        this.kernelsVary = kernelsVary;
        this.coordinates = coordinates;
        this.models = perThread(targets);
        this.targets = targets;
        this.models.set(new ThreadTarget<>(target));
        this.kernels = kernels;
        this.rings = rings;
        this.selection = selection;
        this.surveyor = MappingKernel.surveyorOf(kernels.apply(1), target);
        this.points = Wire.points(target.codec());
        this.dispatcher = Dispatcher.inTurn(this::target);
    }

    private Parts(Parts<S> others, Dispatcher<S> dispatcher) {
        this.kernelsVary = others.kernelsVary;
        this.coordinates = others.coordinates;
        this.models = others.models;
        this.targets = others.targets;
        this.kernels = others.kernels;
        this.rings = others.rings;
        this.selection = others.selection;
        this.surveyor = others.surveyor;
        this.points = others.points;
        this.dispatcher = dispatcher;
    }

    /** Returns these parts with one run's dispatcher. */
    public Parts<S> with(Dispatcher<S> own) {
        return new Parts<>(this, own);
    }

    Dispatcher<S> dispatcher() {
        return dispatcher;
    }

    private static <S> ThreadLocal<ThreadTarget<S>> perThread(Supplier<Target<S>> targets) {
        return ThreadLocal.withInitial(() -> new ThreadTarget<>(targets.get()));
    }

    /**
     * Returns these parts with the kernel's {@linkplain MappingKernel#formerDefault former default}, if that has this
     * name.
     */
    public Parts<S> asBegunWith(String kernel) {
        return MappingKernel.formerDefaultOf(kernelAt(1))
                .filter(former -> former.name().equals(kernel))
                .map(former -> new Parts<>(target(), this::target, temperature -> former, rings, selection, false))
                .orElse(this);
    }

    /**
     * Returns whether the target is a declared model that is to be sampled in the coordinates of its priors. A kernel of the
     * user's own, and the paper's method, get the user's scale if there is one.
     */
    public boolean wantCoordinates(Preset preset) {
        return Reparameterised.isRequired(target())
                || (Structured.of(target()).isPresent()
                        && preset == Preset.AUTO
                        && !kernelsVary
                        && kernelAt(1).movesAnyCoordinates());
    }

    /** Returns these parts with the target in its coordinates, given what {@link Reparameterised#learn} gave. */
    public Parts<S> inCoordinates(double[] learnt) {
        Supplier<Target<S>> moved = () -> Reparameterised.of(target(), learnt)
                .orElseThrow(() ->
                        new BadInputException("cannot resume: " + target().name() + " no longer declares its priors"));
        Target<S> model = target();
        Target<S> first = moved.get();
        // One thread evaluates a batch, and others then ask for its states' priors. Those are kept if they share the
        // target.
        boolean batched = model.batchLogDensity().isPresent();
        Supplier<Target<S>> each = () -> batched && target() == model ? first : moved.get();
        return new Parts<>(first, each, this::kernelInCoordinates, rings, selection, kernelsVary, learnt);
    }

    private LocalKernel<S> kernelInCoordinates(double temperature) {
        LocalKernel<S> kernel = kernelAt(temperature);
        if (!kernel.movesAnyCoordinates()) {
            throw new BadInputException("the kernel " + kernel.name() + " moves parameters on the user's scale, but "
                    + target().name()
                    + " is sampled in other coordinates, as a fixed parameter, a unit vector, counts with"
                    + " a sum or a correlation or covariance matrix must be. A kernel that needs only the density and the"
                    + " domain can override movesAnyCoordinates");
        }
        return kernel;
    }

    /** Returns what was given to {@link #inCoordinates}, or null. The caller does not change it. */
    public double @Nullable [] coordinates() {
        return coordinates;
    }

    ThreadTarget<S> model() {
        return models.get();
    }

    /** Returns the calling thread's target. */
    public Target<S> target() {
        return model().target();
    }

    /** Finds what the calling thread's plugins share with those of other threads. */
    public SharedMemory sharedMemory() {
        return SharedMemory.of(pluginsWith(target()), () -> pluginsWith(targets.get()));
    }

    private List<?> pluginsWith(Target<S> target) {
        // A declared model makes its functions when it is first asked anything.
        return List.of(target.names(), target, kernelAt(1), rings, selection);
    }

    /** Returns whether the target has a reference. */
    public boolean hasReference() {
        return model().reference() != null;
    }

    /** Returns the kernel for a temperature. */
    public LocalKernel<S> kernelAt(double temperature) {
        return kernels.apply(temperature);
    }

    /** Returns the ring strategy. */
    public RingStrategy rings() {
        return rings;
    }

    /** Returns the selection function. */
    public SelectionFunction selection() {
        return selection;
    }

    /** Returns the cold kernel's surveyor. */
    public Optional<Surveyor<S>> surveyor() {
        return surveyor;
    }

    /** Returns the codec of points. */
    public Codec<Point<S>> points() {
        return points;
    }

    /** Writes the atlas, if there is one. */
    public void writeAtlas(@Nullable Atlas<S> atlas, DataOutput out) throws IOException {
        Wire.writeNullable(atlas, (value, to) -> surveyor.orElseThrow().codec().write(value, to), out);
    }

    /** Reads what {@link #writeAtlas} wrote. */
    public @Nullable Atlas<S> readAtlas(DataInput in) throws IOException {
        return Wire.readNullable(from -> surveyor.orElseThrow().codec().read(from), in);
    }

    /** Describes a state for a message, by its first few quantities. */
    public String describe(S state) {
        int most = MOST_DESCRIBED;
        List<String> names = target().names();
        try {
            double[] values = target().values(state);
            return IntStream.range(0, Math.min(most, names.size()))
                    .mapToObj(i -> names.get(i) + " = " + values[i])
                    .collect(Collectors.joining(", ", "(", names.size() > most ? ", ...)" : ")"));
        } catch (RuntimeException e) {
            return "a state whose values cannot be computed (" + e + ")";
        }
    }
}
