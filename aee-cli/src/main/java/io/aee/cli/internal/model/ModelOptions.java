package io.aee.cli.internal.model;

import io.aee.api.BadInputException;
import io.aee.api.Options;
import io.aee.api.Target;
import io.aee.core.AeeModule;
import io.aee.core.Settings;
import io.aee.models.Region;
import io.aee.models.internal.data.DataFile;
import io.aee.models.internal.data.DecimalMark;
import io.aee.models.internal.loading.SourceFile;
import io.aee.models.internal.loading.UserCode;
import io.aee.models.internal.worker.WorkerCommand;
import io.aee.models.internal.worker.WorkerPool;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** The flags that name a target and its parts: a picocli mixin for {@code sample} and {@code check}. */
public final class ModelOptions {
    @Parameters(
            index = "0",
            arity = "0..1",
            paramLabel = "TARGET",
            description = "A target from 'aee list', or a .java file.")
    private @Nullable String target;

    @Option(names = "--data", paramLabel = "FILE", description = "A table of data for the target.")
    private @Nullable Path data;

    @Option(names = "--column", paramLabel = "NAME", description = "The column of --data to use, by name or by number.")
    private @Nullable String column;

    @Option(
            names = "--decimal",
            paramLabel = "point|comma",
            description = "The decimal mark in --data, where the file leaves it open.")
    private @Nullable String decimal;

    @Option(
            names = "--bounds",
            paramLabel = "LOW:HIGH",
            description = "Bounds for all coordinates, or for each with commas. An end may be left out, as in 0:.")
    private @Nullable String bounds;

    @Option(
            names = "--start",
            paramLabel = "X,Y,...",
            description = "The point to start from, or one value for all coordinates.")
    private @Nullable String start;

    @Mixin
    private WorkerOptions worker = new WorkerOptions();

    @Mixin
    private PartOptions parts = new PartOptions();

    /** Reads what {@link #arguments} returned. */
    public static ModelOptions parse(List<String> arguments) {
        ModelOptions options = new ModelOptions();
        new CommandLine(options).setExpandAtFiles(false).parseArgs(arguments.toArray(String[]::new));
        return options;
    }

    /** Compiles, loads, reads and configures whatever the flags name. The caller closes the model. */
    public Model resolve(Settings settings) {
        Optional<WorkerPool> workers = worker.command().map(WorkerPool::new);
        if (workers.isPresent() && target != null) {
            throw new BadInputException("give either the target " + target + " or --command, not both");
        }
        if (workers.isPresent() && data != null) {
            throw new BadInputException("--data does not reach a worker: name the file in --command, as its argument");
        }
        DataFile table = dataFile();
        SourceFile source =
                sourcePath().map(file -> SourceFile.compile(existing("", file))).orElse(null);
        Parts opened = new Parts(parts, settings, table, source);

        try {
            Supplier<Target<?>> plain = opened.boundSupplier(
                            AeeModule.TARGET, "the target", workers.isPresent() || (target != null && source == null))
                    .or(() -> workers.map(pool -> pool::target))
                    .orElseGet(() -> configured(opened, unconfigured(opened, source)));
            Supplier<Target<?>> targets =
                    () -> UserCode.call("setting up the target", () -> Region.apply(plain.get(), bounds, start));
            Wiring wiring = opened.wire(targets);
            if (table != null) {
                table.requireReadBy(wiring.target().name());
            }
            return new Model(wiring, targets, opened, workers);
        } catch (RuntimeException e) {
            workers.ifPresent(WorkerPool::close);
            opened.close();
            throw e;
        }
    }

    /** Returns every file and folder that the model is built from. */
    public List<Input> inputs() {
        return Stream.of(
                        sourcePath().stream().map(file -> new Input("model", file)),
                        worker.command().map(WorkerCommand::files).orElse(List.of()).stream()
                                .map(file -> new Input("model", file)),
                        Stream.ofNullable(data).map(file -> new Input("data", file)),
                        parts.inputs().stream())
                .flatMap(Function.identity())
                .toList();
    }

    /** Returns these flags as arguments for another machine, with each of the {@link #inputs} where {@code place} puts it. */
    public List<String> arguments(UnaryOperator<Path> place) {
        Function<Path, String> placed =
                file -> place.apply(file.toAbsolutePath().normalize()).toString();
        return Stream.of(
                        sourcePath().map(placed).or(() -> Optional.ofNullable(target)).stream(),
                        Stream.ofNullable(data).map(file -> "--data=" + placed.apply(file)),
                        Stream.ofNullable(column).map(name -> "--column=" + name),
                        Stream.ofNullable(decimal).map(mark -> "--decimal=" + mark),
                        Stream.ofNullable(bounds).map(ranges -> "--bounds=" + ranges),
                        Stream.ofNullable(start).map(point -> "--start=" + point),
                        worker.arguments(place).stream(),
                        parts.arguments(place).stream())
                .flatMap(Function.identity())
                .toList();
    }

    private Optional<Path> sourcePath() {
        return Optional.ofNullable(target)
                .filter(name -> name.endsWith(".java"))
                .map(Path::of);
    }

    private @Nullable DataFile dataFile() {
        if (data == null) {
            if (column != null || decimal != null) {
                throw new BadInputException((column != null ? "--column" : "--decimal") + " needs --data");
            }
            return null;
        }
        if (decimal != null && !decimal.matches("point|comma")) {
            throw BadInputException.unknown("decimal mark", decimal, List.of("point", "comma"));
        }
        return new DataFile(
                existing("--data ", data),
                column,
                decimal == null ? null : DecimalMark.valueOf(decimal.toUpperCase(Locale.ROOT)));
    }

    private Supplier<Target<?>> unconfigured(Parts opened, @Nullable SourceFile source) {
        if (source != null) {
            Class<?> type = source.targetClass();
            return () -> (Target<?>) UserCode.instantiate(type);
        }
        String name = target;
        if (name == null) {
            throw new BadInputException("name a target from 'aee list', a .java file, or a program with --command");
        }
        if (name.matches("(?i).*\\.(py|r|jl)")) {
            throw new BadInputException(
                    name + " is not Java: run it as a worker, as in --command \"python3 model.py\"");
        }
        return () -> opened.plugins().named(Target.class, name);
    }

    private static Supplier<Target<?>> configured(Parts opened, Supplier<Target<?>> fresh) {
        Options options = UserCode.call("setting up the target", () -> opened.optionsOf(fresh.get()));
        return () -> fresh.get().configure(options);
    }

    private static Path existing(String flag, Path file) {
        if (!Files.isRegularFile(file)) {
            throw new BadInputException(flag + file + (Files.exists(file) ? ": not a regular file" : ": no such file"));
        }
        return file;
    }
}
