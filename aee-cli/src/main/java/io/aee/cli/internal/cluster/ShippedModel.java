package io.aee.cli.internal.cluster;

import com.google.inject.Binder;
import com.google.inject.Module;
import io.aee.cli.internal.model.ModelOptions;
import io.aee.cli.internal.run.RunOptions;
import java.io.Serializable;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** A command's arguments and input files. Installed on an executor, it builds the model as the driver did. */
final class ShippedModel implements Module, Serializable {
    private static final long serialVersionUID = 1;

    /** Stands for the executor's folder. With its blank it is quoted in {@code --command}, as that folder may need. */
    private static final String FOLDER = "@aee inputs@";

    private final Parcel files = new Parcel();
    private final String[] modelArguments;
    private final String[] runArguments;

    ShippedModel(ModelOptions model, String[] runArguments) {
        Map<Path, Path> places = new HashMap<>();
        this.modelArguments = model.arguments(
                        input -> places.computeIfAbsent(input, file -> Path.of(FOLDER, files.add(file))))
                .toArray(String[]::new);
        this.runArguments = runArguments.clone();
    }

    /** The model is never closed: it serves until the executor exits, and its workers end with that. */
    @Override
    public void configure(Binder binder) {
        String folder = files.unpack().toString();
        List<String> arguments = Arrays.stream(modelArguments)
                .map(argument -> argument.replace(FOLDER, folder))
                .toList();
        binder.install(ModelOptions.parse(arguments)
                .resolve(RunOptions.parse(runArguments).settings())
                .wiring()
                .module());
    }
}
