package io.aee.cli.internal.cluster;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.inject.Guice;
import com.google.inject.Module;
import io.aee.cli.Aee;
import io.aee.cli.internal.model.ModelOptions;
import io.aee.core.AeeModule;
import io.aee.core.Result;
import io.aee.core.Sampler;
import io.aee.core.job.Json;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ShippedModelTest {
    @TempDir
    private Path folder;

    @Test
    void theModelIsRebuiltWhereItsFilesDoNotExist() throws Exception {
        Path data = Files.writeString(folder.resolve("my data.csv"), "y\n1\n2\n4\n8\n9\n");
        ModelOptions options =
                ModelOptions.parse(List.of("normal-mixture", "--data", data.toString(), "--set", "components=2"));
        ByteArrayOutputStream wire = new ByteArrayOutputStream();
        try (ObjectOutputStream out = new ObjectOutputStream(wire)) {
            out.writeObject(new ShippedModel(options, new String[] {"--seed=7", "--evaluations=2000"}));
        }
        Aee.ok(
                "sample",
                options.arguments(path -> path),
                "--seed=7",
                "--evaluations=2000",
                "--out",
                folder.resolve("run"));
        Files.delete(data);

        Module arrived = (Module) new ObjectInputStream(new ByteArrayInputStream(wire.toByteArray())).readObject();
        Result there = Guice.createInjector(new AeeModule(), arrived)
                .getInstance(Sampler.class)
                .run();

        Map<String, Object> here = Json.read(folder.resolve("run/summary.json"));
        assertThat(Json.objects(here.get("parameters")))
                .extracting(parameter -> parameter.get("mean"))
                .containsExactlyElementsOf(
                        there.parameters().stream().map(p -> p.mean().value()).toList());
    }

    @Test
    void foldersArriveWholeAndFilesOfOneNameStayApart() throws IOException {
        Path nested = Files.createDirectories(folder.resolve("a/model/deep"));
        Files.writeString(nested.resolve("file"), "first");
        Path other =
                Files.writeString(Files.createDirectory(folder.resolve("b")).resolve("model"), "second");
        assertThat(other.toFile().setExecutable(true)).isTrue();
        Parcel parcel = new Parcel();
        String first = parcel.add(nested.getParent());
        String second = parcel.add(other);
        Path root = parcel.unpack();
        assertThat(root.resolve(first).resolve("deep/file")).hasContent("first");
        assertThat(root.resolve(second)).hasContent("second").isExecutable();
    }

    @Test
    void withoutTheAddOnTheFlagIsRefusedBeforeAFolderIsMade() {
        Path out = folder.resolve("run");
        assertThat(Aee.refusal("sample", "kzw20", "--spark", "local", "--out", out))
                .contains("aee-spark");
        assertThat(out).doesNotExist();
    }
}
